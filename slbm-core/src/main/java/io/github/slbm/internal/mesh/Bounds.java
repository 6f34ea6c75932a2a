package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.stream.IntStream;

/** The least box around some points. */
final class Bounds {
  Vec low = new Vec(1, 1, 1).times(Double.POSITIVE_INFINITY);
  Vec high = low.times(-1);

  /** Returns that of some points, with a margin. */
  static Bounds of(List<Vec> points, double margin) {
    Bounds box = new Bounds();
    points.forEach(box::add);
    box.low = box.low.plus(-margin, new Vec(1, 1, 1));
    box.high = box.high.plus(margin, new Vec(1, 1, 1));
    return box;
  }

  boolean meets(Bounds other) {
    return low.x() <= other.high.x()
        && low.y() <= other.high.y()
        && low.z() <= other.high.z()
        && other.low.x() <= high.x()
        && other.low.y() <= high.y()
        && other.low.z() <= high.z();
  }

  void add(Vec point) {
    low =
        new Vec(
            Math.min(low.x(), point.x()),
            Math.min(low.y(), point.y()),
            Math.min(low.z(), point.z()));
    high =
        new Vec(
            Math.max(high.x(), point.x()),
            Math.max(high.y(), point.y()),
            Math.max(high.z(), point.z()));
  }

  Vec diagonal() {
    return high.plus(-1, low);
  }

  Vec centre() {
    return low.plus(0.5, diagonal());
  }

  boolean holds(Bounds other) {
    return IntStream.range(0, 3)
        .allMatch(
            axis -> low.get(axis) <= other.low.get(axis) && other.high.get(axis) <= high.get(axis));
  }
}
