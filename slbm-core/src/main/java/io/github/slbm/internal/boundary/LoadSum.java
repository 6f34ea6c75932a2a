package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Vec;

/** Adds up forces, and their torques about the origin. */
public final class LoadSum {
  /** Three components of the force, and three of the torque. */
  public final double[] components = new double[6];

  public void add(Vec point, Vec force) {
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      components[axis] += force.get(axis);
      components[3 + axis] += point.get(next) * force.get(last) - point.get(last) * force.get(next);
    }
  }
}
