package io.github.slbm.internal.geometry;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.kernel.Offset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The faces and bodies of the whole domain. A face without a treatment is periodic. */
public record Geometry(Grid grid, Map<Face, BoundaryTreatment> faces, List<Body> bodies) {
  /** How far, along an axis, the probes of a node in a body may lie from it. */
  public static final int PROBE_REACH = 5;

  public boolean hasBoundaries() {
    return !faces.isEmpty() || !bodies.isEmpty();
  }

  public Stream<BoundaryTreatment.Role> roles() {
    return Stream.concat(faces.values().stream(), bodies.stream().map(Body::treatment))
        .map(BoundaryTreatment::role);
  }

  public boolean isOpen() {
    return roles()
        .anyMatch(r -> r == BoundaryTreatment.Role.INLET || r == BoundaryTreatment.Role.OUTLET);
  }

  /** Returns the index of a face's nodes along its axis. */
  public int index(Face face) {
    return face.isUpper() ? grid.size(face.axis()) - 1 : 0;
  }

  public static Offset inward(Face face) {
    return Offset.along(face.axis(), face.isUpper() ? -1 : 1);
  }

  boolean isOnFace(Offset node) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if ((node.get(axis) == 0 || node.get(axis) == grid.size(axis) - 1)
          && !grid.isPeriodic(axis)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the faces that a node lies on; the one that rules it comes last. */
  public List<Face> facesAt(Offset node) {
    return faces.keySet().stream()
        .filter(face -> node.get(face.axis()) == index(face))
        .sorted(Comparator.comparingInt(this::precedence).thenComparing(Face::axis))
        .toList();
  }

  /**
   * The ghost in a corner lies beyond the end of an inset lid, so there a still wall goes first.
   */
  private int precedence(Face face) {
    BoundaryTreatment treatment = faces.get(face);
    return switch (treatment.role()) {
      case OUTLET -> 0;
      case SLIP -> 1;
      case INLET -> 2;
      case WALL -> 4;
      case MOVING_WALL -> treatment.inset() > 0 ? 3 : 5;
    };
  }

  /** Returns the signed distance to the nearest body. */
  public double distance(Vec point) {
    double least = Double.POSITIVE_INFINITY;
    for (Body body : bodies) {
      least = Math.min(least, distance(body, point));
    }
    return least;
  }

  double distance(Body body, Vec point) {
    double distance = body.shape().distance(wrap(point, 0), wrap(point, 1), wrap(point, 2));
    if (Double.isNaN(distance)) {
      throw new IllegalArgumentException(
          "the distance to " + body.shape() + " is NaN at " + point + "; define it everywhere");
    }
    return distance;
  }

  private double wrap(Vec point, int axis) {
    double coordinate = point.get(axis);
    int size = grid.size(axis);
    return grid.isPeriodic(axis)
        ? coordinate - size * Math.floor((coordinate + 0.5) / size)
        : coordinate;
  }

  public Body nearestBody(Vec point) {
    return Collections.min(bodies, Comparator.comparingDouble(body -> distance(body, point)));
  }

  /** Returns the direction in which the distance grows fastest, if there is one. */
  public Optional<Vec> normal(Vec point) {
    Vec gradient = Vec.ZERO;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      Vec e = Vec.of(Offset.along(axis, 1));
      gradient = gradient.plus(distance(point.plus(1e-4, e)) - distance(point.plus(-1e-4, e)), e);
    }
    return gradient.unit();
  }

  /** Returns how far a ray from inside a body runs to the surface, by bisection up to a limit. */
  public double depth(Vec inside, Vec direction, double limit) {
    double solid = 0;
    double fluid = limit;
    for (int n = 0; n < 50; n++) {
      double middle = (solid + fluid) / 2;
      if (distance(inside.plus(middle, direction)) <= 0) {
        solid = middle;
      } else {
        fluid = middle;
      }
    }
    return solid;
  }
}
