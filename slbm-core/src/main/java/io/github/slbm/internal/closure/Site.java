package io.github.slbm.internal.closure;

import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A node that a treatment sets, with its two probes.
 *
 * @param order sites are set in ascending order: bodies, faces, edges, corners
 * @param surface where the normal meets the surface, within the domain
 * @param points the node itself, and then the probes
 * @param resolved whether the fluid in front of it was wide enough for the probes
 */
public record Site(
    Offset node,
    Treatment treatment,
    int order,
    Vec surface,
    Vec normal,
    List<Point> points,
    boolean resolved) {
  /**
   * A weighted mean of nodes, given relative to the site's node, at a distance from the surface.
   */
  public record Point(double distance, Map<Offset, Double> weights) {
    /**
     * Returns the point at a distance along a normal from the surface, which lies a depth along it
     * from a node. It is interpolated from those corners of its cell that the node can see, if
     * enough of them are.
     */
    public static Optional<Point> probe(
        Vec normal, double depth, double distance, Predicate<Offset> isSeen) {
      Map<Offset, Double> weights = Corners.around(normal.times(depth + distance));
      weights.keySet().removeIf(isSeen.negate());
      double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
      if (total < 0.1) {
        return Optional.empty();
      }
      weights.replaceAll((corner, weight) -> weight / total);
      double reached = 0;
      for (Map.Entry<Offset, Double> corner : weights.entrySet()) {
        reached += corner.getValue() * Vec.of(corner.getKey()).dot(normal);
      }
      return Optional.of(new Point(reached - depth, weights));
    }

    public static Point at(double distance, Offset offset) {
      return new Point(distance, Map.of(offset, 1.0));
    }
  }
}
