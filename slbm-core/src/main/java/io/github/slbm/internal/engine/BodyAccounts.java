package io.github.slbm.internal.engine;

import io.github.slbm.internal.measure.AmountGauge;
import io.github.slbm.internal.measure.AreaGauge;
import io.github.slbm.internal.measure.Meters;
import io.github.slbm.internal.measure.Turnover;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.BodyScalars;
import io.github.slbm.internal.surface.Geometry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps the {@link BodyScalars} of a level's moving bodies up to date: their true areas, and what
 * they owe the fluid.
 */
final class BodyAccounts {
  /** The share of a debt that is given back in a step. */
  private static final double REPAID = 0.2;

  /** A step gives back at most this many times the weights. */
  private static final double GREATEST_RETURN = 2;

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
  }

  void keepArea(Body body, double area) {
    movingAreas.put(body, area);
    fitMovingAreas();
  }

  /** A body that touches another surface has no known area. */
  private void fitMovingAreas() {
    movingAreas.forEach(
        (body, area) -> {
          double[] sums = division.read(new AreaGauge(body), 0);
          BodyAreas.fit(body, sums[1] > 0 ? sums[0] : area, sums[0]);
        });
  }

  void afterStep() {
    if (moving.isEmpty()) {
      return;
    }
    List<Meters> blocks = division.blocks().stream().map(block -> block.meters).toList();
    for (Body body : moving) {
      List<Turnover> turnovers = Turnover.take(body, geometry.scalars().count(), blocks, ranks);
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
