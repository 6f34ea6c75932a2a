package io.github.slbm.internal.mesh;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Vec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The solid that triangles enclose, whatever their faults, and the sheets among them. */
public final class Mesh {

  /** A flat sheet wraps the points beside it half, and must leave them outside. */
  private static final double LEAST_WINDING = 0.55;

  /** As steep as keeps the distance to a bridged hole from exceeding the true one. */
  private static final double BRIDGE_SLOPE = 2.3;

  public final List<String> findings;
  public final Vec low;
  public final Vec high;

  private final Triangles solid;
  private final Triangles sheets;
  private final List<int[]> lids;
  private final Holes holes;
  private final Map<Integer, Double> buried;

  /** The solid's triangles that are not buried, and the sheets. */
  private final Tree surface;

  /** Null if there are only sheets. */
  private final Winding winding;

  /** Takes the triangles over. */
  public Mesh(Triangles triangles) throws IOException {
    Repair repair = new Repair(triangles);
    findings = List.copyOf(repair.findings);
    low = repair.box.low;
    high = repair.box.high;
    holes = repair.holes;
    lids = repair.lids;
    solid = triangles;
    sheets = repair.sheets;
    Tree tree = new Tree(solid.count > 0 ? solid : sheets);
    winding = solid.count > 0 ? new Winding(tree) : null;
    Exposure exposure =
        new Exposure(
            solid,
            repair.parts,
            tree,
            this::isInside,
            2 * Repair.CRACK * repair.box.diagonal().length());
    buried = exposure.buried;
    boolean plain = solid.count == 0 || (buried.isEmpty() && sheets.count == 0);
    surface =
        plain
            ? tree
            : withSheets(
                exposure.exposed.count > 0
                    ? exposure.exposed
                    : solid.only(IntStream.range(0, solid.count)));
  }

  private Tree withSheets(Triangles own) {
    IntStream.range(0, sheets.count).forEach(triangle -> own.add(sheets, triangle));
    return new Tree(own);
  }

  /** Returns the distance to the file's own triangles, buried ones too. */
  public Shape asSheet() {
    int own = solid.count - lids.stream().mapToInt(lid -> lid.length).sum();
    return (lids.isEmpty() && buried.isEmpty()
            ? surface
            : withSheets(solid.only(IntStream.range(0, own))))
        ::distance;
  }

  private boolean isInside(Vec point) {
    boolean nearHole = holes.openEdges > 0 && holes.matterAt(point);
    return nearHole
        ? Math.abs(winding.at(point)) > LEAST_WINDING
        : winding.ofClosed(point.x(), point.y(), point.z()) != 0;
  }

  public double distance(double x, double y, double z) {
    double distance = surface.distance(x, y, z);
    if (solid.count == 0) {
      return distance;
    }
    // Any point this near is on the same side, and an odd one keeps the ray off the edges.
    Vec aside = new Vec(x, y + 0.4142 * distance, z + 0.7183 * distance);
    if (holes.openEdges == 0 || !holes.matterAt(aside)) {
      return distance > 0 && winding.ofClosed(aside.x(), aside.y(), aside.z()) == 0
          ? distance
          : 0 - distance;
    }
    double side = BRIDGE_SLOPE * (LEAST_WINDING - Math.abs(winding.at(x, y, z)));
    return distance * Math.max(-1, Math.min(1, side));
  }

  /** An end of a passage, and what is to be cut off beyond it. */
  public record End(Aperture opening, Optional<Shape> plug) {}

  /**
   * Returns the ends that it has as a passage, the largest first. Rounded ones count only if too
   * few are flat for a flow.
   */
  public List<End> ends() {
    List<Aperture> flat = new Ends(solid, lids, buried, this).find();
    List<End> all = new ArrayList<>(flat.size() < 2 ? Domes.of(this, solid, flat) : List.of());
    flat.forEach(opening -> all.add(new End(opening, Optional.empty())));
    double largest = all.stream().mapToDouble(end -> end.opening.area()).max().orElse(0);
    // Ends of one size, but for round-off, go by their places.
    all.sort(
        Comparator.comparingDouble((End end) -> -Math.rint(1e3 * end.opening.area() / largest))
            .thenComparingDouble(end -> end.opening.centre.dot(new Vec(1, 1e-2, 1e-4))));
    return all;
  }

  /** Returns how far a point lies inside. */
  double depth(Vec point) {
    return -distance(point.x(), point.y(), point.z());
  }

  /** Returns how far a ray runs within the solid, to a tenth of the way at which it starts. */
  double way(Vec point, Vec direction, double start) {
    double way = start;
    double free = depth(point.plus(way, direction));
    for (int n = 0; n < 200 && free > 0.1 * start; n++) {
      way += free;
      free = depth(point.plus(way, direction));
    }
    return way + Math.max(0, free);
  }

  /** Returns the least coordinate, or the greatest, that it has along an axis after a move. */
  public double extreme(UnaryOperator<Vec> move, int axis, boolean greatest) {
    DoubleSummaryStatistics range =
        IntStream.range(0, solid.vertices)
            .mapToDouble(vertex -> move.apply(solid.point(vertex)).get(axis))
            .summaryStatistics();
    return greatest ? range.getMax() : range.getMin();
  }
}
