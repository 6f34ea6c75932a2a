package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A point or a direction. */
public record Vec(double x, double y, double z) {
  public static final Vec ZERO = new Vec(0, 0, 0);

  public static Vec of(Offset node) {
    return new Vec(node.x(), node.y(), node.z());
  }

  /** Components that are left out are 0. */
  public static Vec of(double... components) {
    double[] all = Arrays.copyOf(components, 3);
    return new Vec(all[0], all[1], all[2]);
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** Returns this vector with one component replaced. */
  public Vec with(int axis, double value) {
    return new Vec(axis == 0 ? value : x, axis == 1 ? value : y, axis == 2 ? value : z);
  }

  /** Returns this + factor·other. */
  public Vec plus(double factor, Vec other) {
    return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  public double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec cross(Vec other) {
    return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** Returns a unit vector at right angles to this one. It lies in the plane z = 0. */
  public Vec across() {
    return new Vec(-y, x, 0).unit().orElse(new Vec(1, 0, 0));
  }

  /** Turns this about an axis, by the length of that: Rodrigues' formula. */
  public Vec turned(Vec rotation) {
    Vec axis = rotation.unit().orElse(ZERO);
    Vec across = axis.cross(this);
    return plus(Math.sin(rotation.length()), across)
        .plus(1 - Math.cos(rotation.length()), axis.cross(across));
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  public Vec times(double factor) {
    return new Vec(factor * x, factor * y, factor * z);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  @Override
  public String toString() {
    return List.of(x, y, z).toString();
  }

  /** Returns the unit vector in this direction, if there is one. */
  public Optional<Vec> unit() {
    double length = length();
    return length > 1e-12 ? Optional.of(times(1 / length)) : Optional.empty();
  }

  public Offset nearestNode() {
    return new Offset((int) Math.rint(x), (int) Math.rint(y), (int) Math.rint(z));
  }
}
