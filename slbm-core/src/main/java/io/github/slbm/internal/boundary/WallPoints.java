package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A growing list of points on surfaces whose velocity is given, with no object for each. */
final class WallPoints {
  private final Geometry geometry;

  /** By point: its surface, or null for an entry that stands for none. */
  private final List<GivenVelocity> walls = new ArrayList<>();

  /** By point and axis: its place in the domain, and whether it is a mirror image of that. */
  private double[] places = {};

  private final BitSet mirrored = new BitSet();

  WallPoints(Geometry geometry) {
    this.geometry = geometry;
  }

  void add(GivenVelocity wall, Vec point) {
    int start = 3 * walls.size();
    if (places.length <= start) {
      places = Arrays.copyOf(places, 3 * (1 + walls.size() + walls.size() / 2));
    }
    walls.add(wall);
    Vec home = geometry.fold(point);
    for (int axis = 0; axis < 3; axis++) {
      places[start + axis] = home.get(axis);
      mirrored.set(
          start + axis,
          geometry.isMirrored(point, axis)
              && geometry.treatmentAt(Geometry.face(axis, point.get(axis) > 0), point)
                  instanceof FreeSlip);
    }
  }

  void addNone() {
    walls.add(null);
  }

  int size() {
    return walls.size();
  }

  boolean has(int number) {
    return number < walls.size() && walls.get(number) != null;
  }

  GivenVelocity wall(int number) {
    return walls.get(number);
  }

  Vec point(int number) {
    return new Vec(places[3 * number], places[3 * number + 1], places[3 * number + 2]);
  }

  /** Returns −1 along an axis across which a point is mirrored, and else 1. */
  int sign(int number, int axis) {
    return mirrored.get(3 * number + axis) ? -1 : 1;
  }

  double velocity(int number, int axis, double time) {
    return sign(number, axis)
        * wall(number)
            .at(axis, places[3 * number], places[3 * number + 1], places[3 * number + 2], time);
  }
}
