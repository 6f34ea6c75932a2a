package io.github.slbm.internal.boundary;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Some of the bodies, as one signed distance. A body goes by its place in the list of all. */
public final class Solids {
  private final int dimensions;
  private final UnaryOperator<Vec> fold;
  private final int[] members;
  private final Shape[] shapes;

  Solids(Grid grid, UnaryOperator<Vec> fold, List<Body> bodies, Predicate<Body> chosen) {
    dimensions = grid.dimensions();
    this.fold = fold;
    members = IntStream.range(0, bodies.size()).filter(n -> chosen.test(bodies.get(n))).toArray();
    shapes =
        bodies.stream()
            .map(Body::shape)
            .map(shape -> shape instanceof Mask mask ? mask.on(grid) : shape)
            .toArray(Shape[]::new);
  }

  public boolean isEmpty() {
    return members.length == 0;
  }

  boolean isTrueDistance() {
    return Arrays.stream(members).allMatch(body -> shapes[body].isTrueDistance());
  }

  boolean isOneMask() {
    return members.length == 1 && shapes[members[0]] instanceof Mask;
  }

  /** Returns the signed distance to the nearest body. */
  public double distance(Vec point) {
    Vec home = fold.apply(point);
    double least = Double.POSITIVE_INFINITY;
    for (int body : members) {
      least = Math.min(least, distance(shapes[body], home));
    }
    return least;
  }

  double distance(int body, Vec point) {
    return distance(shapes[body], fold.apply(point));
  }

  static double distance(Shape shape, Vec point) {
    double distance = shape.distance(point.x(), point.y(), point.z());
    if (Double.isNaN(distance)) {
      throw new IllegalArgumentException(
          "the distance to " + shape + " is NaN at " + point + "; define it everywhere");
    }
    return distance;
  }

  int nearest(Vec point) {
    int nearest = members[0];
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; members.length > 1 && n < members.length; n++) {
      double distance = distance(members[n], point);
      if (distance < least) {
        least = distance;
        nearest = members[n];
      }
    }
    return nearest;
  }

  /** Returns the direction in which the distance grows fastest, if there is one. */
  Optional<Vec> normal(Vec point) {
    return gradient(this::distance, point).unit();
  }

  Optional<Vec> normal(int body, Vec point) {
    return gradient(body, point).unit();
  }

  /** Returns the normal of the shape itself where a point or its image lies, even on a face. */
  Optional<Vec> unfoldedNormal(int body, Vec point) {
    return gradient(at -> distance(shapes[body], at), fold.apply(point)).unit();
  }

  Vec gradient(int body, Vec point) {
    return gradient(at -> distance(body, at), point);
  }

  private Vec gradient(ToDoubleFunction<Vec> distance, Vec point) {
    Vec gradient = Vec.ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      Vec e = Vec.of(Offset.along(axis, 1));
      gradient =
          gradient.plus(
              distance.applyAsDouble(point.plus(1e-4, e))
                  - distance.applyAsDouble(point.plus(-1e-4, e)),
              e);
    }
    return gradient.times(1 / 2e-4);
  }

  /** Returns how far a ray from inside a body runs to the surface, by bisection up to a limit. */
  double depth(Vec inside, Vec direction, double limit) {
    return Roots.edge(along -> distance(inside.plus(along, direction)) <= 0, 0, limit);
  }
}
