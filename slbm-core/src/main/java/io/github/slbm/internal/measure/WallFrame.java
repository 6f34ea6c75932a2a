package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Coordinates that bend with a wall, around a point of it: the distance from the wall, and two ways
 * along it.
 */
final class WallFrame {
  /**
   * The end of a passage is no wall, so within this many cells of an opening the tangent plane
   * serves.
   */
  private static final double NEAR_OPENING = 6;

  final List<Vec> axes;
  private final ToDoubleFunction<Vec> height;
  private final int dimensions;

  WallFrame(Geometry geometry, Body body, Vec point, Vec normal) {
    dimensions = geometry.grid().dimensions();
    axes = List.of(normal, normal.across(), normal.cross(normal.across()));
    double slope = body.gradient(point.plus(0.01, normal)).length();
    double own = body.distance(point);
    // A mask's distance, and that in a narrow gap, soon stops growing.
    boolean bends =
        slope > 0
            && body.distance(point.plus(2, normal)) > 1.5 * slope
            && geometry.linkSolids.openings().stream()
                .allMatch(opening -> opening.distance(point) > NEAR_OPENING);
    height = bends ? place -> (body.distance(point.plus(1, place)) - own) / slope : normal::dot;
  }

  /** Takes a place relative to the point. */
  Vec coordinates(Vec place) {
    return new Vec(height.applyAsDouble(place), place.dot(axes.get(1)), place.dot(axes.get(2)));
  }

  /**
   * Returns the powers of a parabola, and those by which its slope across the wall turns with the
   * wall.
   */
  List<Offset> parabola() {
    return Stream.concat(
            NodeFit.powers(dimensions, 2).stream(),
            IntStream.range(1, dimensions).mapToObj(axis -> Offset.along(axis, 2).with(0, 1)))
        .toList();
  }

  /**
   * Returns those for the pressure, which has no boundary layer. A curve across the wall would only
   * follow its zigzag.
   */
  List<Offset> straightAcross() {
    return parabola().stream().filter(power -> power.x() < 2).toList();
  }
}
