package io.github.slbm.internal.geometry;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the normal and the probes of boundary nodes. */
public final class Sites {
  /** From this far out, the cell around a probe is clear of a convex body: √2 in 2D, √3 in 3D. */
  private static final double[] FIRST_PROBE = {0, 0, 1.5, 1.75};

  private static final double PROBE_SPACING = 1;
  private static final double LEAST_SEPARATION = 0.4;

  private final NodeMap map;
  private final Geometry geometry;
  private final int dimensions;

  public Sites(NodeMap map) {
    this.map = map;
    geometry = map.geometry();
    dimensions = geometry.grid().dimensions();
  }

  public Site at(Offset node) {
    return map.isInBody(node) ? inBody(node) : onFace(node);
  }

  private Site onFace(Offset node) {
    List<Face> faces = geometry.facesAt(node);
    Face face = faces.get(faces.size() - 1);
    BoundaryTreatment treatment = geometry.faces().get(face);
    Offset inward = Geometry.inward(face);
    // A body may stand where the probes would be; the nearest fluid then serves for both.
    boolean clear = isProbe(node.plus(inward));
    Offset near = clear ? inward : fluidNeighbours(node).get(0);
    Offset far = clear && isProbe(node.plus(inward.times(2))) ? inward.times(2) : near;
    double inset = treatment.inset();
    Vec normal = Vec.of(inward);
    return new Site(
        node,
        treatment,
        faces.size(),
        home(node).plus(inset, normal),
        normal,
        List.of(
            Site.Point.at(-inset, Offset.ZERO),
            Site.Point.at(1 - inset, near),
            Site.Point.at(2 - inset, far)),
        true);
  }

  private boolean isProbe(Offset node) {
    return map.hasState(node) && !map.isInBody(node);
  }

  private Site inBody(Offset node) {
    List<Offset> fluid = fluidNeighbours(node);
    Vec towardsFluid = Vec.ZERO;
    for (Offset step : fluid) {
      towardsFluid = towardsFluid.plus(1, Vec.of(step));
    }
    Offset nearest = fluid.get(0);
    // The true normal fails at a ridge of the distance, and where it leads out of the domain.
    return Stream.of(geometry.normal(home(node)), towardsFluid.unit(), Vec.of(nearest).unit())
        .flatMap(Optional::stream)
        .flatMap(normal -> along(node, normal).stream())
        .findFirst()
        .orElseGet(() -> inGap(node, nearest));
  }

  private Optional<Site> along(Offset node, Vec normal) {
    double limit = FIRST_PROBE[dimensions];
    if (geometry.distance(home(node).plus(limit, normal)) <= 0) {
      return Optional.empty();
    }
    double depth = geometry.depth(home(node), normal, limit);
    Optional<Site.Point> near = probe(node, normal, depth, FIRST_PROBE[dimensions]);
    Optional<Site.Point> far = probe(node, normal, depth, FIRST_PROBE[dimensions] + PROBE_SPACING);
    if (near.isEmpty()
        || far.isEmpty()
        || near.get().distance() < LEAST_SEPARATION
        || far.get().distance() < near.get().distance() + LEAST_SEPARATION) {
      return Optional.empty();
    }
    return Optional.of(site(node, normal, depth, near.get(), far.get(), true));
  }

  /** With no room for probes, the surface moves onto the node and the nearest fluid serves. */
  private Site inGap(Offset node, Offset nearest) {
    Vec normal = Vec.of(nearest).unit().orElseThrow();
    return site(node, normal, 0, Site.Point.at(1, nearest), Site.Point.at(2, nearest), false);
  }

  private Site site(
      Offset node, Vec normal, double depth, Site.Point near, Site.Point far, boolean resolved) {
    Vec surface = home(node).plus(depth, normal);
    List<Site.Point> points = List.of(Site.Point.at(-depth, Offset.ZERO), near, far);
    return new Site(
        node, geometry.nearestBody(surface).treatment(), 0, surface, normal, points, resolved);
  }

  /** Interpolates linearly along each axis, from those corners of the cell that are fluid. */
  private Optional<Site.Point> probe(Offset node, Vec normal, double depth, double distance) {
    Map<Offset, Double> weights = Corners.around(Vec.ZERO.plus(depth + distance, normal));
    weights.keySet().removeIf(corner -> !map.isFluid(node.plus(corner)));
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (total < 0.1) {
      return Optional.empty();
    }
    weights.replaceAll((corner, weight) -> weight / total);
    double reached = 0;
    for (Map.Entry<Offset, Double> corner : weights.entrySet()) {
      reached += corner.getValue() * Vec.of(corner.getKey()).dot(normal);
    }
    return Optional.of(new Site.Point(reached - depth, weights));
  }

  /** Returns the steps to the adjacent fluid nodes, the shortest first. */
  private List<Offset> fluidNeighbours(Offset node) {
    return map.neighbours().stream()
        .filter(step -> map.isFluid(node.plus(step)))
        .sorted(Comparator.comparingDouble(step -> Vec.of(step).length()))
        .toList();
  }

  private Vec home(Offset node) {
    return Vec.of(geometry.grid().wrap(node));
  }
}
