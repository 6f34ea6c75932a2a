package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Geometry;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Chooses the pressure that the density 1 stands for: the lowest that an outlet has at the start,
 * or with no outlet the mean of the pressures that the fluid is given.
 */
public final class PressureLevel {
  /** A mean pressure that differs from the outlets' by a greater density is on another level. */
  private static final double MISMATCH = 0.01;

  /** Beyond this excess of the density, results are off by about as much. */
  public static final double GREATEST_EXCESS = 0.05;

  private final Datum datum;

  /** The range of the outlets' pressures, which is empty with no outlet. */
  private final double lowest;

  private final double highest;

  /** The level that the outlets ask for. */
  private final double ofOutlets;

  PressureLevel(Geometry geometry, List<Block> blocks, Ranks ranks) {
    datum = geometry.datum;
    datum.setPressure(0);
    DoubleSummaryStatistics given =
        blocks.stream()
            .flatMapToDouble(block -> block.meters.survey().givenPressures())
            .summaryStatistics();
    // An outflow, and a user's rule that sets densities, have the pressure 0 at the density 1.
    boolean anchored =
        geometry.has(
            treatment ->
                treatment.pressure().isEmpty()
                    && (treatment.isOpen() || (treatment.isOpening() && treatment.setsNodes())));
    if (anchored) {
      given.accept(0);
    }
    lowest = -ranks.greatest(-given.getMin());
    highest = ranks.greatest(given.getMax());
    ofOutlets = anchored || lowest > highest ? 0 : lowest;
    datum.setPressure(ofOutlets);
  }

  /** Returns by how much the outlets' pressures differ, as a share of the density. */
  public double densityRange() {
    return Math.max(0, 3 * (highest - lowest));
  }

  /**
   * Takes pressures of a mean, and returns the one among them that the density 1 is to stand for.
   * The outlets set the level of an incompressible fluid at once, so pressures on another level
   * move to theirs.
   */
  public double adopt(double mean) {
    if (lowest > highest) {
      datum.setPressure(Math.abs(mean) < 1e-15 ? 0 : mean);
      return datum.pressure();
    }
    double mismatch = mean - Math.max(lowest, Math.min(highest, mean));
    return datum.pressure() + (3 * Math.abs(mismatch) > MISMATCH ? mismatch : 0);
  }

  /**
   * Takes first densities of a mean, and tells whether they are those of ρ = 1 + 3p at the outlets'
   * level. If so, and that is slight, there is no level.
   */
  public boolean adoptDensity(double mean) {
    double excess = 3 * ofOutlets;
    boolean fits = Math.abs(mean - 1 - excess) < Math.abs(mean - 1);
    boolean absolute = Math.abs(excess) < (fits ? GREATEST_EXCESS : MISMATCH);
    datum.setPressure(absolute ? 0 : ofOutlets);
    return absolute;
  }

  /** Takes a level from a checkpoint, and tells whether the run goes on with it. */
  public boolean resume(double level, double meanDensity) {
    if (lowest > highest) {
      datum.setPressure(level);
    }
    return level == datum.pressure() || (level == 0 && adoptDensity(meanDensity));
  }
}
