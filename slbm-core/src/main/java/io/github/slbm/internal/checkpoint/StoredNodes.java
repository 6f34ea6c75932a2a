package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.io.NumberSink;
import io.github.slbm.internal.kernel.Offset;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The nodes that a checkpoint holds, in C order: all of the grid, or from format 5 on some runs
 * along x.
 */
sealed interface StoredNodes {
  /** Takes some of them that follow each other along x, and have a place among all. */
  interface Visitor {
    void visit(Offset first, int count, long place);
  }

  /** Returns how many lie before a layer; for the one after the last, all of them. */
  long before(int layer);

  /** Visits those of a box of the grid. */
  void forEachRun(Box box, Visitor visitor);

  /** Every node. */
  record All(Grid grid) implements StoredNodes {
    @Override
    public long before(int layer) {
      return layer * grid.nodesPerLayer();
    }

    @Override
    public void forEachRun(Box box, Visitor visitor) {
      box.forEachRow(first -> visitor.visit(first, box.size(0), grid.box().index(first)));
    }
  }

  /** The nodes that have a state, or will have one once a moving body has left them. */
  final class Runs implements StoredNodes {
    /** A smaller grid is written whole, which more programs can read. */
    static final long LEAST_NODES = 1 << 24;

    static final int BYTES_EACH = 2 * Long.BYTES;

    private final Grid grid;

    /** By run: the number of its first node in the grid. */
    private final long[] starts;

    /** By run, and after the last: the nodes of those before it. */
    private final long[] places;

    private Runs(Grid grid, long[] starts, long[] counts) {
      this.grid = grid;
      this.starts = starts;
      places = new long[starts.length + 1];
      for (int run = 0; run < starts.length; run++) {
        places[run + 1] = places[run] + counts[run];
      }
    }

    /** Runs that meet within a row are joined, so the blocks do not show. */
    static Runs of(Level level) {
      Grid grid = level.setup.grid();
      List<DoubleStream.Builder> found =
          Stream.generate(DoubleStream::builder).limit(level.division.shares.threads()).toList();
      level.division.forEachKeptRow(
          level.division.own(),
          true,
          thread ->
              (block, first, count) -> {
                int start = block.layout.cell(first);
                long index = grid.box().index(first);
                for (int x = 0; x <= count; x++) {
                  if ((x < count && isStored(block, start + x))
                      != (x > 0 && isStored(block, start + x - 1))) {
                    found.get(thread).add((double) (index + x));
                  }
                }
              });
      long[] ends =
          Arrays.stream(
                  level.domain.ranks.joined(
                      found.stream().flatMapToDouble(DoubleStream.Builder::build).toArray()))
              .mapToLong(end -> (long) end)
              .sorted()
              .toArray();
      LongStream.Builder starts = LongStream.builder();
      LongStream.Builder counts = LongStream.builder();
      for (int first = 0, last = 1; first < ends.length; first = last + 1, last = first + 1) {
        while (last + 1 < ends.length
            && ends[last] == ends[last + 1]
            && ends[last] % grid.size(0) != 0) {
          last += 2;
        }
        starts.add(ends[first]);
        counts.add(ends[last] - ends[first]);
      }
      return new Runs(grid, starts.build().toArray(), counts.build().toArray());
    }

    private static boolean isStored(Block block, int cell) {
      return block.map.hasState(cell) || block.map.isCovered(cell);
    }

    /** Takes the first node and the count of each run in turn. */
    static Runs parse(Grid grid, long[] table) throws IOException {
      long[] starts =
          IntStream.range(0, table.length / 2).mapToLong(run -> table[2 * run]).toArray();
      long[] counts =
          IntStream.range(0, starts.length).mapToLong(run -> table[2 * run + 1]).toArray();
      long free = 0;
      for (int run = 0; run < starts.length; run++) {
        if (starts[run] < free
            || starts[run] >= grid.nodes()
            || counts[run] < 1
            || counts[run] > grid.size(0) - starts[run] % grid.size(0)) {
          throw new IOException("its list of nodes is corrupt; use another copy");
        }
        free = starts[run] + counts[run];
      }
      return new Runs(grid, starts, counts);
    }

    boolean isSameAs(Runs other) {
      return Arrays.equals(starts, other.starts) && Arrays.equals(places, other.places);
    }

    void write(NumberSink sink) {
      sink.putLong(starts.length);
      for (int run = 0; run < starts.length; run++) {
        sink.putLong(starts[run]);
        sink.putLong(end(run) - starts[run]);
      }
    }

    private long end(int run) {
      return starts[run] + places[run + 1] - places[run];
    }

    /** Returns the first run that does not end before a node. */
    private int runFrom(long node) {
      int found = Arrays.binarySearch(starts, node);
      int next = found < 0 ? -found - 1 : found;
      return next > 0 && end(next - 1) > node ? next - 1 : next;
    }

    @Override
    public long before(int layer) {
      return places[runFrom(layer * grid.nodesPerLayer())];
    }

    @Override
    public void forEachRun(Box box, Visitor visitor) {
      box.forEachRow(
          first -> {
            long low = grid.box().index(first);
            long high = low + box.size(0);
            for (int run = runFrom(low); run < starts.length && starts[run] < high; run++) {
              long from = Math.max(low, starts[run]);
              visitor.visit(
                  first.with(0, first.x() + (int) (from - low)),
                  (int) (Math.min(high, end(run)) - from),
                  places[run] + from - starts[run]);
            }
          });
    }
  }
}
