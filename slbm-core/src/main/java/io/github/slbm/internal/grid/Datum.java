package io.github.slbm.internal.grid;

/**
 * What the stored numbers leave out. Only differences of the pressure and of a scalar act on the
 * flow, so the state holds those, and readers add their levels back. All blocks share one object,
 * which changes only between steps.
 */
public final class Datum {
  private final double[] scalars;
  private double pressure;

  public Datum(int scalars) {
    this.scalars = new double[scalars];
  }

  /** Returns the pressure at the density 1. */
  public double pressure() {
    return pressure;
  }

  /** Returns the pressure at a density. */
  public double pressureAt(double density) {
    return (density - 1) / 3 + pressure;
  }

  public void setPressure(double level) {
    pressure = level;
  }

  /** Returns the value of a scalar that is stored as 0. */
  public double scalar(int number) {
    return scalars[number];
  }

  public void setScalar(int number, double level) {
    scalars[number] = level;
  }
}
