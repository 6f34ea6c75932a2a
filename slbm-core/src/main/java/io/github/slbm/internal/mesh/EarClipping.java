package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a polygon that is nearly flat, and need not be convex, into triangles. */
public final class EarClipping {
  private final List<Vec> corners;
  private final Vec normal;
  private final int[] before;
  private final int[] after;
  private final BitSet reflex = new BitSet();

  private EarClipping(List<Vec> corners) {
    this.corners = corners;
    normal = area(corners);
    int count = corners.size();
    before = IntStream.range(0, count).map(n -> (n + count - 1) % count).toArray();
    after = IntStream.range(0, count).map(n -> (n + 1) % count).toArray();
    IntStream.range(0, count).forEach(this::classify);
  }

  /** Returns the normal times the area. */
  static Vec area(List<Vec> corners) {
    Vec sum = Vec.ZERO;
    for (int n = 2; n < corners.size(); n++) {
      sum =
          sum.plus(
              0.5,
              corners
                  .get(n - 1)
                  .plus(-1, corners.get(0))
                  .cross(corners.get(n).plus(-1, corners.get(0))));
    }
    return sum;
  }

  /** Begins at the least corner, so that a square gets the same diagonal in both windings. */
  public static void addTo(Triangles mesh, List<Vec> corners) {
    if (corners.size() == 3) {
      mesh.add(corners.get(0), corners.get(1), corners.get(2));
      return;
    }
    Comparator<Vec> order =
        Comparator.comparingDouble(Vec::x).thenComparingDouble(Vec::y).thenComparingDouble(Vec::z);
    new EarClipping(corners).clip(mesh, corners.indexOf(Collections.min(corners, order)));
  }

  private void clip(Triangles mesh, int first) {
    int corner = first;
    // A polygon that crosses itself may have no ear.
    boolean hopeless = false;
    for (int left = corners.size(), passed = 0; left >= 3; corner = after[corner]) {
      hopeless |= passed > left;
      if (hopeless || left == 3 || isEar(corner)) {
        mesh.add(corners.get(before[corner]), corners.get(corner), corners.get(after[corner]));
        after[before[corner]] = after[corner];
        before[after[corner]] = before[corner];
        reflex.clear(corner);
        classify(before[corner]);
        classify(after[corner]);
        corner = after[corner];
        left--;
        passed = 0;
      } else {
        passed++;
      }
    }
  }

  private double turn(int a, int b, int c) {
    return corners
        .get(b)
        .plus(-1, corners.get(a))
        .cross(corners.get(c).plus(-1, corners.get(a)))
        .dot(normal);
  }

  private void classify(int corner) {
    reflex.set(corner, turn(before[corner], corner, after[corner]) <= 0);
  }

  private boolean isEar(int corner) {
    int a = before[corner];
    int c = after[corner];
    return !reflex.get(corner)
        && reflex.stream()
            .noneMatch(
                other ->
                    other != a
                        && other != c
                        && turn(a, corner, other) >= 0
                        && turn(corner, c, other) >= 0
                        && turn(c, a, other) >= 0);
  }
}
