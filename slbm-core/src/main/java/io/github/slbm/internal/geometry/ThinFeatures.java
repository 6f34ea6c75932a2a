package io.github.slbm.internal.geometry;

import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;

/** Finds where a slab's grid is too coarse for the bodies. */
public final class ThinFeatures {
  private static final int SAMPLES_PER_LINK = 16;

  private final NodeMap map;
  private final Geometry geometry;
  private final List<Offset> found = new ArrayList<>();

  private ThinFeatures(NodeMap map) {
    this.map = map;
    geometry = map.geometry();
  }

  /** Returns the slab's own nodes at a sliver of solid or of fluid. */
  public static List<Offset> in(NodeMap map, List<Site> sites) {
    ThinFeatures features = new ThinFeatures(map);
    if (!map.geometry().bodies().isEmpty()) {
      map.layout().forEachHeld(features::inspect);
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
    for (int axis = 0; axis < geometry.grid().dimensions(); axis++) {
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
    if (!map.isFluid(node.plus(step)) || geometry.distance(start) > 1) {
      return false;
    }
    for (int n = 1; n < SAMPLES_PER_LINK; n++) {
      Vec point = start.plus((double) n / SAMPLES_PER_LINK, Vec.of(step));
      if (geometry.distance(point) < 0.5 / SAMPLES_PER_LINK) {
        return facesAlong(start, axis) && facesAlong(start.plus(1, Vec.of(step)), axis);
      }
    }
    return false;
  }

  private boolean facesAlong(Vec point, int axis) {
    return geometry.normal(point).filter(normal -> Math.abs(normal.get(axis)) > 0.7).isPresent();
  }
}
