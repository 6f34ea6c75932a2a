package io.github.slbm.internal.run;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Grid;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Measures ‖Δu‖/‖u‖ of a step, or if that is greater ‖Δθ‖ of a scalar over its spread. In single
 * precision that has a floor of round-off, below which the drift of ‖u‖ since the last measurement
 * takes its place.
 */
public final class Residual {
  public static final int EVERY = 100;

  /** A root-mean-square speed below this is round-off. */
  private static final double REST = 1e-13;

  /** What round-off changes in a step, as a share of the size of u and of the pressure's sound. */
  private static final double SINGLE_NOISE = 1e-6;

  /** A drift below this share in a step is round-off too. */
  private static final double SINGLE_DRIFT = 1e-9;

  /** What round-off changes in a scalar, as a share of its size. */
  private static final double SINGLE_SCALAR_NOISE = 1e-7;

  /**
   * A scalar's variance counts as at least this share of the square of the range that it has had.
   */
  private static final double UNIFORM = 1e-8;

  /** That range counts as at least this share of its level, whose last digits are round-off. */
  private static final double DIGITS = 1e-6;

  /** A float loses a change below this share of its value. */
  private static final double LOST = 3e-8;

  /** The share of a field that may be missing for that reason. */
  private static final double GREATEST_LOSS = 0.01;

  private final Domain domain;
  private long lastStep = -1;
  private double lastSquares;

  public Residual(Domain domain) {
    this.domain = domain;
  }

  /** Returns that of the last step, which must have been measured; none if all is at rest. */
  public OptionalDouble ofLastStep() {
    double[] sums = domain.change();
    OptionalDouble worst = ofFlow(sums);
    for (int start = Domain.CHANGE_SUMS; start < sums.length; start += Domain.CHANGE_SUMS) {
      double squares = sums[start + 1];
      double variance = squares - sums[start + 2] * sums[start + 2] / sums[start + 3];
      double noise =
          domain.setup.precision() == Precision.SINGLE
              ? SINGLE_SCALAR_NOISE * SINGLE_SCALAR_NOISE * squares
              : 0;
      int scalar = start / Domain.CHANGE_SUMS - 1;
      double range =
          Math.max(
              domain.scalarLevels.rangeSeen(scalar),
              DIGITS * Math.abs(domain.setup.geometry().datum.scalar(scalar)));
      double least = UNIFORM * range * range * sums[start + 3];
      if (sums[start] > 0 || variance > least) {
        double residual =
            Math.sqrt(
                Math.max(0, sums[start] - noise) / Math.max(variance, least + Double.MIN_NORMAL));
        worst = OptionalDouble.of(Math.max(worst.orElse(0), residual));
      }
    }
    return worst;
  }

  /**
   * Returns a warning if the fields may have stopped only because their changes are lost. A field
   * that settles in a time T stops at LOST·T short of its goal. T is that of diffusion across the
   * grid, unless a stream has settled it sooner.
   */
  public Optional<String> lostDigits(double residual) {
    double[] sums = domain.change();
    double lost = LOST * farthestFromLevel(sums);
    if (domain.setup.precision() != Precision.SINGLE || residual > 10 * lost) {
      return Optional.empty();
    }
    Grid grid = domain.setup.grid();
    double side = Math.max(grid.size(0), Math.max(grid.size(1), grid.size(2)));
    double passage = side / Math.sqrt(sums[1] / sums[3]);
    double settling =
        Math.min(
            side * side / (Math.PI * Math.PI * domain.setup.slowestDiffusion()),
            Math.max((double) domain.step() / 5, passage));
    return lost * settling < GREATEST_LOSS
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "single precision loses what a step changes, so the fields may have stopped up to"
                    + " %.0f %% short of their steady state; use Precision.DOUBLE",
                100 * Math.min(1, lost * settling)));
  }

  /**
   * A buoyant scalar's level is its reference, which may lie many times its range from its values.
   */
  private double farthestFromLevel(double[] sums) {
    double farthest = 1;
    for (int n = 0; n < domain.setup.scalars().count(); n++) {
      int start = Domain.CHANGE_SUMS * (n + 1);
      double range = domain.scalarLevels.rangeSeen(n);
      if (domain.setup.scalars().all().get(n).lifts() && range > 0) {
        farthest = Math.max(farthest, Math.sqrt(sums[start + 1] / sums[start + 3]) / range);
      }
    }
    return farthest;
  }

  private OptionalDouble ofFlow(double[] sums) {
    double change = sums[0];
    double squares = sums[1];
    double noise =
        domain.setup.precision() == Precision.SINGLE
            ? SINGLE_NOISE * SINGLE_NOISE * (squares + sums[2] / 3)
            : 0;
    double drift = Math.abs(squares - lastSquares) / (2 * EVERY * squares);
    boolean follows = lastStep == domain.step() - EVERY;
    lastStep = domain.step();
    lastSquares = squares;
    if (!(squares > REST * REST * domain.setup.grid().nodes() + noise)) {
      return OptionalDouble.empty();
    }
    if (change >= noise) {
      return OptionalDouble.of(Math.sqrt(change / squares));
    }
    return OptionalDouble.of(
        !follows ? Math.sqrt(noise / squares) : drift < SINGLE_DRIFT ? 0 : drift);
  }
}
