package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;

/** Finds where a block's grid is too coarse for the bodies whose treatments set nodes. */
final class NodeThinFeatures {
  private static final int SAMPLES_PER_LINK = 16;

  private final NodeMap map;
  private final Solids solids;
  private final List<Offset> found = new ArrayList<>();

  private NodeThinFeatures(NodeMap map) {
    this.map = map;
    solids = map.geometry().solids(Closure.NODES);
  }

  /** Returns the block's own nodes at a sliver of solid or of fluid. */
  static List<Offset> in(NodeMap map, List<NodeSite> sites) {
    NodeThinFeatures features = new NodeThinFeatures(map);
    if (!features.solids.isEmpty()) {
      map.layout().held.forEach(features::inspect);
      sites.stream()
          .filter(site -> !site.resolved() && map.layout().owns(site.node()))
          .forEach(site -> features.found.add(site.node()));
    }
    return features.found;
  }

  private void inspect(Offset node) {
    if (!map.layout().owns(node) || !map.hasState(node)) {
      return;
    }
    for (int axis = 0; axis < map.layout().grid.dimensions(); axis++) {
      if (map.isInBody(node) ? isOneNodeThick(node, axis) : slipsBetweenNodes(node, axis)) {
        found.add(node);
        return;
      }
    }
  }

  /** A smooth body is one node thick at its very tip; a sliver is so along its normal. */
  private boolean isOneNodeThick(Offset node, int axis) {
    Offset step = Offset.along(axis, 1);
    return map.isFluid(node.plus(step))
        && map.isFluid(node.plus(step.times(-1)))
        && facesAlong(Vec.of(node).plus(1, Vec.of(step)), axis);
  }

  private boolean slipsBetweenNodes(Offset node, int axis) {
    Vec start = Vec.of(node);
    Offset step = Offset.along(axis, 1);
    if (!map.isFluid(node.plus(step)) || solids.distance(start) > 1) {
      return false;
    }
    for (int n = 1; n < SAMPLES_PER_LINK; n++) {
      Vec point = start.plus((double) n / SAMPLES_PER_LINK, Vec.of(step));
      if (solids.distance(point) < 0.5 / SAMPLES_PER_LINK) {
        return facesAlong(start, axis) && facesAlong(start.plus(1, Vec.of(step)), axis);
      }
    }
    return false;
  }

  private boolean facesAlong(Vec point, int axis) {
    return solids.normal(point).filter(normal -> Math.abs(normal.get(axis)) > 0.7).isPresent();
  }
}
