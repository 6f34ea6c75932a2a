package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.measure.AmountGauge;
import io.github.slbm.internal.measure.AreaGauge;
import io.github.slbm.internal.measure.Meters;
import io.github.slbm.internal.measure.Turnover;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.BodyScalars;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Quadrature;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps the bodies' {@link BodyScalars} up to date: true areas, and what moving bodies owe the
 * fluid.
 */
final class BodyAccounts {
  /** The share of a debt that is given back in a step. */
  private static final double REPAID = 0.2;

  /** A step gives back at most this many times the weights. */
  private static final double GREATEST_RETURN = 2;

  /** Beyond this area in cells the links' own errors cancel. */
  private static final double LARGEST_MEASURED = 20_000;

  /** A greater mismatch is no error of the staircase: the grid misses part of the surface. */
  private static final double GREATEST_MISMATCH = 0.25;

  private final Geometry geometry;
  private final Division division;
  private final Ranks ranks;
  private final List<Body> moving;

  /** The true areas of the moving bodies that have a flux or a transfer. */
  private final Map<Body, Double> movingAreas = new LinkedHashMap<>();

  BodyAccounts(Geometry geometry, Division division, Ranks ranks) {
    this.geometry = geometry;
    this.division = division;
    this.ranks = ranks;
    moving =
        geometry.bodies().stream()
            .filter(body -> body.moves() && geometry.scalars().count() > 0)
            .toList();
    for (Body body : geometry.bodies().stream().filter(this::needsArea).toList()) {
      double ofLinks = division.read(new AreaGauge(body), 0)[0];
      double side =
          geometry.grid().dimensions() == 2
              ? 1.0 / 32
              : ofLinks < LARGEST_MEASURED / 8 ? 1.0 / 8 : 1.0 / 4;
      if (ofLinks < LARGEST_MEASURED && body.moves()) {
        movingAreas.put(body, body.mover().orElseThrow().quadrature().area(side, point -> true));
      } else if (ofLinks < LARGEST_MEASURED) {
        fit(body, wettedArea(body, side), ofLinks);
      }
    }
    fitMovingAreas();
  }

  private boolean needsArea(Body body) {
    return !body.isMask()
        && geometry.scalars().all().stream()
            .flatMap(scalar -> body.exchangeAt(scalar, Vec.ZERO).stream())
            .anyMatch(exchange -> Double.isFinite(exchange.coefficient()));
  }

  private double wettedArea(Body body, double side) {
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

  private static void fit(Body body, double area, double ofLinks) {
    body.scalars.areaFactor = Math.abs(area / ofLinks - 1) < GREATEST_MISMATCH ? area / ofLinks : 1;
  }

  /** A body that touches another surface has no known area. */
  private void fitMovingAreas() {
    movingAreas.forEach(
        (body, area) -> {
          double[] sums = division.read(new AreaGauge(body), 0);
          fit(body, sums[1] > 0 ? sums[0] : area, sums[0]);
        });
  }

  void afterStep() {
    if (moving.isEmpty()) {
      return;
    }
    List<Meters> blocks = division.blocks().stream().map(block -> block.meters).toList();
    for (Body body : moving) {
      List<Turnover> turnovers = Turnover.take(body, blocks, ranks);
      IntStream.range(0, turnovers.size()).forEach(n -> book(body.scalars, n, turnovers.get(n)));
    }
    fitMovingAreas();
  }

  /** Mass that comes and goes at the mean θ beside the wall is only displaced. The rest is owed. */
  private void book(BodyScalars account, int scalar, Turnover step) {
    double level = geometry.datum.scalar(scalar);
    double beside = Double.isNaN(step.beside()) ? 0 : step.beside();
    account.beside[scalar] = Double.isNaN(step.beside()) ? account.beside[scalar] : beside + level;
    account.displaced[scalar] -= step.mass() * (beside + level);
    account.owed[scalar] +=
        step.mass() * beside - step.amount() - account.returned[scalar] * step.weight();
    double wanted = step.weight() == 0 ? 0 : REPAID * account.owed[scalar] / step.weight();
    account.returned[scalar] = Math.max(-GREATEST_RETURN, Math.min(GREATEST_RETURN, wanted));
  }

  /** Comes before the fluid's mass is multiplied by a factor, to restore it. */
  void beforeScaling(double factor) {
    for (int n = 0; !moving.isEmpty() && n < geometry.scalars().count(); n++) {
      moving.get(0).scalars.displaced[n] -= (factor - 1) * division.read(new AmountGauge(n), 0)[0];
    }
  }

  /** Forgets the accounts of a scalar that the host has replaced. */
  void clear(int scalar) {
    for (Body body : moving) {
      body.scalars.beside[scalar] = Double.NaN;
      body.scalars.owed[scalar] = 0;
      body.scalars.returned[scalar] = 0;
      body.scalars.displaced[scalar] = 0;
    }
  }
}
