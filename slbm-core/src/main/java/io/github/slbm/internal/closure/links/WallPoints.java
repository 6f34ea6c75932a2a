package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.treatment.GivenVelocity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A growing list of points on surfaces whose velocity is given, with no object for each. */
final class WallPoints {
  private final Sides sides;

  /** By point: its surface, or null for an entry that stands for none. */
  private final List<GivenVelocity> walls = new ArrayList<>();

  /** By point and axis: its place in the domain, and whether it is a mirror image of that. */
  private double[] places = {};

  private final BitSet mirrored = new BitSet();

  WallPoints(Sides sides) {
    this.sides = sides;
  }

  /** Adds a point under a number above all earlier ones. Those between stand for none. */
  void put(int number, GivenVelocity wall, Vec point) {
    while (walls.size() < number) {
      walls.add(null);
    }
    int start = 3 * walls.size();
    if (places.length <= start) {
      places = Arrays.copyOf(places, 3 * (1 + walls.size() + walls.size() / 2));
    }
    walls.add(wall);
    Vec home = sides.fold(point);
    for (int axis = 0; axis < 3; axis++) {
      places[start + axis] = home.get(axis);
      mirrored.set(start + axis, sides.isTurned(point, axis));
    }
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
