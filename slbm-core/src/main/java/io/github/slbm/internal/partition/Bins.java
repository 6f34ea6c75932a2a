package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.kernel.Offset;

/**
 * A coarse grid over the domain, whose bins are cubes of some nodes. The last ones are cut short.
 */
record Bins(Grid grid, int side) {
  /** Bounds what each rank holds of the whole domain. */
  private static final double MOST = 1 << 20;

  static Bins over(Grid grid, int leastSide) {
    Bins bins = new Bins(grid, leastSide);
    while ((double) bins.count(0) * bins.count(1) * bins.count(2) > MOST) {
      bins = new Bins(grid, bins.side + 1 + bins.side / 16);
    }
    return bins;
  }

  int count(int axis) {
    return (grid.size(axis) - 1) / side + 1;
  }

  Box all() {
    return new Box(Offset.ZERO, new Offset(count(0), count(1), count(2)));
  }

  /** Returns the first node of a bin along an axis, or the end of the grid. */
  int edge(int bin, int axis) {
    return (int) Math.min((long) bin * side, grid.size(axis));
  }

  Box nodesOf(Box bins) {
    Box nodes = bins;
    for (int axis = 0; axis < 3; axis++) {
      nodes = nodes.with(axis, edge(bins.low().get(axis), axis), edge(bins.high().get(axis), axis));
    }
    return nodes;
  }

  /** Returns the bins that hold some nodes. */
  Box meeting(Box nodes) {
    Box bins = nodes;
    for (int axis = 0; axis < 3; axis++) {
      bins = bins.with(axis, nodes.low().get(axis) / side, (nodes.high().get(axis) - 1) / side + 1);
    }
    return bins;
  }
}
