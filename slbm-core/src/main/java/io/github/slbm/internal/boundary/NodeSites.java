package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Finds the normal and the probes of boundary nodes. */
final class NodeSites {
  /** From this far out, the cell around a probe is clear of a convex body: √2 in 2D, √3 in 3D. */
  private static final double[] FIRST_PROBE = {0, 0, 1.5, 1.75};

  private static final double PROBE_SPACING = 1;
  private static final double LEAST_SEPARATION = 0.4;

  private final NodeMap map;
  private final BiPredicate<Offset, Offset> isCut;
  private final Geometry geometry;
  private final Solids solids;
  private final int dimensions;

  /** The test tells whether the link from a node along a step is cut. */
  NodeSites(NodeMap map, BiPredicate<Offset, Offset> isCut) {
    this.isCut = isCut;
    this.map = map;
    geometry = map.geometry();
    solids = geometry.solids(Closure.NODES);
    dimensions = geometry.grid().dimensions();
  }

  NodeSite at(Offset node) {
    return map.isInBody(node) ? inBody(node) : onFace(node);
  }

  private NodeSite onFace(Offset node) {
    List<Face> faces = geometry.facesAt(node);
    Face face = faces.get(faces.size() - 1);
    BoundaryTreatment treatment = geometry.treatmentAt(face, node);
    Offset inward = Geometry.inward(face);
    // A body may stand where the probes would be; the nearest fluid then serves for both.
    boolean clear = isProbe(node, inward);
    Offset near = clear ? inward : fluidNeighbours(node).get(0);
    Offset far = clear && isProbe(node.plus(inward), inward) ? inward.times(2) : near;
    double inset = treatment.inset();
    Vec normal = Vec.of(inward);
    return new NodeSite(
        node,
        treatment,
        faces.size(),
        geometry.fold(home(node).plus(inset, normal)),
        normal,
        List.of(
            NodeSite.Point.at(-inset, Offset.ZERO),
            NodeSite.Point.at(1 - inset, near),
            NodeSite.Point.at(2 - inset, far)),
        true);
  }

  private boolean isProbe(Offset from, Offset step) {
    int axis = step.x() != 0 ? 0 : step.y() != 0 ? 1 : 2;
    Offset node = from.plus(step);
    return map.hasState(node)
        && !map.isInBody(node)
        && map.isJoined(map.layout().cell(from), axis, map.layout().distance(step));
  }

  private NodeSite inBody(Offset node) {
    List<Offset> fluid = fluidNeighbours(node);
    Vec towardsFluid = Vec.ZERO;
    for (Offset step : fluid) {
      towardsFluid = towardsFluid.plus(1, Vec.of(step));
    }
    Offset nearest = fluid.get(0);
    // The true normal fails at a ridge of the distance, and where it leads out of the domain.
    return Stream.of(solids.normal(home(node)), towardsFluid.unit(), Vec.of(nearest).unit())
        .flatMap(Optional::stream)
        .flatMap(normal -> along(node, normal).stream())
        .findFirst()
        .orElseGet(() -> inGap(node, nearest));
  }

  private Optional<NodeSite> along(Offset node, Vec normal) {
    double limit = FIRST_PROBE[dimensions];
    if (solids.distance(home(node).plus(limit, normal)) <= 0) {
      return Optional.empty();
    }
    double depth = solids.depth(home(node), normal, limit);
    Optional<NodeSite.Point> near = probe(node, normal, depth, FIRST_PROBE[dimensions]);
    Optional<NodeSite.Point> far =
        probe(node, normal, depth, FIRST_PROBE[dimensions] + PROBE_SPACING);
    if (near.isEmpty()
        || far.isEmpty()
        || near.get().distance() < LEAST_SEPARATION
        || far.get().distance() < near.get().distance() + LEAST_SEPARATION) {
      return Optional.empty();
    }
    return Optional.of(site(node, normal, depth, near.get(), far.get(), true));
  }

  /** With no room for probes, the surface moves onto the node and the nearest fluid serves. */
  private NodeSite inGap(Offset node, Offset nearest) {
    Vec normal = Vec.of(nearest).unit().orElseThrow();
    return site(
        node, normal, 0, NodeSite.Point.at(1, nearest), NodeSite.Point.at(2, nearest), false);
  }

  private NodeSite site(
      Offset node,
      Vec normal,
      double depth,
      NodeSite.Point near,
      NodeSite.Point far,
      boolean resolved) {
    Vec surface = home(node).plus(depth, normal);
    List<NodeSite.Point> points = List.of(NodeSite.Point.at(-depth, Offset.ZERO), near, far);
    return new NodeSite(
        node,
        geometry.bodies().get(solids.nearest(surface)).treatment(),
        0,
        geometry.fold(surface),
        normal,
        points,
        resolved);
  }

  /** Interpolates linearly along each axis, from those corners of the cell that are fluid. */
  Optional<NodeSite.Point> probe(Offset node, Vec normal, double depth, double distance) {
    Map<Offset, Double> weights = Corners.around(normal.times(depth + distance));
    weights
        .keySet()
        .removeIf(corner -> !map.isFluid(node.plus(corner)) || isCut.test(node, corner));
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (total < 0.1) {
      return Optional.empty();
    }
    weights.replaceAll((corner, weight) -> weight / total);
    double reached = 0;
    for (Map.Entry<Offset, Double> corner : weights.entrySet()) {
      reached += corner.getValue() * Vec.of(corner.getKey()).dot(normal);
    }
    return Optional.of(new NodeSite.Point(reached - depth, weights));
  }

  /** Returns the steps to the adjacent fluid nodes, the shortest first and cut ones last. */
  private List<Offset> fluidNeighbours(Offset node) {
    return map.neighbours().stream()
        .filter(step -> map.isFluid(node.plus(step)))
        .sorted(
            Comparator.comparingDouble(
                step -> Vec.of(step).length() + (isCut.test(node, step) ? 1 : 0)))
        .toList();
  }

  private Vec home(Offset node) {
    return Vec.of(geometry.grid().wrap(node));
  }
}
