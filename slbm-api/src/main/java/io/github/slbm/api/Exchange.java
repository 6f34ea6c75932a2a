package io.github.slbm.api;

import java.util.Objects;

/**
 * How a transported scalar θ crosses a surface. What enters the fluid by diffusion, per area and
 * time, is coefficient · (value − θ) + flux. For heat, divide watts by ρc_p.
 *
 * @param value the scalar's value beyond the surface
 * @param coefficient a speed; infinite if θ takes that value on the surface
 * @param flux what enters besides
 */
public record Exchange(SpaceTimeFunction value, double coefficient, SpaceTimeFunction flux) {
  private static final SpaceTimeFunction ZERO = (x, y, z, time) -> 0;

  /**
   * Creates the rule.
   *
   * @param value the scalar's value beyond the surface
   * @param coefficient a speed of 0 or more
   * @param flux what enters besides
   */
  public Exchange {
    Objects.requireNonNull(value, "value");
    Objects.requireNonNull(flux, "flux");
    if (!(coefficient >= 0)) {
      throw new IllegalArgumentException(
          "the transfer coefficient is " + coefficient + "; give 0 or more");
    }
  }

  /**
   * {@return a surface at a given value, or an opening that brings it}
   *
   * @param value the value
   */
  public static Exchange value(double value) {
    return transfer(Double.POSITIVE_INFINITY, value);
  }

  /**
   * {@return the same for a value that varies}
   *
   * @param value the value
   */
  public static Exchange value(SpaceTimeFunction value) {
    return new Exchange(value, Double.POSITIVE_INFINITY, ZERO);
  }

  /**
   * {@return a surface that gives the fluid a flux; with 0 it is insulated}
   *
   * @param flux the scalar times a speed
   */
  public static Exchange flux(double flux) {
    return flux((x, y, z, time) -> flux);
  }

  /**
   * {@return the same for a flux that varies}
   *
   * @param flux the scalar times a speed
   */
  public static Exchange flux(SpaceTimeFunction flux) {
    return new Exchange(ZERO, 0, flux);
  }

  /**
   * {@return a surface with a resistance, such as a wall with air behind it}
   *
   * @param coefficient the flux over the difference, as a speed
   * @param ambient the value beyond the surface
   */
  public static Exchange transfer(double coefficient, double ambient) {
    return new Exchange((x, y, z, time) -> ambient, coefficient, ZERO);
  }
}
