package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;

/**
 * How often a surface wraps a point: 1 inside, 0 outside, and in between near a hole. It is the
 * solid angle over 4π, with distant boxes taken as dipoles (Barill et al., ACM Trans. Graph. 37
 * (2018) 43).
 */
final class Winding {
  /** A box counts as distant beyond this many of its radii. */
  private static final double DISTANT = 2;

  /** A ray that misses an edge by a smaller share of a triangle settles nothing. */
  private static final double GRAZING = 1e-9;

  private final Tree tree;

  /**
   * By node: its areas summed as vectors, their centre, their plain sum, and its squared radius.
   */
  private final double[] dipoles;

  Winding(Tree tree) {
    this.tree = tree;
    dipoles = new double[tree.boxes.length / 6 * 8];
    gather(1, 0, tree.count);
  }

  private void gather(int node, int from, int to) {
    int at = 8 * node;
    if (to - from > Tree.LEAF) {
      gather(2 * node, from, (from + to) >>> 1);
      gather(2 * node + 1, (from + to) >>> 1, to);
      for (int child = 2 * at; child <= 2 * at + 8; child += 8) {
        add(at, vector(child), vector(child + 3), dipoles[child + 6]);
      }
    }
    for (int n = from; to - from <= Tree.LEAF && n < to; n++) {
      Vec u = tree.corner(n, 1).plus(-1, tree.corner(n, 0));
      Vec v = tree.corner(n, 2).plus(-1, tree.corner(n, 0));
      Vec area = u.cross(v).times(0.5);
      add(at, area, tree.corner(n, 0).plus(1.0 / 3, u.plus(1, v)), area.length());
    }
    for (int axis = 0; axis < 3; axis++) {
      double centre = dipoles[at + 3 + axis];
      dipoles[at + 7] +=
          Math.pow(
              Math.max(
                  centre - tree.boxes[6 * node + axis], tree.boxes[6 * node + 3 + axis] - centre),
              2);
    }
  }

  private Vec vector(int at) {
    return new Vec(dipoles[at], dipoles[at + 1], dipoles[at + 2]);
  }

  private void add(int at, Vec area, Vec centre, double size) {
    dipoles[at + 6] += size;
    double share = dipoles[at + 6] == 0 ? 1 : size / dipoles[at + 6];
    for (int axis = 0; axis < 3; axis++) {
      dipoles[at + axis] += area.get(axis);
      dipoles[at + 3 + axis] += share * (centre.get(axis) - dipoles[at + 3 + axis]);
    }
  }

  double at(Vec point) {
    return at(point.x(), point.y(), point.z());
  }

  double at(double x, double y, double z) {
    return angle(1, 0, tree.count, x, y, z) / (4 * Math.PI);
  }

  private double angle(int node, int from, int to, double x, double y, double z) {
    int at = 8 * node;
    double dx = dipoles[at + 3] - x;
    double dy = dipoles[at + 4] - y;
    double dz = dipoles[at + 5] - z;
    double squared = dx * dx + dy * dy + dz * dz;
    if (squared > DISTANT * DISTANT * dipoles[at + 7]) {
      return (dipoles[at] * dx + dipoles[at + 1] * dy + dipoles[at + 2] * dz)
          / (squared * Math.sqrt(squared));
    }
    if (to - from > Tree.LEAF) {
      int middle = (from + to) >>> 1;
      return angle(2 * node, from, middle, x, y, z) + angle(2 * node + 1, middle, to, x, y, z);
    }
    double sum = 0;
    for (int triangle = from; triangle < to; triangle++) {
      sum += angle(triangle, new Vec(x, y, z));
    }
    return sum;
  }

  /** Van Oosterom and Strackee's formula. */
  private double angle(int triangle, Vec point) {
    Vec a = tree.corner(triangle, 0).plus(-1, point);
    Vec b = tree.corner(triangle, 1).plus(-1, point);
    Vec c = tree.corner(triangle, 2).plus(-1, point);
    double la = a.length();
    double lb = b.length();
    double lc = c.length();
    return 2
        * Math.atan2(
            a.dot(b.cross(c)), la * lb * lc + a.dot(b) * lc + b.dot(c) * la + c.dot(a) * lb);
  }

  /**
   * Returns the same for a closed surface, faster: by the faces that a ray along an axis leaves
   * through. Beside a wall along x, another axis serves.
   */
  double ofClosed(double x, double y, double z) {
    Vec point = new Vec(x, y, z);
    for (int axis = 0; axis < 3; axis++) {
      int heading = 2 * point.get(axis) > tree.boxes[6 + axis] + tree.boxes[9 + axis] ? 1 : -1;
      double crossings = crossings(1, 0, tree.count, point, axis, heading);
      if (!Double.isNaN(crossings)) {
        return crossings;
      }
    }
    return Math.rint(at(x, y, z));
  }

  /** Here x stands for the ray's axis, and y and z for the next two. */
  private double crossings(int node, int from, int to, Vec point, int axis, int heading) {
    int second = axis == 2 ? 0 : axis + 1;
    int third = 3 - axis - second;
    double x = point.get(axis);
    double y = point.get(second);
    double z = point.get(third);
    double[] box = tree.boxes;
    int at = 6 * node;
    boolean behind = heading > 0 ? x > box[at + 3 + axis] : x < box[at + axis];
    if (behind
        || y < box[at + second]
        || y > box[at + 3 + second]
        || z < box[at + third]
        || z > box[at + 3 + third]
        || tree.oriented.missesLine(node, point, axis)) {
      return 0;
    }
    if (to - from > Tree.LEAF) {
      int middle = (from + to) >>> 1;
      return crossings(2 * node, from, middle, point, axis, heading)
          + crossings(2 * node + 1, middle, to, point, axis, heading);
    }
    double sum = 0;
    double[] p = tree.corners;
    for (int n = 9 * from; n < 9 * to; n += 9) {
      // Seen along the ray: twice the area that it spans with each edge.
      int ys = n + second;
      int zs = n + third;
      double a = (p[ys + 3] - y) * (p[zs + 6] - z) - (p[zs + 3] - z) * (p[ys + 6] - y);
      double b = (p[ys + 6] - y) * (p[zs] - z) - (p[zs + 6] - z) * (p[ys] - y);
      double c = (p[ys] - y) * (p[zs + 3] - z) - (p[zs] - z) * (p[ys + 3] - y);
      double margin = GRAZING * (Math.abs(a) + Math.abs(b) + Math.abs(c));
      boolean rises = a > margin || b > margin || c > margin;
      boolean falls = a < -margin || b < -margin || c < -margin;
      if (rises && falls) {
        continue;
      }
      if (Math.abs(a) <= margin || Math.abs(b) <= margin || Math.abs(c) <= margin) {
        return Double.NaN;
      }
      double met = (a * p[n + axis] + b * p[n + 3 + axis] + c * p[n + 6 + axis]) / (a + b + c);
      sum += heading * (met - x) > 0 ? heading * Math.signum(a) : 0;
    }
    return sum;
  }
}
