package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Triangles in nested boxes. Node 1 holds all, and the nodes 2n and 2n + 1 each hold half of what
 * node n does.
 */
final class Tree {
  static final int LEAF = 4;

  /** Nine coordinates for each triangle, in the order of the leaves. */
  final double[] corners;

  /** By node: the lower corner of its box, and the upper. */
  final double[] boxes;

  final int count;
  final OrientedBoxes oriented;

  /** By place among the leaves: the triangle's number in the mesh. */
  private final int[] order;

  Tree(Triangles mesh) {
    count = mesh.count;
    double[] centres = new double[3 * count];
    for (int n = 0; n < 9 * count; n++) {
      centres[n / 9 * 3 + n % 3] += mesh.points[3 * mesh.corners[n / 3] + n % 3];
    }
    order = IntStream.range(0, count).toArray();
    sort(order, centres, 0, count);
    corners = new double[9 * count];
    for (int n = 0; n < 3 * count; n++) {
      System.arraycopy(mesh.points, 3 * mesh.corners[3 * order[n / 3] + n % 3], corners, 3 * n, 3);
    }
    boxes = new double[6 * 4 * Integer.highestOneBit(Math.max(1, (count - 1) / LEAF))];
    enclose(1, 0, count);
    oriented = new OrientedBoxes(this);
  }

  /** Puts the lower half along the longest side first. */
  private static void sort(int[] order, double[] centres, int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int longest = 0;
    double length = -1;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int n = from; n < to; n += 1 + (to - from) / 64) {
        low = Math.min(low, centres[3 * order[n] + axis]);
        high = Math.max(high, centres[3 * order[n] + axis]);
      }
      longest = high - low > length ? axis : longest;
      length = Math.max(length, high - low);
    }
    int middle = (from + to) >>> 1;
    select(order, centres, longest, from, to - 1, middle);
    sort(order, centres, from, middle);
    sort(order, centres, middle, to);
  }

  /** Hoare's selection. */
  private static void select(
      int[] order, double[] centres, int axis, int low, int high, int wanted) {
    while (low < high) {
      double pivot = centres[3 * order[low + (int) (0.382 * (high - low))] + axis];
      int left = low;
      int right = high;
      while (left <= right) {
        while (centres[3 * order[left] + axis] < pivot) {
          left++;
        }
        while (centres[3 * order[right] + axis] > pivot) {
          right--;
        }
        if (left <= right) {
          int swapped = order[left];
          order[left++] = order[right];
          order[right--] = swapped;
        }
      }
      low = wanted > right ? left : low;
      high = wanted < left ? right : high;
    }
  }

  private void enclose(int node, int from, int to) {
    boolean leaf = to - from <= LEAF;
    if (!leaf) {
      enclose(2 * node, from, (from + to) >>> 1);
      enclose(2 * node + 1, (from + to) >>> 1, to);
    }
    double[] points = leaf ? corners : boxes;
    int first = leaf ? 9 * from : 12 * node;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int n = first + axis; n < (leaf ? 9 * to : first + 12); n += 3) {
        low = Math.min(low, points[n]);
        high = Math.max(high, points[n]);
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }

  Vec corner(int triangle, int corner) {
    int at = 9 * triangle + 3 * corner;
    return new Vec(corners[at], corners[at + 1], corners[at + 2]);
  }

  /** Passes on the numbers of the triangles that may meet a box. */
  void forEachIn(Bounds box, IntConsumer action) {
    forEachIn(1, 0, count, box, action);
  }

  private void forEachIn(int node, int from, int to, Bounds box, IntConsumer action) {
    for (int axis = 0; axis < 3; axis++) {
      if (boxes[6 * node + axis] > box.high.get(axis)
          || boxes[6 * node + 3 + axis] < box.low.get(axis)) {
        return;
      }
    }
    if (to - from <= LEAF) {
      IntStream.range(from, to).forEach(n -> action.accept(order[n]));
    } else {
      forEachIn(2 * node, from, (from + to) >>> 1, box, action);
      forEachIn(2 * node + 1, (from + to) >>> 1, to, box, action);
    }
  }

  /** Returns the distance from a point to the nearest triangle. */
  double distance(double x, double y, double z) {
    return Math.sqrt(nearest(1, 0, count, x, y, z, Double.POSITIVE_INFINITY));
  }

  private double nearest(int node, int from, int to, double x, double y, double z, double least) {
    if (to - from <= LEAF) {
      for (int triangle = from; triangle < to; triangle++) {
        least = toTriangle(9 * triangle, x, y, z, least);
      }
      return least;
    }
    int middle = (from + to) >>> 1;
    double lower = toBox(2 * node, x, y, z);
    double upper = toBox(2 * node + 1, x, y, z);
    int nearer = lower <= upper ? 0 : 1;
    for (int turn = 0; turn < 2; turn++) {
      int child = nearer ^ turn;
      if ((child == 0 ? lower : upper) < least) {
        least =
            nearest(
                2 * node + child,
                child == 0 ? from : middle,
                child == 0 ? middle : to,
                x,
                y,
                z,
                least);
      }
    }
    return least;
  }

  /** This and the next two give squared distances. */
  double toBox(int node, double x, double y, double z) {
    double dx = beyond(x, boxes[6 * node], boxes[6 * node + 3]);
    double dy = beyond(y, boxes[6 * node + 1], boxes[6 * node + 4]);
    double dz = beyond(z, boxes[6 * node + 2], boxes[6 * node + 5]);
    double upright = dx * dx + dy * dy + dz * dz;
    double slanted = oriented.toBox(node, x, y, z);
    return slanted > upright ? slanted : upright;
  }

  /** Returns how far a value lies outside a range, without a branch. */
  private static double beyond(double value, double low, double high) {
    return (Math.abs(low - value) + (low - value) + (Math.abs(value - high) + (value - high))) / 2;
  }

  private double toTriangle(int at, double x, double y, double z, double least) {
    double px = x - corners[at];
    double py = y - corners[at + 1];
    double pz = z - corners[at + 2];
    double ux = corners[at + 3] - corners[at];
    double uy = corners[at + 4] - corners[at + 1];
    double uz = corners[at + 5] - corners[at + 2];
    double vx = corners[at + 6] - corners[at];
    double vy = corners[at + 7] - corners[at + 1];
    double vz = corners[at + 8] - corners[at + 2];
    double nx = uy * vz - uz * vy;
    double ny = uz * vx - ux * vz;
    double nz = ux * vy - uy * vx;
    double normal = nx * nx + ny * ny + nz * nz;
    double height = px * nx + py * ny + pz * nz;
    boolean sliver =
        normal <= 1e-20 * (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
    if (!sliver && height * height >= least * normal) {
      return least;
    }
    // The foot's shares of u and of v, times the squared normal.
    double s = nx * (py * vz - pz * vy) + ny * (pz * vx - px * vz) + nz * (px * vy - py * vx);
    double t = nx * (uy * pz - uz * py) + ny * (uz * px - ux * pz) + nz * (ux * py - uy * px);
    if (!sliver && s >= 0 && t >= 0 && s + t <= normal) {
      return height * height / normal;
    }
    if (t < 0 || sliver) {
      least = toSegment(px, py, pz, ux, uy, uz, least);
    }
    if (s < 0 || sliver) {
      least = toSegment(px, py, pz, vx, vy, vz, least);
    }
    return s + t > normal || sliver
        ? toSegment(px - ux, py - uy, pz - uz, vx - ux, vy - uy, vz - uz, least)
        : least;
  }

  private static double toSegment(
      double px, double py, double pz, double x, double y, double z, double least) {
    double along = px * x + py * y + pz * z;
    double length = x * x + y * y + z * z;
    double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    double dx = px - share * x;
    double dy = py - share * y;
    double dz = pz - share * z;
    double squared = dx * dx + dy * dy + dz * dz;
    return squared < least ? squared : least;
  }
}
