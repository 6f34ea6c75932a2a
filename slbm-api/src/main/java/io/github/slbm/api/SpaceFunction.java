package io.github.slbm.api;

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
}
