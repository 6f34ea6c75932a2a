package io.github.slbm.api;

/**
 * What a {@link BoundaryTreatment} sees: three points on the normal through a surface.
 *
 * <pre>
 *    solid  |  fluid
 *      0    |     1       2
 *      x----+-----o-------o----→ normal
 * </pre>
 *
 * <p>Point 0 is the node to set, on the surface or behind it. Points 1 and 2 are probes in the
 * fluid: the next two nodes at a face, and interpolated values at a body. The library implements
 * this interface, and may add methods.
 */
public interface BoundaryNode {
  /** {@return the number of space dimensions} */
  int dimensions();

  /** {@return the time, in steps, of the values to set} */
  double time();

  /**
   * {@return the time since the previous values: 1, or less on a finer level, or 0 when the fields
   * have just been set}
   */
  double timeStep();

  /**
   * {@return a coordinate of the point where the normal meets the surface}
   *
   * @param axis 0, 1 or 2
   */
  double position(int axis);

  /**
   * {@return a component of the unit normal, which points into the fluid}
   *
   * @param axis 0, 1 or 2
   */
  double normal(int axis);

  /** {@return the length of the domain along the normal} */
  double domainLength();

  /**
   * {@return the distance of a point from the surface; not above 0 for the node itself}
   *
   * @param point 0, 1 or 2
   */
  double distance(int point);

  /**
   * {@return the new density at a probe}
   *
   * @param point 1 or 2
   */
  double density(int point);

  /**
   * {@return a component of the new velocity at a probe}
   *
   * @param point 1 or 2
   * @param axis below {@link #dimensions()}
   */
  double velocity(int point, int axis);

  /**
   * {@return the density at the start of the step}
   *
   * @param point 0, 1 or 2
   */
  double previousDensity(int point);

  /**
   * {@return a component of the velocity at the start of the step}
   *
   * @param point 0, 1 or 2
   * @param axis below {@link #dimensions()}
   */
  double previousVelocity(int point, int axis);

  /**
   * {@return a component of the force density}
   *
   * @param axis below {@link #dimensions()}
   */
  double force(int axis);

  /**
   * Sets the node's density.
   *
   * @param density the value
   */
  void setDensity(double density);

  /**
   * Sets a component of the node's velocity.
   *
   * @param axis below {@link #dimensions()}
   * @param velocity the value
   */
  void setVelocity(int axis, double velocity);
}
