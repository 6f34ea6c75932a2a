package io.github.slbm.api;

/** A number at each position and time. It is called from several threads, so it must be pure. */
@FunctionalInterface
public interface SpaceTimeFunction {
  /**
   * {@return the value at a position and time}
   *
   * @param x the first coordinate
   * @param y the second coordinate
   * @param z the third coordinate, 0 in two dimensions
   * @param time the time in steps
   */
  double at(double x, double y, double z, double time);
}
