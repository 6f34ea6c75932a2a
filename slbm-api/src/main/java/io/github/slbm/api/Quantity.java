package io.github.slbm.api;

/**
 * A physical dimension, as powers of density, length and time.
 *
 * @param density the power of kg/m³
 * @param length the power of m
 * @param time the power of s
 */
public record Quantity(int density, int length, int time) {
  /** A pure number. */
  public static final Quantity NUMBER = new Quantity(0, 0, 0);

  /** Metres. */
  public static final Quantity LENGTH = new Quantity(0, 1, 0);

  /** Seconds. */
  public static final Quantity TIME = new Quantity(0, 0, 1);

  /** 1/s, also for vorticity and angular speed. */
  public static final Quantity FREQUENCY = new Quantity(0, 0, -1);

  /** m/s. */
  public static final Quantity VELOCITY = new Quantity(0, 1, -1);

  /** Kinematic viscosity, m²/s. */
  public static final Quantity VISCOSITY = new Quantity(0, 2, -1);

  /** kg/m³. */
  public static final Quantity DENSITY = new Quantity(1, 0, 0);

  /** Pascals. */
  public static final Quantity PRESSURE = new Quantity(1, 2, -2);

  /** Force per volume, N/m³. */
  public static final Quantity FORCE_DENSITY = new Quantity(1, 1, -2);

  /** Newtons. */
  public static final Quantity FORCE = new Quantity(1, 4, -2);

  /**
   * {@return the dimension of a product}
   *
   * @param other the other factor
   */
  public Quantity times(Quantity other) {
    return new Quantity(density + other.density, length + other.length, time + other.time);
  }
}
