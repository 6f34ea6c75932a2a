package io.github.slbm.internal.boundary;

import java.util.function.DoubleUnaryOperator;

/** Where a link meets a body, given the distance to it along the link, from 0 to 1. */
final class Crossing {
  static final double NONE = Double.POSITIVE_INFINITY;

  /** Above the round-off of a distance on a large grid, which a search could not get past. */
  static final double TOLERANCE = 1e-12;

  /** A link that comes this near a body is cut, so a sheet needs no thickness. */
  private static final double TOUCH = 1e-9;

  /** A link is halved down to this length, and then searched for its nearest approach. */
  private static final double FINEST = 1.0 / 8;

  private Crossing() {}

  /** Masks meet most links at their middle, some so flatly that no search would find it exactly. */
  static double first(DoubleUnaryOperator f, double inside, double tolerance) {
    if (inside == NONE) {
      return NONE;
    }
    if (inside < 0.5 || f.applyAsDouble(0.5) != 0) {
      return Roots.zero(f, inside, tolerance);
    }
    return f.applyAsDouble(0.499) > 0 ? 0.5 : Roots.zero(f, 0.499, tolerance);
  }

  /** Returns a place between two points outside the bodies that touches one, or NONE. */
  static double dip(
      DoubleUnaryOperator f, double slope, double low, double atLow, double high, double atHigh) {
    if (atLow + atHigh > slope * (high - low) + 1e-5) {
      return NONE;
    }
    boolean finest = high - low <= FINEST;
    double middle = finest ? Roots.least(f, slope, low, high) : (low + high) / 2;
    double value = f.applyAsDouble(middle);
    if (value <= TOUCH * slope && middle > 1e-6 && middle < 1 - 1e-6) {
      return middle;
    }
    if (finest) {
      return NONE;
    }
    double found = dip(f, slope, low, atLow, middle, value);
    return found != NONE ? found : dip(f, slope, middle, value, high, atHigh);
  }
}
