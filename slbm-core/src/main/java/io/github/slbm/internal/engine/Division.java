package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.Gauge;
import io.github.slbm.internal.measure.Measurement;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.surface.Geometry;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The way from nodes to the blocks that hold them. Readers and writers ask for rows of nodes, and
 * so need not know how threads and ranks divide the grid. A node of this rank that lies in no block
 * is solid, or outside the level's region.
 */
public final class Division {
  /** Takes some nodes that follow each other along x. */
  public interface RowVisitor {
    void visit(Block block, Offset first, int count);

    /** Takes those that lie in no block. */
    default void visitSolid(Offset first, int count) {}
  }

  /** A block, with its own nodes and those of the rank's piece that lie just after them. */
  private record Piece(Block block, Box nodes) {}

  public final Shares shares;
  private final Ranks ranks;
  private final Grid grid;
  private final boolean sharesShapes;
  private final Box own;
  private final Box piece;

  /** By the layer at which they begin to hold: the pieces that it meets, in the order of x. */
  private final TreeMap<Integer, Piece[]> byLayer = new TreeMap<>();

  Division(Shares shares, Ranks ranks, Geometry geometry) {
    this.shares = shares;
    this.ranks = ranks;
    grid = geometry.grid();
    sharesShapes = geometry.isThreadSafe();
    own = shares.boxes.get(ranks.rank());
    piece = pieceOf(ranks.rank());
    List<Piece> pieces =
        blocks().stream()
            .map(block -> new Piece(block, reach(block)))
            .sorted(Comparator.comparingInt(some -> some.nodes.low().x()))
            .toList();
    int axis = grid.layerAxis();
    byLayer.put(Integer.MIN_VALUE, new Piece[0]);
    pieces.stream()
        .flatMapToInt(some -> IntStream.of(some.nodes.low().get(axis), some.nodes.high().get(axis)))
        .distinct()
        .forEach(
            layer ->
                byLayer.put(
                    layer,
                    pieces.stream()
                        .filter(
                            some ->
                                some.nodes.low().get(axis) <= layer
                                    && layer < some.nodes.high().get(axis))
                        .toArray(Piece[]::new)));
  }

  private Box reach(Block block) {
    Box box = block.layout.owned;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      box =
          box.high().get(axis) == own.high().get(axis)
              ? box.below(axis, piece.high().get(axis))
              : box;
    }
    return box;
  }

  /** Returns the blocks of this rank. */
  public List<Block> blocks() {
    return shares.blocks();
  }

  /** Returns the nodes that this rank owns. */
  public Box own() {
    return own;
  }

  /** Returns those that it can read by itself. */
  public Box piece() {
    return piece;
  }

  /**
   * Returns a rank's own nodes, and the next ones where another rank follows: all that an
   * interpolation between its nodes reads. Across a periodic face they lie beyond the grid.
   */
  public Box pieceOf(int rank) {
    Box box = shares.boxes.get(rank);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (box.size(axis) < grid.size(axis) && grid.contains(box.high().get(axis), axis)) {
        box = box.below(axis, box.high().get(axis) + 1);
      }
    }
    return box;
  }

  /** Tells whether several threads may look at the shapes at once. */
  public boolean sharesShapes() {
    return sharesShapes;
  }

  private Piece[] piecesAt(Offset node) {
    return byLayer.floorEntry(node.get(grid.layerAxis())).getValue();
  }

  /**
   * Returns the block of this rank that owns a node, if one does. It holds the nodes around too.
   */
  public Optional<Block> owner(Offset node) {
    for (Piece some : piecesAt(node)) {
      if (some.block.layout.owns(node)) {
        return Optional.of(some.block);
      }
    }
    return Optional.empty();
  }

  /** Visits a row within the {@link #piece}, from its lower end. */
  public void visitRow(Offset first, int count, RowVisitor visitor) {

    int next = first.x();
    int end = next + count;
    for (Piece some : piecesAt(first)) {
      int from = Math.max(next, some.nodes.low().x());
      int to = Math.min(end, some.nodes.high().x());
      if (from < to && first.y() >= some.nodes.low().y() && first.y() < some.nodes.high().y()) {
        if (next < from) {
          visitor.visitSolid(first.with(0, next), from - next);
        }
        visitor.visit(some.block, first.with(0, from), to - from);
        next = to;
      }
    }
    if (next < end) {
      visitor.visitSolid(first.with(0, next), end - next);
    }
  }

  /** Visits a box within the piece in C order, on this thread. */
  public void forEachRow(Box box, RowVisitor visitor) {
    box.forEachRow(first -> visitRow(first, box.size(0), visitor));
  }

  /**
   * Visits what the blocks have of such a box. If they may work together, each thread does so with
   * a visitor of its own. Otherwise the first visitor takes all in C order.
   */
  public void forEachKeptRow(Box box, boolean together, IntFunction<RowVisitor> visitors) {
    if (!together) {
      forEachRow(box, visitors.apply(0));
      return;
    }
    RowVisitor[] byThread = new RowVisitor[shares.threads()];
    shares.forEach(
        (block, thread) -> {
          byThread[thread] = byThread[thread] == null ? visitors.apply(thread) : byThread[thread];
          Box shared = reach(block).intersection(box);
          shared.forEachRow(first -> byThread[thread].visit(block, first, shared.size(0)));
        });
  }

  /** Visits in the same way the rank's own nodes that no finer level covers. */
  public void forEachCountedRow(boolean together, IntFunction<RowVisitor> visitors) {
    forEachKeptRow(
        own,
        together,
        thread -> {
          RowVisitor visitor = visitors.apply(thread);
          return (block, first, count) -> visitCounted(block, first, count, visitor);
        });
  }

  /** Visits those of a row in a block. */
  private static void visitCounted(Block block, Offset first, int count, RowVisitor visitor) {
    int start = block.layout.cell(first);
    for (int from = 0; from < count; ) {
      int to = Math.min(start + count, block.map.nextRefined(start + from)) - start;
      if (from < to) {
        visitor.visit(block, first.with(0, first.x() + from), to - from);
      }
      from = to == count ? count : block.map.nextNotRefined(start + to) - start;
    }
  }

  /** Returns how many of this rank's own nodes lie in no block. */
  public long droppedNodes() {
    return own.nodes() - blocks().stream().mapToLong(block -> block.layout.owned.nodes()).sum();
  }

  /**
   * Lets a gauge measure in all blocks. Meters are made from the shapes, which may be for one
   * thread only.
   */
  public TeamSums measure(Gauge gauge, Measurement.Conditions conditions) {
    TeamSums sums = shares.sums(gauge.sums());
    if (!sharesShapes) {
      blocks().forEach(block -> block.meters.meter(gauge));
    }
    shares.forEach(
        (sharesShapes || !gauge.readsShapes()) && conditions.part().isTrueDistance(),
        (block, thread) ->
            block.meters.meter(gauge).addTo(new Measurement(sums.of(thread), conditions)));
    return sums;
  }

  /**
   * Returns the sums of a gauge over all ranks, for the stored densities and no level of the
   * pressure.
   */
  double[] read(Gauge gauge, double time) {
    return measure(gauge, Measurement.Conditions.asStored(time)).totals(ranks);
  }
}
