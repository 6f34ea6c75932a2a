package io.github.slbm.api;

import java.util.Objects;

/** A number at each position. */
@FunctionalInterface
public interface SpaceFunction {
  /**
   * {@return the value at a position}
   *
   * @param x the first coordinate
   * @param y the second coordinate
   * @param z the third coordinate, 0 in two dimensions
   */
  double at(double x, double y, double z);

  /**
   * {@return whether several threads may call it at once, in any order} As a first value, a
   * function that does not say so is called on one thread, in C order, and so may draw random
   * numbers.
   */
  default boolean isPure() {
    return false;
  }

  /**
   * {@return the same function, marked as {@linkplain #isPure pure}} A large grid then gets its
   * first values on all threads.
   *
   * @param function a pure function
   */
  static SpaceFunction pure(SpaceFunction function) {
    Objects.requireNonNull(function, "function");
    return new SpaceFunction() {
      @Override
      public double at(double x, double y, double z) {
        return function.at(x, y, z);
      }

      @Override
      public boolean isPure() {
        return true;
      }
    };
  }
}
