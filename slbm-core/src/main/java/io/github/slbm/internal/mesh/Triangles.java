package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Triangles as they are read. Corners at the same place become one vertex. */
public final class Triangles {
  /** They take about 150 bytes each while they are sorted. */
  public static final int MOST = 20_000_000;

  /** Three coordinates for each vertex, and three vertices for each triangle. */
  double[] points = new double[48];

  int[] corners = new int[48];
  int vertices;
  int count;

  /** By hash: one more than the number of a vertex, or 0. */
  private int[] table = new int[64];

  /** Adds a triangle from nine coordinates. */
  public void add(double[] coordinates) {
    if (3 * count == corners.length) {
      corners = Arrays.copyOf(corners, 2 * corners.length);
    }
    for (int corner = 0; corner < 3; corner++) {
      // Adding 0 turns −0 into 0.
      corners[3 * count + corner] =
          vertex(
              coordinates[3 * corner] + 0.0,
              coordinates[3 * corner + 1] + 0.0,
              coordinates[3 * corner + 2] + 0.0);
    }
    count++;
  }

  void add(Vec a, Vec b, Vec c) {
    add(new double[] {a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z()});
  }

  void add(Triangles other, int triangle) {
    add(other.corner(triangle, 0), other.corner(triangle, 1), other.corner(triangle, 2));
  }

  /** Keeps the triangles that pass a test, in their order. */
  void retain(IntPredicate test) {
    int kept = 0;
    for (int triangle = 0; triangle < count; triangle++) {
      if (test.test(triangle)) {
        System.arraycopy(corners, 3 * triangle, corners, 3 * kept++, 3);
      }
    }
    count = kept;
  }

  Triangles only(IntStream triangles) {
    Triangles some = new Triangles();
    triangles.forEach(triangle -> some.add(this, triangle));
    return some;
  }

  Vec centre(int triangle) {
    return corner(triangle, 0)
        .plus(1, corner(triangle, 1))
        .plus(1, corner(triangle, 2))
        .times(1.0 / 3);
  }

  Vec normal(int triangle) {
    Vec area = area(triangle);
    return area.length() > 0 ? area.times(1 / area.length()) : Vec.ZERO;
  }

  public int count() {
    return count;
  }

  private int vertex(double x, double y, double z) {
    int slot = slot(x, y, z);
    if (table[slot] > 0) {
      return table[slot] - 1;
    }
    if (3 * vertices == points.length) {
      points = Arrays.copyOf(points, 2 * points.length);
    }
    points[3 * vertices] = x;
    points[3 * vertices + 1] = y;
    points[3 * vertices + 2] = z;
    table[slot] = ++vertices;
    if (2 * vertices > table.length) {
      table = new int[2 * table.length];
      for (int n = 0; n < vertices; n++) {
        table[slot(points[3 * n], points[3 * n + 1], points[3 * n + 2])] = n + 1;
      }
    }
    return vertices - 1;
  }

  private int slot(double x, double y, double z) {
    long hash =
        mix(
            mix(mix(Double.doubleToLongBits(x)) + Double.doubleToLongBits(y))
                + Double.doubleToLongBits(z));
    for (int slot = (int) hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      int at = 3 * (table[slot] - 1);
      if (at < 0 || (points[at] == x && points[at + 1] == y && points[at + 2] == z)) {
        return slot;
      }
    }
  }

  private static long mix(long bits) {
    long spread = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> 32);
  }

  Vec point(int vertex) {
    return new Vec(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
  }

  Vec corner(int triangle, int corner) {
    return point(corners[3 * triangle + corner]);
  }

  /** Returns the normal times the area. */
  Vec area(int triangle) {
    Vec first = corner(triangle, 0);
    return corner(triangle, 1)
        .plus(-1, first)
        .cross(corner(triangle, 2).plus(-1, first))
        .times(0.5);
  }

  void flip(int triangle) {
    int first = corners[3 * triangle];
    corners[3 * triangle] = corners[3 * triangle + 1];
    corners[3 * triangle + 1] = first;
  }
}
