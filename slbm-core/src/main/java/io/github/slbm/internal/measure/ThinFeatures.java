package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Solids;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds where a block's grid is too coarse for the bodies whose treatments set nodes. */
final class ThinFeatures extends BlockContext {
  private static final int SAMPLES_PER_LINK = 16;

  private final Solids solids;

  ThinFeatures(BlockContext block) {
    super(block);
    solids = geometry.nodeSolids;
  }

  /** Returns the first of the block's own nodes at a sliver of solid or of fluid. */
  Optional<Offset> first() {
    return solids.isEmpty()
        ? Optional.empty()
        : layout.owned.stream().filter(this::isAtSliver).findFirst();
  }

  private boolean isAtSliver(Offset node) {
    return map.hasState(node)
        && IntStream.range(0, dimensions)
            .anyMatch(
                axis ->
                    map.isInBody(node)
                        ? isOneNodeThick(node, axis)
                        : slipsBetweenNodes(node, axis));
  }

  /** A smooth body is one node thick at its very tip; a sliver is so along its normal. */
  private boolean isOneNodeThick(Offset node, int axis) {
    Offset step = Offset.along(axis, 1);
    return map.isFluid(node.plus(step))
        && map.isFluid(node.plus(step.times(-1)))
        && facesAlong(Vec.of(node).plus(1, Vec.of(step)), axis);
  }

  private boolean slipsBetweenNodes(Offset node, int axis) {
    Vec start = Vec.of(node);
    Offset step = Offset.along(axis, 1);
    if (!map.isFluid(node.plus(step)) || solids.distance(start) > 1) {
      return false;
    }
    for (int n = 1; n < SAMPLES_PER_LINK; n++) {
      Vec point = start.plus((double) n / SAMPLES_PER_LINK, Vec.of(step));
      if (solids.distance(point) < 0.5 / SAMPLES_PER_LINK) {
        return facesAlong(start, axis) && facesAlong(start.plus(1, Vec.of(step)), axis);
      }
    }
    return false;
  }

  private boolean facesAlong(Vec point, int axis) {
    return solids.normal(point).filter(normal -> Math.abs(normal.get(axis)) > 0.7).isPresent();
  }
}
