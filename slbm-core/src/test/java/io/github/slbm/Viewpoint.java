package io.github.slbm;

import io.github.slbm.api.Face;
import java.util.Arrays;

/**
 * A way to describe a flow that must not change it. Lengths are given in cells, and times in the
 * steps of the plain viewpoint.
 *
 * @param swapped whether the first and the last axis change places
 * @param mirrored the axis that is turned round, or −1
 * @param shift the cells by which all moves along x, which must be periodic
 * @param metres the size of a cell; seconds and kilograms change with it
 */
record Viewpoint(
    boolean swapped,
    int mirrored,
    int shift,
    double metres,
    double pressureLevel,
    double scalarLevel) {
  static final Viewpoint PLAIN = new Viewpoint(false, -1, 0, 1, 0, 0);

  double seconds() {
    return Math.sqrt(metres);
  }

  double speed() {
    return metres / seconds();
  }

  double density() {
    return 1 / metres;
  }

  double pressure() {
    return density() * speed() * speed();
  }

  int axis(int plain, int dimensions) {
    return swapped && plain % (dimensions - 1) == 0 ? dimensions - 1 - plain : plain;
  }

  Face face(int axis, boolean upper, int dimensions) {
    return Arrays.stream(Face.values())
        .filter(
            face ->
                face.axis() == axis(axis, dimensions)
                    && face.isUpper() == (upper != (axis == mirrored)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns a vector as it is seen, in a unit. */
  double[] vector(double unit, double... plain) {
    double[] seen = new double[plain.length];
    for (int axis = 0; axis < plain.length; axis++) {
      seen[axis(axis, plain.length)] = (axis == mirrored ? -unit : unit) * plain[axis];
    }
    return seen;
  }

  /** Undoes {@link #vector}. */
  double[] plain(double unit, double... seen) {
    double[] plain = new double[seen.length];
    Arrays.setAll(plain, axis -> seen[axis(axis, seen.length)] / (axis == mirrored ? -unit : unit));
    return plain;
  }

  /** Returns a point as it is seen, where a mirror swaps 0 and the span of its axis. */
  double[] point(double[] spans, double... plain) {
    double[] seen = new double[plain.length];
    for (int axis = 0; axis < plain.length; axis++) {
      double place = plain[axis] + (axis == 0 ? shift : 0);
      seen[axis(axis, plain.length)] = metres * (axis == mirrored ? spans[axis] - place : place);
    }
    return seen;
  }
}
