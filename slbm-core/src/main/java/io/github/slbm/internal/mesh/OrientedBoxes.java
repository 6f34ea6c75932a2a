package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A second box for each node of a tree, which lies along its triangles. Long thin ones at a slant
 * fill little of an upright box, so a search would open most of those. Meshes with few such
 * triangles get none.
 */
final class OrientedBoxes {
  /** A triangle is thin if its longest side is this many times its height. */
  private static final double THIN = 12;

  /** For each of three axes: its direction, and the centre and half length along it. */
  private static final int WIDTH = 15;

  private final Tree tree;
  private final double[] boxes;

  OrientedBoxes(Tree tree) {
    this.tree = tree;
    long thin =
        IntStream.range(0, tree.count)
            .filter(n -> longestSide(n).dot(longestSide(n)) > THIN * doubleArea(n).length())
            .count();
    boxes = new double[thin > 100 + tree.count / 20 ? tree.boxes.length / 6 * WIDTH : 0];
    if (boxes.length > 0) {
      enclose(1, 0, tree.count);
    }
  }

  private Vec side(int triangle, int side) {
    return tree.corner(triangle, (side + 1) % 3).plus(-1, tree.corner(triangle, side));
  }

  private Vec doubleArea(int triangle) {
    return side(triangle, 0).cross(side(triangle, 1));
  }

  private Vec longestSide(int triangle) {
    return longer(side(triangle, 0), longer(side(triangle, 1), side(triangle, 2)));
  }

  private static Vec longer(Vec first, Vec second) {
    return first.dot(first) >= second.dot(second) ? first : second;
  }

  /**
   * Returns the sum of the triangles' areas, and that of their longest sides, all taken one way.
   */
  private List<Vec> enclose(int node, int from, int to) {
    int middle = (from + to) >>> 1;
    List<List<Vec>> halves =
        to - from <= Tree.LEAF
            ? IntStream.range(from, to)
                .mapToObj(n -> List.of(doubleArea(n), longestSide(n)))
                .toList()
            : List.of(enclose(2 * node, from, middle), enclose(2 * node + 1, middle, to));
    Vec area = Vec.ZERO;
    Vec length = Vec.ZERO;
    for (List<Vec> half : halves) {
      area = area.plus(1, half.get(0));
      length = length.plus(length.dot(half.get(1)) < 0 ? -1 : 1, half.get(1));
    }
    Vec first = length.times(1 / length.length()).unit().orElse(new Vec(1, 0, 0));
    Vec second =
        first
            .cross(area.times(1 / area.length()))
            .unit()
            .map(any -> any.plus(-any.dot(first), first))
            .flatMap(Vec::unit)
            .orElse(first.across());
    List<Vec> axes = List.of(first, second, first.cross(second));
    for (int axis = 0; axis < 3; axis++) {
      measure(WIDTH * node + 5 * axis, axes.get(axis), from, to);
    }
    return List.of(area, length);
  }

  private void measure(int at, Vec axis, int from, int to) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    System.arraycopy(axis.toArray(), 0, boxes, at, 3);
    double size = 0;
    for (int n = 9 * from; n < 9 * to; n += 3) {
      double along = along(at, tree.corners[n], tree.corners[n + 1], tree.corners[n + 2]);
      low = Math.min(low, along);
      high = Math.max(high, along);
      size =
          Math.max(
              size,
              Math.abs(tree.corners[n])
                  + Math.abs(tree.corners[n + 1])
                  + Math.abs(tree.corners[n + 2]));
    }
    boxes[at + 3] = (low + high) / 2;
    boxes[at + 4] = (high - low) / 2 + 1e-14 * size;
  }

  private double along(int at, double x, double y, double z) {
    return boxes[at] * x + boxes[at + 1] * y + boxes[at + 2] * z;
  }

  /** Returns the squared distance from a point to a node's box, or 0 if there is none. */
  double toBox(int node, double x, double y, double z) {
    double sum = 0;
    for (int at = WIDTH * node; boxes.length > 0 && at < WIDTH * (node + 1); at += 5) {
      double beyond = Math.abs(along(at, x, y, z) - boxes[at + 3]) - boxes[at + 4];
      sum += (beyond + Math.abs(beyond)) * beyond / 2;
    }
    return sum;
  }

  /** Tells whether a line along an axis is sure to miss a node's box. */
  boolean missesLine(int node, Vec point, int axis) {
    double enters = Double.NEGATIVE_INFINITY;
    double leaves = Double.POSITIVE_INFINITY;
    for (int at = WIDTH * node; boxes.length > 0 && at < WIDTH * (node + 1); at += 5) {
      double way = boxes[at + 3] - along(at, point.x(), point.y(), point.z());
      double first = (way - boxes[at + 4]) / boxes[at + axis];
      double second = (way + boxes[at + 4]) / boxes[at + axis];
      enters = Math.max(enters, Math.min(first, second));
      leaves = Math.min(leaves, Math.max(first, second));
    }
    return enters > leaves;
  }
}
