package io.github.slbm.internal.surface;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Searches along a line. */
public final class Roots {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Roots() {}

  /** Returns the last place from {@code holds} towards {@code fails} where a condition holds. */
  public static double edge(DoublePredicate condition, double holds, double fails) {
    for (int n = 0; n < 50; n++) {
      double middle = (holds + fails) / 2;
      if (condition.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return holds;
  }

  /** Returns where f, above 0 at 0, falls to 0 before an end: regula falsi with Illinois' rule. */
  static double zero(DoubleUnaryOperator f, double end, double tolerance) {
    double low = 0;
    double high = end;
    double above = f.applyAsDouble(low);
    double below = f.applyAsDouble(high);
    int lastSide = 0;
    for (int n = 0; n < 100 && below <= 0 && high - low > tolerance; n++) {
      double secant = low + (high - low) * above / (above - below);
      // Secants get nowhere at a jump, or where the line runs along the surface.
      boolean stalled = n > 12 || Double.isNaN(secant);
      double next =
          stalled
              ? (low + high) / 2
              : Math.max(low + 0.4 * tolerance, Math.min(high - 0.4 * tolerance, secant));
      double value = f.applyAsDouble(next);
      if (value > 0) {
        below /= lastSide > 0 ? 2 : 1;
        low = next;
        above = value;
      } else {
        above /= lastSide < 0 ? 2 : 1;
        high = next;
        below = value;
      }
      lastSide = value > 0 ? 1 : -1;
    }
    return above < -below ? low : high;
  }

  /**
   * Returns where f is least between two ends, by golden sections. It stops early once a slope
   * could no longer take f to 0.
   */
  static double least(DoubleUnaryOperator f, double slope, double low, double high) {
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = f.applyAsDouble(left);
    double atRight = f.applyAsDouble(right);
    while (high - low > 1e-11 && Math.min(atLeft, atRight) < slope * (0.4 * (high - low) + 1e-8)) {
      if (atLeft < atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = f.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = f.applyAsDouble(right);
      }
    }
    return left;
  }
}
