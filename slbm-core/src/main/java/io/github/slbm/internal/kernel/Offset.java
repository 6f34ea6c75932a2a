package io.github.slbm.internal.kernel;

import io.github.slbm.api.Lattice;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/** A displacement in whole nodes. */
public record Offset(int x, int y, int z) {
  public static final Offset ZERO = new Offset(0, 0, 0);

  public static final Comparator<Offset> C_ORDER =
      Comparator.comparingInt(Offset::z).thenComparingInt(Offset::y).thenComparingInt(Offset::x);

  public static Offset along(int axis, int distance) {
    return new Offset(axis == 0 ? distance : 0, axis == 1 ? distance : 0, axis == 2 ? distance : 0);
  }

  /** Returns a velocity of a lattice. */
  public static Offset of(Lattice lattice, int direction) {
    return new Offset(
        lattice.velocity(direction, 0),
        lattice.velocity(direction, 1),
        lattice.velocity(direction, 2));
  }

  /** Returns this offset with one component replaced. */
  public Offset with(int axis, int value) {
    return plus(along(axis, value - get(axis)));
  }

  public int get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** Returns whether this is one step along an axis. */
  public boolean isAxis() {
    return Math.abs(x) + Math.abs(y) + Math.abs(z) == 1;
  }

  /** Returns the first axis along which it is not 0. */
  public int axis() {
    return x != 0 ? 0 : y != 0 ? 1 : 2;
  }

  public Offset plus(Offset other) {
    return new Offset(x + other.x, y + other.y, z + other.z);
  }

  public Offset times(int factor) {
    return new Offset(x * factor, y * factor, z * factor);
  }

  /** Returns its components as a transport carries them. */
  public DoubleStream numbers() {
    return DoubleStream.of(x, y, z);
  }

  /** Reads such components from an index on. */
  public static Offset at(double[] numbers, int index) {
    return new Offset((int) numbers[index], (int) numbers[index + 1], (int) numbers[index + 2]);
  }
}
