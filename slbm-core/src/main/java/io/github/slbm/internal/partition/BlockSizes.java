package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;

/**
 * What blocks hold and sweep beyond their own nodes. In 3D all blocks have rows of one pitch,
 * however narrow they are. In 2D each has its own.
 *
 * @param width the most nodes that a row owns
 * @param overhead what a block costs by itself, in nodes
 */
record BlockSizes(Grid grid, int halo, int line, int width, int overhead) {
  /** Starting the kernels of a row costs as much as this many depths of the halo in 2D. */
  private static final int ROW_START = 12;

  /** A step works on about this many more rows and layers than it owns, with their copies. */
  private static final int RECOMPUTED = 4;

  private boolean isFlat() {
    return grid.dimensions() == 2;
  }

  /** Returns the cells of the rows that a box needs side by side. */
  private double across(Box box) {
    if (isFlat()) {
      return box.size(0) + (2.0 + ROW_START) * halo;
    }
    return Math.ceil((double) box.size(0) / width) * Math.ceil((width + 2.0 * halo) / line) * line;
  }

  double cells(Box box) {
    return overhead
        + across(box) * (box.size(1) + 2.0 * halo) * (isFlat() ? 1 : box.size(2) + 2.0 * halo);
  }

  /** Returns the cost of a step, in plain nodes. */
  double work(Box box, WorkMap map) {
    double swept =
        across(box) * (box.size(1) + RECOMPUTED) * (isFlat() ? 1 : box.size(2) + RECOMPUTED);
    return map.work(box) + swept - WorkMap.volume(box);
  }
}
