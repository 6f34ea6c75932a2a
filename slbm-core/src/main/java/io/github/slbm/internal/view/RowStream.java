package io.github.slbm.internal.view;

import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Division;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads rows of nodes in batches, on all threads, and passes each batch on in order. So no reader
 * needs a copy of the grid.
 */
public final class RowStream {
  /** The numbers in a batch. All ranks must agree on it. */
  private static final int BATCH = 1 << 19;

  private record Row(RowSource source, Offset first, int count, int index) {}

  private final Level level;
  private final boolean collective;
  private final Consumer<double[]> sink;
  private final List<Row> rows = new ArrayList<>();
  private double[] values = {};
  private int length;
  private boolean pure = true;

  private RowStream(Level level, boolean collective, Consumer<double[]> sink) {
    this.level = level;
    this.collective = collective;
    this.sink = sink;
  }

  /** Returns one that gives every rank the rows of all. */
  public static RowStream ofAllRanks(Level level, Consumer<double[]> sink) {
    return new RowStream(level, !level.domain.ranks.isAlone(), sink);
  }

  /** Returns one for rows within this rank's piece, which needs no help from the others. */
  public static RowStream ofPiece(Level level, Consumer<double[]> sink) {
    return new RowStream(level, false, sink);
  }

  public void add(RowSource source, Offset first, int count) {
    rows.add(new Row(source, first, count, length));
    length = Math.addExact(length, Math.multiplyExact(count, source.width()));
    pure &= source.pure();
    if (length >= BATCH) {
      flush();
    }
  }

  /** Passes on a box in C order, with all that came before. */
  public void pass(RowSource source, Box box) {
    box.forEachRow(first -> add(source, first, box.size(0)));
    flush();
  }

  public void flush() {
    if (rows.isEmpty()) {
      return;
    }
    values = values.length == length ? values : new double[length];
    if (pure && length >= RunData.LEAST_TO_SHARE) {
      level.division.shares.team.forRanges(rows.size(), (from, to, thread) -> read(from, to));
    } else {
      read(0, rows.size());
    }
    if (collective) {
      level.domain.ranks.sum(values);
    }
    rows.clear();
    length = 0;
    pure = true;
    sink.accept(values);
  }

  private void read(int from, int to) {
    IdentityHashMap<RowSource, RowSource.Reader> readers = new IdentityHashMap<>();
    for (Row row : rows.subList(from, to)) {
      Box nodes = Box.row(row.first, row.count);
      if (collective) {
        Arrays.fill(
            values,
            row.index,
            row.index + row.count * row.source.width(),
            -0.0); // x + (−0) is x, even for x = ±0
        nodes = nodes.intersection(level.division.own());
      }
      if (!nodes.isEmpty()) {
        level.division.visitRow(
            nodes.low(),
            nodes.size(0),
            new Filler(row, readers.computeIfAbsent(row.source, source -> source.readers().get())));
      }
    }
  }

  private final class Filler implements Division.RowVisitor {
    private final Row row;
    private final RowSource.Reader reader;

    Filler(Row row, RowSource.Reader reader) {
      this.row = row;
      this.reader = reader;
    }

    private int index(Offset first) {
      return row.index + (first.x() - row.first.x()) * row.source.width();
    }

    @Override
    public void visit(Block block, Offset first, int count) {
      reader.read(block, first, count, values, index(first));
    }

    @Override
    public void visitSolid(Offset first, int count) {
      reader.readSolid(first, count, values, index(first));
    }
  }
}
