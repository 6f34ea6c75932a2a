package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Given velocities, at the points where links meet their surfaces. */
final class LinkVelocities {
  private final WallPoints points;

  /** By point: the number of its velocity among the links'. By point and axis: its normal. */
  private int[] velocities = {};

  private double[] normals = {};

  /** Where the normal is exact, so that what little lies along it can be dropped. */
  private final BitSet flat = new BitSet();

  LinkVelocities(Geometry geometry) {
    points = new WallPoints(geometry);
  }

  void add(int velocity, GivenVelocity wall, Vec point, Vec normal, boolean isFlat) {
    int number = points.size();
    if (number == velocities.length) {
      velocities = Arrays.copyOf(velocities, 1 + number + number / 2);
      normals = Arrays.copyOf(normals, 3 * velocities.length);
    }
    points.add(wall, point);
    velocities[number] = velocity;
    for (int axis = 0; axis < 3; axis++) {
      normals[3 * number + axis] = normal.get(axis);
    }
    flat.set(number, isFlat);
  }

  boolean isEmpty() {
    return points.size() == 0;
  }

  /** Tells the links that these velocities are constant, but for those of inlets if any varies. */
  void describe(Links links, boolean inletsVary) {
    for (int n = 0; n < points.size(); n++) {
      links.describeVelocity(
          velocities[n],
          !inletsVary || points.wall(n).role() != BoundaryTreatment.Role.INLET,
          false);
    }
  }

  /** Returns the greatest speed at a time. */
  double topSpeed(double time) {
    return IntStream.range(0, points.size())
        .mapToDouble(n -> points.wall(n).speedAt(points.point(n), time))
        .max()
        .orElse(0);
  }

  void evaluate(Links links, double time) {
    for (int n = 0; n < points.size(); n++) {
      evaluate(links, n, time);
    }
  }

  private void evaluate(Links links, int point, double time) {
    int dimensions = links.lattice.dimensions();
    GivenVelocity wall = points.wall(point);
    int index = links.velocityIndex(velocities[point]);
    double alongNormal = 0;
    double squared = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double component = points.velocity(point, axis, time);
      links.numbers[index + axis] = component;
      alongNormal += component * points.sign(point, axis) * normals[3 * point + axis];
      squared += component * component;
    }
    if (!(squared < 1)) {
      Vec place = points.point(point);
      throw new IllegalArgumentException(
          "the speed of the "
              + wall
              + " is "
              + Math.sqrt(squared)
              + " at "
              + List.of(place.x(), place.y(), place.z())
              + ", time "
              + time
              + "; give velocities in lattice units, 0.1 or less as a rule");
    }
    if (wall.pushes(alongNormal, squared)) {
      throw wall.refusal(alongNormal, points.point(point), time);
    }
    for (int axis = 0;
        flat.get(point) && wall.role() != BoundaryTreatment.Role.INLET && axis < dimensions;
        axis++) {
      links.numbers[index + axis] -= alongNormal * normals[3 * point + axis];
    }
  }
}
