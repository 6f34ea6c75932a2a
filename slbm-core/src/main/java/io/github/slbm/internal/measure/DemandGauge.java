package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.OpeningLinks;
import io.github.slbm.internal.surface.Body;

/** How the flow through an opening depends on its drive; {@link OpeningLinks} has the sums. */
public record DemandGauge(Body body) implements Gauge {
  /** What leaves is {@code undriven − admittance·drive}. */
  public record Demand(double undriven, double admittance, double area) {
    public static Demand of(double[] sums) {
      return new Demand(
          sums[OpeningLinks.UNDRIVEN], sums[OpeningLinks.ADMITTANCE], sums[OpeningLinks.AREA]);
    }
  }

  @Override
  public int sums() {
    return OpeningLinks.SUMS;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    OpeningLinks openings = block.linkClosure.openings();
    return measurement -> openings.addSums(body, block.links, measurement.sums);
  }

  @Override
  public boolean readsShapes() {
    return false;
  }
}
