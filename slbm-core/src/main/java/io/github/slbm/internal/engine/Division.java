package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.Gauge;
import io.github.slbm.internal.measure.Measurement;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The way from nodes to the blocks that hold them. Readers and writers ask for a box of nodes, and
 * so need not know how threads and ranks divide the grid.
 */
public final class Division {
  /** Takes some nodes that follow each other along x in one block. */
  public interface RowVisitor {
    void visit(Block block, Offset first, int count);
  }

  /** Puts the values of such nodes into an array, from an index on. */
  public interface RowReader {
    void read(Block block, Offset first, int count, double[] values, int index);
  }

  private final List<Block> blocks;
  private final Ranks ranks;
  private final Grid grid;

  /** By block: its own nodes, and those of the rank's piece that lie just after them. */
  private final List<Box> pieces;

  Division(List<Block> blocks, Ranks ranks, Grid grid) {
    this.blocks = blocks;
    this.ranks = ranks;
    this.grid = grid;
    pieces = blocks.stream().map(block -> reachingIntoPiece(block.layout.owned)).toList();
  }

  private Box reachingIntoPiece(Box box) {
    Offset end = ranks.boxOf(ranks.rank(), grid).high();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (box.high().get(axis) == end.get(axis)) {
        box = box.with(axis, box.low().get(axis), piece().high().get(axis));
      }
    }
    return box;
  }

  /** Returns the blocks of this rank. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Returns the nodes that this rank can read by itself; see {@link Ranks#pieceOf}. */
  public Box piece() {
    return ranks.pieceOf(ranks.rank(), grid);
  }

  /**
   * Returns the block that owns a node, unless another rank does. It holds the nodes around too.
   */
  public Optional<Block> owner(Offset node) {
    return blocks.stream().filter(block -> block.layout.owns(node)).findFirst();
  }

  /** Visits all nodes that this rank owns. */
  public void forEachRow(RowVisitor visitor) {
    blocks.forEach(
        block ->
            block.layout.owned.forEachRow(
                first -> visitor.visit(block, first, block.layout.owned.size(0))));
  }

  /** Gives every rank the values of a box, in C order. */
  public void gather(Box box, RowReader reader, double[] values) {
    if (!ranks.isAlone()) {
      Arrays.fill(values, -0.0); // x + (−0) is x, even for x = ±0
    }
    blocks.forEach(block -> read(block, block.layout.owned, box, reader, values));
    ranks.sum(values);
  }

  /** Does the same for a box within the {@link #piece}, with no help from other ranks. */
  public void readLocal(Box box, RowReader reader, double[] values) {
    for (int n = 0; n < blocks.size(); n++) {
      read(blocks.get(n), pieces.get(n), box, reader, values);
    }
  }

  private static void read(Block block, Box held, Box box, RowReader reader, double[] values) {
    Box shared = held.intersection(box);
    long width = values.length / box.nodes();
    shared.forEachRow(
        first ->
            reader.read(block, first, shared.size(0), values, (int) (width * box.index(first))));
  }

  /**
   * Returns the sums of a gauge over all ranks, for the stored densities and no level of the
   * pressure.
   */
  double[] read(Gauge gauge, double time) {
    Measurement measurement = new Measurement(gauge.sums(), time, 1, 0, point -> true);
    blocks.forEach(block -> block.meters.read(gauge, measurement));
    return ExactSum.totals(ranks, measurement.sums);
  }
}
