package io.github.slbm.internal.closure.links;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.treatment.GivenVelocity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Evaluates the velocities that are given as functions, at the points where links meet their walls.
 */
final class GivenVelocities {
  private final WallPoints points;

  /** By point: the number of its velocity among the links'. By point and axis: its normal. */
  private int[] velocities = {};

  private double[] normals = {};

  /** Where the normal is exact, so that what little lies along it can be dropped. */
  private final BitSet flat = new BitSet();

  GivenVelocities(Sides sides) {
    points = new WallPoints(sides);
  }

  void add(int velocity, GivenVelocity wall, Vec point, Vec normal, boolean isFlat) {
    int number = points.size();
    if (number == velocities.length) {
      velocities = Arrays.copyOf(velocities, 1 + number + number / 2);
      normals = Arrays.copyOf(normals, 3 * velocities.length);
    }
    points.put(number, wall, point);
    velocities[number] = velocity;
    for (int axis = 0; axis < 3; axis++) {
      normals[3 * number + axis] = normal.get(axis);
    }
    flat.set(number, isFlat);
  }

  boolean isEmpty() {
    return points.size() == 0;
  }

  /** Returns the term that evaluates them for some links. */
  WallTerm on(Links links) {
    return new WallTerm() {
      @Override
      public double topSpeed(double time) {
        return IntStream.range(0, points.size())
            .mapToDouble(n -> points.wall(n).speedAt(points.point(n), time))
            .max()
            .orElse(0);
      }

      @Override
      public void setVelocities(double time) {
        for (int n = 0; n < points.size(); n++) {
          evaluate(links.numbers.velocities, links.dimensions, n, time);
        }
      }
    };
  }

  private void evaluate(LinkNumbers.Table table, int dimensions, int point, double time) {
    GivenVelocity wall = points.wall(point);

    double alongNormal = 0;
    double squared = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double component = points.velocity(point, axis, time);
      table.set(velocities[point], axis, component);
      alongNormal += component * points.sign(point, axis) * normals[3 * point + axis];
      squared += component * component;
    }
    if (!(squared < 1)) {

      throw wall.tooFast(Math.sqrt(squared), points.point(point), time);
    }
    if (wall.pushes(alongNormal, squared)) {
      throw wall.refusal(alongNormal, points.point(point), time);
    }
    for (int axis = 0;
        flat.get(point) && wall.role() != BoundaryTreatment.Role.INLET && axis < dimensions;
        axis++) {
      table.add(velocities[point], axis, -alongNormal * normals[3 * point + axis]);
    }
  }
}
