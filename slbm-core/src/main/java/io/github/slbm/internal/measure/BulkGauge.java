package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.Exchanges;
import io.github.slbm.internal.surface.Body;

/** The mean of a scalar in what crosses a body that is an inlet or an outlet. */
public record BulkGauge(Body surface, int scalar) implements Gauge.OnSurface {
  /** Its sums are those of 1 and of θ, each with three weights: the mass, its size, and none. */
  @Override
  public int sums() {
    return 6;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    Exchanges cut = new Exchanges(block, scalar, block.linksTo(surface, cells));
    ScalarBalance balance = new ScalarBalance(block, scalar);
    return measurement ->
        cut.forEachCarried(
            balance::share,
            measurement.time + 0.5,
            (mass, value) -> {
              double[] weights = {mass, Math.abs(mass), 1};
              for (int n = 0; n < weights.length; n++) {
                measurement.sums[2 * n].add(weights[n]);
                measurement.sums[2 * n + 1].add(weights[n] * value);
              }
            });
  }

  /** Where much flows both ways, the net flow is no weight for a mean. */
  public static double mean(double[] sums) {
    int used = Math.abs(sums[0]) > sums[2] / 2 ? 0 : sums[2] > 0 ? 2 : 4;
    return sums[used + 1] / sums[used];
  }
}
