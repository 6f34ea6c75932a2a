package io.github.slbm.internal.treatment;

import io.github.slbm.internal.Require;

/** What an inlet adds to its mean flow. The length is in the units of the set-up. */
public record Turbulence(double intensity, double length, long seed) {
  /** Beyond this, fluid would often leave through the inlet. */
  private static final double GREATEST_INTENSITY = 0.3;

  public Turbulence {
    if (!(intensity >= 0 && intensity <= GREATEST_INTENSITY)) {
      throw new IllegalArgumentException(
          "intensity is "
              + intensity
              + "; give a share of the speed from 0 to "
              + GREATEST_INTENSITY
              + ", such as 0.05 for 5 %");
    }
    Require.positive("the length of the eddies", length);
  }

  @Override
  public String toString() {
    return "turbulence of " + intensity + ", length " + length + " and seed " + seed;
  }
}
