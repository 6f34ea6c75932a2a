package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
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

  /** Returns the side that sets the scalar at a stepped cell, or lets it come and go there. */
  Optional<Side> openingAt(int cell) {

    Offset node = layout.node(cell);
    Offset home = sides.home(node).orElse(node);
    return sides.at(home).stream()
        .filter(
            side ->
                side.treatmentAt(home).isOpen()
                    || side.exchangeAt(scalar, Vec.of(home)).isPresent())
        .findFirst();
  }

  /** Returns the share of a cell that counts: none on an opening, and half on a mirror. */
  double share(int cell) {
    if (map.isRegular(cell) || !map.isFluid(cell)) {
      return map.isFluid(cell) ? 1 : 0;
    }
    Offset node = layout.node(cell);
    return openingAt(cell).isPresent() ? 0 : sides.insideShare(node, node);
  }

  /**
   * Returns the share of one of the block's own cells, if another is a stepped one of an opening.
   */
  double shareBeside(Side opening, int cell, int other) {
    boolean crosses = !map.isRegular(other) && layout.owns(cell) && map.isFluid(other);
    return crosses && openingAt(other).equals(Optional.of(opening)) ? share(cell) : 0;
  }
}
