package io.github.slbm.api;

import java.util.List;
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
   * {@return this shape as a set-up in SI has it} A shape that is made of voxels gets the size of
   * the cells, and its first voxel lies on the first node. Unions, moves and the like pass that on
   * to their parts; {@link #scaled} gives a size of its own. Other shapes stay as they are.
   *
   * @param spacing the size of a cell
   * @param firstNode the three coordinates of the first node inside the domain
   */
  default Shape onGrid(double spacing, double... firstNode) {
    return this;
  }

  /**
   * {@return what a reader had to guess to make this shape of a file} A simulation repeats these
   * among its warnings.
   */
  default List<String> doubts() {
    return List.of();
  }

  /**
   * {@return what is in this shape or in another}
   *
   * @param other the shape to add
   */
  default Shape union(Shape other) {
    Objects.requireNonNull(other, "other");
    return new CombinedShape(
        "union(" + this + ", " + other + ")",
        isTrueDistance() && other.isTrueDistance(),
        (x, y, z) -> Math.min(distance(x, y, z), other.distance(x, y, z)),
        parts -> parts.apply(this).union(parts.apply(other)),
        CombinedShape.doubtsOf(this, other));
  }

  /**
   * {@return what is in both this shape and another}
   *
   * @param other the other shape
   */
  default Shape intersection(Shape other) {
    Objects.requireNonNull(other, "other");
    return new CombinedShape(
        "intersection(" + this + ", " + other + ")",
        isTrueDistance() && other.isTrueDistance(),
        (x, y, z) -> Math.max(distance(x, y, z), other.distance(x, y, z)),
        parts -> parts.apply(this).intersection(parts.apply(other)),
        CombinedShape.doubtsOf(this, other));
  }

  /**
   * {@return what is in this shape but not in another}
   *
   * @param other the shape to cut out
   */
  default Shape minus(Shape other) {
    Objects.requireNonNull(other, "other");
    return new CombinedShape(
        "difference(" + this + ", " + other + ")",
        isTrueDistance() && other.isTrueDistance(),
        (x, y, z) -> Math.max(distance(x, y, z), -other.distance(x, y, z)),
        parts -> parts.apply(this).minus(parts.apply(other)),
        CombinedShape.doubtsOf(this, other));
  }

  /** {@return everything outside this shape: the wall of a pipe, from a cylinder} */
  default Shape complement() {
    return new CombinedShape(
        "complement(" + this + ")",
        isTrueDistance(),
        (x, y, z) -> -distance(x, y, z),
        parts -> parts.apply(this).complement(),
        doubts());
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
        (x, y, z) -> factor * distance(x / factor, y / factor, z / factor),
        doubts());
  }

  /**
   * {@return this shape, shifted}
   *
   * @param offset how far along each axis; components that are left out are 0
   */
  default Shape translated(double... offset) {
    return Pose.at(offset).place(this);
  }

  /**
   * {@return this shape, turned about the origin}
   *
   * @param angle in radians, by the right-hand rule
   * @param axis the three components of the axis; if they are left out it is z
   */
  default Shape rotated(double angle, double... axis) {
    return Pose.at().rotated(angle, axis).place(this);
  }

  /**
   * {@return the prism along z whose cross-section is this shape at z = 0}
   *
   * @param zMin its lower end
   * @param zMax its upper end
   */
  default Shape extruded(double zMin, double zMax) {
    if (!(zMin < zMax)) {
      throw new IllegalArgumentException(
          "the ends are " + zMin + " and " + zMax + "; give the lower one first");
    }
    return new CombinedShape(
        "extrusion(" + this + ", " + zMin + ", " + zMax + ")",
        isTrueDistance(),
        (x, y, z) -> {
          double side = distance(x, y, 0);
          double end = Math.max(zMin - z, z - zMax);
          return side > 0 && end > 0 ? Math.sqrt(side * side + end * end) : Math.max(side, end);
        },
        parts -> parts.apply(this).extruded(zMin, zMax),
        doubts());
  }

  /**
   * {@return this shape under a name, for summaries and warnings}
   *
   * @param name the name
   */
  default Shape named(String name) {
    return new NamedShape(Objects.requireNonNull(name, "name"), isTrueDistance(), this, doubts());
  }
}
