package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.OpeningLinks;
import io.github.slbm.internal.surface.Body;

/** How the flow through an opening depends on its drive; {@link OpeningLinks} has the sums. */
public record DemandGauge(Body body) implements Gauge {
  /** What leaves is {@code undriven − admittance·drive}. */
  public record Demand(double undriven, double admittance, double area) {
    /** Takes the sums, and the area of a cell's face. */
    public static Demand of(double[] sums, double face) {
      return new Demand(
          face * sums[OpeningLinks.UNDRIVEN],
          face * sums[OpeningLinks.ADMITTANCE],
          face * sums[OpeningLinks.AREA]);
    }

    public Demand plus(Demand other) {
      return new Demand(
          undriven + other.undriven, admittance + other.admittance, area + other.area);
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
