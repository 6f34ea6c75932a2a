package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Closes the holes of a mesh whose rims are flat, each in the plane of its rim. */
final class Rims {
  /** A rim is flat if it leaves its plane by no more than this share of its radius. */
  static final double GREATEST_WARP = 0.25;

  /** A loop with a smaller area, over the square of its length, is a crack. */
  private static final double SLIT = 1e-3;

  private Rims() {}

  /** Returns the triangles of each lid that was added. The triangles of each part must agree. */
  static List<int[]> close(Triangles mesh) {
    Edges edges = new Edges(mesh);
    List<List<Vec>> rims =
        edges.loops(edges.open.stream().filter(side -> edges.partners[side] < 0)).stream()
            .map(
                loop ->
                    IntStream.range(0, loop.length)
                        .mapToObj(n -> mesh.point(loop[loop.length - 1 - n]))
                        .toList())
            .filter(Rims::isFlat)
            .toList();
    if (rims.isEmpty()) {
      return List.of();
    }
    Winding winding = new Winding(new Tree(mesh));
    List<int[]> lids = new ArrayList<>();
    for (List<Vec> rim : rims) {
      Triangles lid = new Triangles();
      EarClipping.addTo(lid, rim);
      if (isOverHole(lid, winding, warp(rim) + 0.01 * Math.sqrt(EarClipping.area(rim).length()))) {
        lids.add(IntStream.range(mesh.count, mesh.count + lid.count).toArray());
        IntStream.range(0, lid.count).forEach(triangle -> mesh.add(lid, triangle));
      }
    }
    return lids;
  }

  private static boolean isFlat(List<Vec> rim) {
    double area = EarClipping.area(rim).length();
    double length =
        IntStream.range(0, rim.size())
            .mapToDouble(n -> rim.get(n).plus(-1, rim.get((n + 1) % rim.size())).length())
            .sum();
    return area > SLIT * length * length && warp(rim) < GREATEST_WARP * Math.sqrt(area / Math.PI);
  }

  /** Returns half of the range of a rim's heights over its plane. */
  static double warp(List<Vec> rim) {
    Vec area = EarClipping.area(rim);
    DoubleSummaryStatistics heights =
        rim.stream()
            .mapToDouble(at -> at.plus(-1, rim.get(0)).dot(area) / area.length())
            .summaryStatistics();
    return (heights.getMax() - heights.getMin()) / 2;
  }

  /**
   * The surface wraps the points of a hole by about a half. Where only a crack runs round, they lie
   * inside, or on a face.
   */
  private static boolean isOverHole(Triangles lid, Winding winding, double aside) {
    int largest =
        IntStream.range(0, lid.count)
            .boxed()
            .max(Comparator.comparingDouble(triangle -> lid.area(triangle).length()))
            .orElseThrow();
    double front = winding.at(lid.centre(largest).plus(aside, lid.normal(largest)));
    double back = winding.at(lid.centre(largest).plus(-aside, lid.normal(largest)));
    return Math.abs(front - back) < 0.5
        && Math.abs(Math.IEEEremainder((front + back) / 2, 1)) > 0.15;
  }
}
