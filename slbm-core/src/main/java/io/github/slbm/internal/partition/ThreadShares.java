package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives each thread some blocks that lie together, and an equal share of the work. Where that needs
 * it, a block is cut.
 */
final class ThreadShares {
  /** A block is not cut to move less than this share of one thread's work. */
  private static final double TOLERANCE = 0.03;

  /** In 2D a row is cut only if it is this many times as long as there are rows. */
  private static final int LONG_ROW = 12;

  final List<List<Box>> shares = new ArrayList<>();

  private final BlockSizes sizes;
  private final WorkMap map;
  private final int thinnest;

  ThreadShares(List<Box> boxes, int threads, BlockSizes sizes, WorkMap map, int thinnest) {
    this.sizes = sizes;
    this.map = map;
    this.thinnest = thinnest;
    divide(boxes, threads);
  }

  /** Returns the work of the thread that has most. */
  double longest() {
    return shares.stream().mapToDouble(this::work).max().orElseThrow();
  }

  private double work(List<Box> boxes) {
    return boxes.stream().mapToDouble(box -> sizes.work(box, map)).sum();
  }

  private void divide(List<Box> boxes, int threads) {
    if (threads == 1) {
      shares.add(boxes);
      return;
    }
    List<Box> sorted = alongWidestSpread(boxes);
    double each = work(sorted) / threads;
    int half = threads / 2;
    double missing = half * each;
    int next = 0;
    for (; next < sorted.size() - 1 && sizes.work(sorted.get(next), map) <= missing; next++) {
      missing -= sizes.work(sorted.get(next), map);
    }
    List<Box> lower = new ArrayList<>(sorted.subList(0, next));
    List<Box> upper = new ArrayList<>(sorted.subList(next + 1, sorted.size()));
    Box between = sorted.get(next);
    double work = sizes.work(between, map);
    int axis = axisToCut(between);
    if (Math.min(missing, work - missing) > TOLERANCE * each
        && between.size(axis) >= 2 * thinnest) {
      int cut = WorkMap.cut(between, axis, thinnest, missing / work, map::work);
      map.trimmed(between.below(axis, cut)).ifPresent(lower::add);
      map.trimmed(between.from(axis, cut)).ifPresent(upper::add);
    } else {
      (missing > work / 2 ? lower : upper).add(between);
    }
    if (lower.isEmpty() || upper.isEmpty()) {
      divide(boxes, sorted.size() == 1 ? 1 : threads - 1);
      return;
    }
    divide(lower, half);
    divide(upper, threads - half);
  }

  private static List<Box> alongWidestSpread(List<Box> boxes) {
    int axis =
        Stream.of(2, 1, 0)
            .max(
                Comparator.comparingInt(
                    along -> {
                      IntSummaryStatistics middles =
                          boxes.stream().mapToInt(box -> box.middle(along)).summaryStatistics();
                      return middles.getMax() - middles.getMin();
                    }))
            .orElseThrow();
    return boxes.stream().sorted(Comparator.comparingInt(box -> box.middle(axis))).toList();
  }

  /** In 3D the columns are given, as a narrower block would keep their pitch. */
  private int axisToCut(Box box) {
    if (sizes.grid().dimensions() == 3) {
      return box.size(2) >= box.size(1) ? 2 : 1;
    }
    return box.size(0) > LONG_ROW * box.size(1) || box.size(1) < 2 * thinnest ? 0 : 1;
  }
}
