package io.github.slbm.api;

import java.util.Arrays;

/** The force and torque of the fluid on a surface; in two dimensions, per unit of depth. */
public final class Load {
  private final double[] force;
  private final double[] torque;

  private Load(double[] force, double[] torque) {
    this.force = force;
    this.torque = torque;
  }

  /**
   * {@return a load}
   *
   * @param force the three components of the force
   * @param torque the three components of the torque about the origin
   */
  public static Load of(double[] force, double[] torque) {
    if (force.length != 3 || torque.length != 3) {
      throw new IllegalArgumentException(
          "force and torque have "
              + force.length
              + " and "
              + torque.length
              + " entries; give 3 each");
    }
    return new Load(force.clone(), torque.clone());
  }

  /**
   * {@return a component of the force}
   *
   * @param axis 0, 1 or 2
   */
  public double force(int axis) {
    return force[checked(axis)];
  }

  /**
   * {@return a component of the torque about a point}
   *
   * @param axis 0, 1 or 2; in two dimensions only 2 is not zero
   * @param centre the point's coordinates; those left out are 0
   */
  public double torque(int axis, double... centre) {
    double[] point = Arrays.copyOf(centre, 3);
    int next = (checked(axis) + 1) % 3;
    int last = (axis + 2) % 3;
    return torque[axis] - (point[next] * force[last] - point[last] * force[next]);
  }

  private static int checked(int axis) {
    if (axis < 0 || axis > 2) {
      throw new IllegalArgumentException("axis is " + axis + "; use 0, 1 or 2");
    }
    return axis;
  }

  @Override
  public String toString() {
    return "Load[force=" + Arrays.toString(force) + ", torque=" + Arrays.toString(torque) + "]";
  }
}
