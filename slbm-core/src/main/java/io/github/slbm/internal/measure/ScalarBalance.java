package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.NodeMap;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Sides;
import java.util.Optional;

/** Which nodes of a block count in the balance of a scalar. Those on an opening lie outside it. */
record ScalarBalance(BlockContext block, int number) {
  /** Returns the side that sets the scalar at a stepped cell, or lets it come and go there. */
  Optional<Side> openingAt(int cell) {
    Sides sides = block.geometry().sides;
    Scalar scalar = block.state().scalars.all().get(number);
    Offset node = block.layout().node(cell);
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
    NodeMap map = block.map();
    if (map.isRegular(cell) || !map.isFluid(cell)) {
      return map.isFluid(cell) ? 1 : 0;
    }
    Offset node = block.layout().node(cell);
    return openingAt(cell).isPresent() ? 0 : block.geometry().sides.insideShare(node, node);
  }
}
