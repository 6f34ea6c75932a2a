package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.io.IOException;
import java.util.List;

/** The solid that triangles enclose, whatever their faults. */
public final class Mesh {
  /** A flat sheet wraps the points beside it half, and must leave them outside. */
  private static final double LEAST_WINDING = 0.55;

  /** As steep as keeps the distance to a bridged hole from exceeding the true one. */
  private static final double BRIDGE_SLOPE = 2.3;

  public final List<String> findings;
  public final Vec low;
  public final Vec high;
  private final Holes holes;
  private final boolean sheet;
  private final Tree tree;
  private final Winding winding;

  /** Takes the triangles over. */
  public Mesh(Triangles triangles) throws IOException {
    Repair repair = new Repair(triangles);
    if (triangles.count == 0) {
      throw new IOException("none of its triangles has an area; export it again");
    }
    findings = List.copyOf(repair.findings);
    low = repair.box.low;
    high = repair.box.high;
    holes = repair.holes;
    sheet = repair.sheet;
    tree = new Tree(triangles);
    winding = new Winding(tree);
  }

  public double unsignedDistance(double x, double y, double z) {
    return tree.distance(x, y, z);
  }

  public double distance(double x, double y, double z) {
    double distance = tree.distance(x, y, z);
    if (sheet) {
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
}
