package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import java.util.Optional;

/** Which nodes of a block count in the balance of a scalar. Those on an opening lie outside it. */
final class ScalarBalance extends BlockContext {
  private final Scalar scalar;

  ScalarBalance(BlockContext block, int number) {
    super(block);
    scalar = state.scalars.all().get(number);
  }

  /** Returns the share of a cell that counts: none on an opening, and half on a mirror. */
  double share(int cell) {
    if (!map.isFluid(cell) || map.isRefined(cell)) {
      return 0;
    }
    return map.isRegular(cell) ? 1 : sides.shareInBalance(layout.node(cell), scalar);
  }

  /**
   * Returns the share of one of the block's own cells, if another is a stepped one of an opening.
   */
  double shareBeside(Side opening, int cell, int other) {
    boolean crosses = !map.isRegular(other) && layout.owns(cell) && map.isFluid(other);
    return crosses && sides.openingAt(layout.node(other), scalar).equals(Optional.of(opening))
        ? share(cell)
        : 0;
  }
}
