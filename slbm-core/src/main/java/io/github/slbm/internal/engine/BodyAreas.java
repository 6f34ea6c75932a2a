package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.measure.AreaGauge;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Quadrature;
import java.util.List;

/**
 * Scales the links of the bodies that give a flux or a transfer, so that they stand for the true
 * area.
 */
public final class BodyAreas {
  /** Beyond this area in cells the links' own errors cancel. */
  private static final double LARGEST_MEASURED = 20_000;

  /** A greater mismatch is no error of the staircase: the grid misses part of the surface. */
  private static final double GREATEST_MISMATCH = 0.25;

  private BodyAreas() {}

  /** Returns the levels on which the flow touches a body, from the coarsest on. */
  public static List<Level> levelsAt(Body body, List<Level> levels) {
    return levels.size() == 1
        ? levels
        : levels.stream().filter(level -> ofLinks(level, body)[0] > 0).toList();
  }

  /** Returns the finest of those, or else the builder's grid. */
  public static Level finestAt(Body body, List<Level> levels) {
    return levelsAt(body, levels).stream().reduce(levels.get(0), (coarser, finer) -> finer);
  }

  private static double[] ofLinks(Level level, Body body) {
    return level.division.read(new AreaGauge(level.own(body)), 0);
  }

  static void fit(List<Level> levels) {
    for (Body body :
        levels.get(0).geometry.bodies().stream()
            .filter(any -> needsArea(levels.get(0).geometry, any))
            .toList()) {
      Level finest = finestAt(body, levels);
      int dimensions = finest.setup.grid().dimensions();
      double ofLinks =
          levels.stream()
              .mapToDouble(
                  level ->
                      Math.scalb(
                          ofLinks(level, body)[0],
                          (finest.number - level.number) * (dimensions - 1)))
              .sum();
      double side = dimensions == 2 ? 1.0 / 32 : ofLinks < LARGEST_MEASURED / 8 ? 1.0 / 8 : 1.0 / 4;
      Body own = finest.own(body);
      if (ofLinks < LARGEST_MEASURED && body.moves()) {
        finest.accounts.keepArea(
            own, own.mover().orElseThrow().quadrature().area(side, point -> true));
      } else if (ofLinks < LARGEST_MEASURED) {
        double area = wettedArea(finest.geometry, own, side);
        levels.forEach(level -> fit(level.own(body), area, ofLinks));
      }
    }
  }

  private static boolean needsArea(Geometry geometry, Body body) {
    return !body.isMask()
        && geometry.scalars().all().stream()
            .flatMap(scalar -> body.exchangeAt(scalar, Vec.ZERO).stream())
            .anyMatch(exchange -> Double.isFinite(exchange.coefficient()));
  }

  private static double wettedArea(Geometry geometry, Body body, double side) {
    Quadrature domain =
        new Quadrature(
            body::distance,
            body.hasTrueDistance(),
            geometry.grid().dimensions(),
            geometry.sides.corner(false),
            geometry.sides.corner(true));
    List<Body> others =
        geometry.bodies().stream().filter(other -> !other.moves() && !other.equals(body)).toList();
    return domain.area(
        side, point -> others.stream().allMatch(other -> other.distance(point) > 1e-6));
  }

  static void fit(Body body, double area, double ofLinks) {
    body.scalars.areaFactor = Math.abs(area / ofLinks - 1) < GREATEST_MISMATCH ? area / ofLinks : 1;
  }
}
