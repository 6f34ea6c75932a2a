package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Vec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Some of the bodies, as one signed distance. */
public final class Solids {
  private final Sides sides;
  private final Body[] members;

  Solids(Sides sides, List<Body> bodies, Predicate<Body> chosen) {
    this.sides = sides;
    members = bodies.stream().filter(chosen).toArray(Body[]::new);
  }

  public boolean isEmpty() {
    return members.length == 0;
  }

  public boolean isTrueDistance() {
    return Arrays.stream(members).allMatch(body -> body.shape().isTrueDistance());
  }

  /** Returns those that are openings which fluid may cross. */
  public List<Body> openings() {
    return Arrays.stream(members).filter(Body::isOpenPort).toList();
  }

  boolean isOneMask() {
    return members.length == 1 && members[0].isMask();
  }

  /** Returns the signed distance to the nearest body. */
  public double distance(Vec point) {
    Vec home = sides.fold(point);
    double least = Double.POSITIVE_INFINITY;
    for (Body body : members) {
      least = Math.min(least, Body.distance(body.shape(), home));
    }
    return least;
  }

  /** Returns that in cells, whatever the slope of the shapes; infinite where they have none. */
  public double trueDistance(Vec point) {
    double slope = Body.gradient(this::distance, point, sides.grid().dimensions()).length();
    return slope > 0 ? distance(point) / slope : Double.POSITIVE_INFINITY;
  }

  public Body nearest(Vec point) {
    Body nearest = members[0];
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; members.length > 1 && n < members.length; n++) {
      double distance = members[n].distance(point);
      if (distance < least) {
        least = distance;
        nearest = members[n];
      }
    }
    return nearest;
  }

  /** Returns the direction in which the distance grows fastest, if there is one. */
  public Optional<Vec> normal(Vec point) {
    return Body.gradient(this::distance, point, sides.grid().dimensions()).unit();
  }

  /** Returns how far a ray from inside a body runs to the surface, by bisection up to a limit. */
  public double depth(Vec inside, Vec direction, double limit) {
    return Roots.edge(along -> distance(inside.plus(along, direction)) <= 0, 0, limit);
  }

  /** Tells whether a body lies on the way from a point in the fluid to another. */
  public boolean separates(Vec from, Vec to) {
    if (isEmpty()) {
      return false;
    }
    Vec way = to.plus(-1, from);
    double start = distance(from);
    double end = distance(to);
    double slope = Math.max(Distances.LONGEST_LINK * way.length(), 2 * Math.abs(end - start));
    return start <= 0
        || end <= 0
        || Crossings.dip(share -> distance(from.plus(share, way)), slope, 0, start, 1, end)
            != Crossings.NONE;
  }
}
