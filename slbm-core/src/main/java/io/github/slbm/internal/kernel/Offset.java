package io.github.slbm.internal.kernel;

/** A displacement in whole nodes. */
public record Offset(int x, int y, int z) {
  public static final Offset ZERO = new Offset(0, 0, 0);

  public static Offset along(int axis, int distance) {
    return new Offset(axis == 0 ? distance : 0, axis == 1 ? distance : 0, axis == 2 ? distance : 0);
  }

  public int get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Offset plus(Offset other) {
    return new Offset(x + other.x, y + other.y, z + other.z);
  }

  public Offset times(int factor) {
    return new Offset(x * factor, y * factor, z * factor);
  }
}
