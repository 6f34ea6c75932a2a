package io.github.slbm.internal.surface;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.List;

/**
 * Lets a passage through the open faces that it ends at. Its cap would shut such a face whole,
 * which nobody means. So there the passage goes straight on from the first nodes inside.
 */
final class FlushEnds {
  /**
   * In cells: round-off may leave a cap this far outside its face, and whole cells this far inside.
   */
  private static final double OUTSIDE = 1e-3;

  private static final double INSIDE = 0.501;

  private FlushEnds() {}

  static Shape opened(Shape wall, Sides sides) {
    List<Side> shut =
        sides.all().stream()
            .filter(
                side ->
                    side.treatments().anyMatch(Treatment::isOpening)
                        && isCapped(wall, side, sides.grid()))
            .toList();
    if (shut.isEmpty()) {
      return wall;
    }
    Shape opened =
        (x, y, z) -> {
          Vec point = new Vec(x, y, z);
          for (Side side : shut) {
            point =
                side.depth(point.get(side.axis())) < 1
                    ? point.with(side.axis(), side.index() - side.outward())
                    : point;
          }
          return Body.distance(wall, point);
        };
    return wall.isTrueDistance()
        ? new PureShape(wall.toString(), opened)
        : opened.named(wall.toString());
  }

  private static boolean isCapped(Shape wall, Side side, Grid grid) {
    boolean capped = false;
    for (Offset node : side.nodesIn(grid.box(), 0)) {
      double distance = side.treatmentAt(node).isOpening() ? Body.distance(wall, Vec.of(node)) : -1;
      if (distance > OUTSIDE) {
        return false;
      }
      capped |=
          distance > -INSIDE
              && Body.distance(wall, Vec.of(node.plus(side.inward()))) > distance + 0.9;
    }
    return capped;
  }
}
