package io.github.slbm.api;

/**
 * The surface of a body as facets of about a cell, with what the flow does at each. It is a live
 * view in the units of its {@link Fields}. As an observer it keeps running means, which checkpoints
 * hold.
 *
 * <p>Arrays go facet by facet, and vectors have three components in two dimensions too. A facet
 * that another body covers for now reads 0, and that time is left out of its means. The library
 * implements this interface, and may add methods.
 */
public interface BodySurface extends Observer {
  /** {@return the number of facets} */
  int facets();

  /** {@return the coordinates of the vertices, where the body is now} */
  double[] vertices();

  /**
   * {@return the indices of each facet's vertices in {@link #vertices}} It has four, anticlockwise
   * as the fluid sees them, or in two dimensions two.
   */
  int[] corners();

  /** {@return the centres of the facets} */
  double[] centres();

  /** {@return their unit normals, which point into the fluid} */
  double[] normals();

  /** {@return their areas; in two dimensions per unit of depth} */
  double[] areas();

  /**
   * {@return a field on the facets}
   *
   * @param field {@link Field#PRESSURE}, {@link Field#WALL_SHEAR_STRESS} or a transported scalar
   */
  double[] values(Field field);

  /**
   * {@return what enters the fluid of a scalar by conduction, per area and time} For heat, multiply
   * by ρc_p.
   *
   * @param scalar a transported scalar
   */
  double[] flux(Field scalar);

  /**
   * {@return the running mean of a field}
   *
   * @param field as for {@link #values}
   */
  double[] means(Field field);

  /**
   * {@return the running mean of a flux}
   *
   * @param scalar a transported scalar
   */
  double[] meanFlux(Field scalar);

  /**
   * {@return the running mean of the size of the wall shear stress} Where the flow turns round, it
   * exceeds the size of the mean.
   */
  double[] meanShearMagnitude();

  /** {@return the number of states in the means} */
  long samples();

  /** Forgets the states so far: to leave out the start, for instance. */
  void reset();
}
