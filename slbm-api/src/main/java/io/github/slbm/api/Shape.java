package io.github.slbm.api;

import java.util.Objects;

/** A solid, given by the signed distance to its surface. */
@FunctionalInterface
public interface Shape {
  /**
   * {@return the distance to the surface, negative inside} Any continuous function with the right
   * sign will do, as long as it changes across the surface.
   *
   * @param x the first coordinate
   * @param y the second coordinate
   * @param z the third coordinate, 0 in two dimensions
   */
  double distance(double x, double y, double z);

  /**
   * {@return whether the distance is a pure function that never exceeds the true one} A simulation
   * is then built on all its threads, and looks only near the surface. The ready shapes say so, and
   * so does what is made of them.
   */
  default boolean isTrueDistance() {
    return false;
  }

  /**
   * {@return what is in this shape or in another}
   *
   * @param other the shape to add
   */
  default Shape union(Shape other) {
    Objects.requireNonNull(other, "other");
    return new NamedShape(
        "union(" + this + ", " + other + ")",
        isTrueDistance() && other.isTrueDistance(),
        (x, y, z) -> Math.min(distance(x, y, z), other.distance(x, y, z)));
  }

  /**
   * {@return what is in this shape but not in another}
   *
   * @param other the shape to cut out
   */
  default Shape minus(Shape other) {
    Objects.requireNonNull(other, "other");
    return new NamedShape(
        "difference(" + this + ", " + other + ")",
        isTrueDistance() && other.isTrueDistance(),
        (x, y, z) -> Math.max(distance(x, y, z), -other.distance(x, y, z)));
  }

  /** {@return everything outside this shape: the wall of a pipe, from a cylinder} */
  default Shape complement() {
    return new NamedShape(
        "complement(" + this + ")", isTrueDistance(), (x, y, z) -> -distance(x, y, z));
  }

  /**
   * {@return this shape magnified about the origin, as from metres to nodes}
   *
   * @param factor the magnification, above 0
   */
  default Shape scaled(double factor) {
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new IllegalArgumentException("factor is " + factor + "; give a finite number above 0");
    }
    return new NamedShape(
        this + " * " + factor,
        isTrueDistance(),
        (x, y, z) -> factor * distance(x / factor, y / factor, z / factor));
  }

  /**
   * {@return this shape under a name, for summaries and warnings}
   *
   * @param name the name
   */
  default Shape named(String name) {
    return new NamedShape(Objects.requireNonNull(name, "name"), isTrueDistance(), this);
  }
}
