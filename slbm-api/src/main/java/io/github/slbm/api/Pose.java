package io.github.slbm.api;

import java.util.Arrays;
import java.util.List;

/** Where a rigid body lies: its shape is turned about the origin, which then goes to a position. */
public final class Pose {
  private final double[] position;

  /** A unit quaternion: the cosine of half the angle, and the axis times its sine. */
  private final double[] turn;

  private Pose(double[] position, double[] turn) {
    this.position = position;
    this.turn = turn;
  }

  /**
   * {@return the pose of a body that is not turned}
   *
   * @param position where its shape's origin lies; coordinates that are left out are 0
   */
  public static Pose at(double... position) {
    return new Pose(vector("the position", position), new double[] {1, 0, 0, 0});
  }

  private static double[] vector(String name, double[] components) {
    if (components.length > 3 || !Arrays.stream(components).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          name + " is " + Arrays.toString(components) + "; give up to 3 finite numbers");
    }
    return Arrays.copyOf(components, 3);
  }

  /**
   * {@return this pose, turned further about its position}
   *
   * @param angle in radians, by the right-hand rule
   * @param axis the three components of the axis; if they are left out it is z
   */
  public Pose rotated(double angle, double... axis) {
    double[] u = axis.length == 0 ? new double[] {0, 0, 1} : vector("the axis", axis);
    double length = Math.sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
    if (!Double.isFinite(angle) || length == 0 || axis.length % 3 != 0) {
      throw new IllegalArgumentException(
          "the rotation is "
              + angle
              + " about "
              + Arrays.toString(axis)
              + "; give a finite angle, and no axis or 3 components that are not all 0");
    }
    double c = Math.cos(angle / 2);
    double s = Math.sin(angle / 2) / length;
    double[] product = {
      c * turn[0] - s * (u[0] * turn[1] + u[1] * turn[2] + u[2] * turn[3]), 0, 0, 0
    };
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      int d = (a + 2) % 3;
      product[1 + a] =
          c * turn[1 + a] + s * (turn[0] * u[a] + u[b] * turn[1 + d] - u[d] * turn[1 + b]);
    }
    return new Pose(position, product);
  }

  /**
   * {@return a coordinate of the position}
   *
   * @param axis 0, 1 or 2
   */
  public double position(int axis) {
    return position[checked(axis)];
  }

  /**
   * {@return a component of the whole rotation, as its axis times its angle of up to π} In two
   * dimensions, that along z is the angle.
   *
   * @param axis 0, 1 or 2
   */
  public double rotation(int axis) {
    double sine = Math.sqrt(turn[1] * turn[1] + turn[2] * turn[2] + turn[3] * turn[3]);
    double component = turn[1 + checked(axis)] * (turn[0] < 0 ? -1 : 1);
    return sine == 0 ? 0 : 2 * Math.atan2(sine, Math.abs(turn[0])) * component / sine;
  }

  private static int checked(int axis) {
    if (axis < 0 || axis > 2) {
      throw new IllegalArgumentException("axis is " + axis + "; use 0, 1 or 2");
    }
    return axis;
  }

  /**
   * {@return a shape in this pose}
   *
   * @param shape the shape, around its own origin
   */
  public Shape place(Shape shape) {
    // The rows of the inverse rotation.
    double[] m = new double[9];
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      int c = (a + 2) % 3;
      m[4 * a] = 1 - 2 * (turn[1 + b] * turn[1 + b] + turn[1 + c] * turn[1 + c]);
      m[3 * a + b] = 2 * (turn[1 + a] * turn[1 + b] + turn[0] * turn[1 + c]);
      m[3 * b + a] = 2 * (turn[1 + a] * turn[1 + b] - turn[0] * turn[1 + c]);
    }
    return new CombinedShape(
        shape + " in " + this,
        shape.isTrueDistance(),
        (x, y, z) -> {
          double u = x - position[0];
          double v = y - position[1];
          double w = z - position[2];
          return shape.distance(
              m[0] * u + m[1] * v + m[2] * w,
              m[3] * u + m[4] * v + m[5] * w,
              m[6] * u + m[7] * v + m[8] * w);
        },
        parts -> place(parts.apply(shape)),
        shape.doubts());
  }

  @Override
  public String toString() {
    return "Pose[position="
        + Arrays.toString(position)
        + (turn[0] == 1 ? "" : ", rotation=" + List.of(rotation(0), rotation(1), rotation(2)))
        + "]";
  }
}
