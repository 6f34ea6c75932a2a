package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.List;
import java.util.Map;

/**
 * A node that a treatment sets, with its two probes.
 *
 * @param order sites are set in ascending order: bodies, faces, edges, corners
 * @param surface where the normal meets the surface, within the domain
 * @param points the node itself, and then the probes
 * @param resolved whether the fluid in front of it was wide enough for the probes
 */
record NodeSite(
    Offset node,
    BoundaryTreatment treatment,
    int order,
    Vec surface,
    Vec normal,
    List<Point> points,
    boolean resolved) {
  /**
   * A weighted mean of nodes, given relative to the site's node, at a distance from the surface.
   */
  record Point(double distance, Map<Offset, Double> weights) {
    static Point at(double distance, Offset offset) {
      return new Point(distance, Map.of(offset, 1.0));
    }
  }
}
