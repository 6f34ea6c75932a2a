package io.github.slbm.lsa;

import java.util.function.DoublePredicate;

/** Locates where a property ends. */
final class Bisection {
  private Bisection() {}

  /** Returns a value that has the property, within a tolerance of one that lacks it. */
  static double edge(DoublePredicate property, double with, double without, double tolerance) {
    double inside = with;
    double outside = without;
    while (Math.abs(inside - outside) > tolerance) {
      double middle = (inside + outside) / 2;
      if (property.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
