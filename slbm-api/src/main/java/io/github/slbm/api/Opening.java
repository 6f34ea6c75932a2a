package io.github.slbm.api;

/**
 * A flat end of a passage, at any slant. As a body it is a lid, which a treatment turns into an
 * inlet or an outlet. {@code Passage.openings} and {@code Shapes.opening} make them. The library
 * implements this interface, and may add methods.
 */
public interface Opening extends Shape {
  /** {@return the three coordinates of its centre} */
  double[] centre();

  /** {@return the three components of its unit normal, which points out of the fluid} */
  double[] normal();

  /**
   * {@return its area} That is a disc's in two dimensions too, where {@link #diameter} is its
   * width.
   */
  double area();

  /** {@return the diameter of a circle of that area} */
  default double diameter() {
    return 2 * Math.sqrt(area() / Math.PI);
  }

  @Override
  Opening scaled(double factor);

  @Override
  Opening translated(double... offset);

  @Override
  Opening rotated(double angle, double... axis);

  @Override
  Opening named(String name);
}
