package io.github.slbm.api;

/** A side of the box of nodes. Its nodes are the outermost layer of the grid. */
public enum Face {
  /** The side x = 0. */
  X_MIN(0, false),
  /** The side x = nx − 1. */
  X_MAX(0, true),
  /** The side y = 0. */
  Y_MIN(1, false),
  /** The side y = ny − 1. */
  Y_MAX(1, true),
  /** The side z = 0, in three dimensions. */
  Z_MIN(2, false),
  /** The side z = nz − 1, in three dimensions. */
  Z_MAX(2, true);

  private final int axis;
  private final boolean upper;

  Face(int axis, boolean upper) {
    this.axis = axis;
    this.upper = upper;
  }

  /** {@return the axis that this face is normal to: 0 for x, 1 for y, 2 for z} */
  public int axis() {
    return axis;
  }

  /** {@return whether this face is at the upper end of its axis} */
  public boolean isUpper() {
    return upper;
  }

  /** {@return the face at the other end of the axis} */
  public Face opposite() {
    return values()[2 * axis + (upper ? 0 : 1)];
  }
}
