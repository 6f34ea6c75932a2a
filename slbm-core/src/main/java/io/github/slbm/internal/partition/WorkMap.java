package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.kernel.Offset;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Where the work lies. A node is wet if it must be kept: it may be fluid, or lie next to fluid. */
public final class WorkMap {
  /** The cut links of a unit of wall cost as much as this many nodes. */
  private static final double WALL = 6;

  /** What a kept node costs deep in a solid, where the sweep skips the longer stretches. */
  private static final double DRY = 0.3;

  final Bins bins;
  private final BinSums wet;
  private final BinSums walls;

  /** Takes the tests whether a bin is wet, and whether its middle is fluid. */
  WorkMap(Bins bins, Predicate<Offset> isWet, Predicate<Offset> isFluid) {
    this.bins = bins;
    wet = new BinSums(bins, bin -> isWet.test(bin) ? volume(bins.nodesOf(Box.row(bin, 1))) : 0);
    Box all = bins.all();
    double face = WALL * Math.pow(bins.side(), bins.grid().dimensions() - 1);
    walls =
        new BinSums(
            bins,
            bin -> {
              double area = 0;
              for (int n = 0; n < 6 && isFluid.test(bin); n++) {
                Offset next = bin.plus(Offset.along(n / 2, n % 2 == 0 ? -1 : 1));
                area += all.contains(next) && !isFluid.test(next) ? face : 0;
              }
              return area;
            });
  }

  public static WorkMap uniform(Grid grid) {
    return new WorkMap(new Bins(grid, Integer.MAX_VALUE), bin -> true, bin -> true);
  }

  /** A grid that is too large to hold may have more nodes than a long counts. */
  static double volume(Box box) {
    return (double) box.size(0) * box.size(1) * box.size(2);
  }

  public double wetNodes(Box box) {
    return box.isEmpty() ? 0 : wet.in(box);
  }

  /** Returns the cost of a step of its wet nodes and its walls, in plain nodes. */
  double wetWork(Box box) {
    return wet.in(box) + walls.in(box);
  }

  /** Returns that of a box that is kept whole. */
  double work(Box box) {
    return (1 - DRY) * wet.in(box) + DRY * volume(box) + walls.in(box);
  }

  /** Returns the least box around the wet nodes of another, unless there are none. */
  Optional<Box> trimmed(Box box) {
    if (wetNodes(box) < 0.5) {
      return Optional.empty();
    }
    Box trimmed = box;
    for (int axis = 0; axis < 3; axis++) {
      trimmed = trimmed.with(axis, wetEnd(trimmed, axis, false), wetEnd(trimmed, axis, true));
    }
    return Optional.of(trimmed);
  }

  private int wetEnd(Box box, int axis, boolean upper) {
    int low = box.low().get(axis);
    int high = box.high().get(axis);
    int first = low / bins.side();
    int last = (high - 1) / bins.side();
    while (first < last) {
      int middle = (first + last + 1) / 2;
      int cut = bins.edge(middle, axis);
      boolean above =
          upper ? wet.in(box.from(axis, cut)) > 0.5 : wet.in(box.below(axis, cut)) < 0.5;
      first = above ? middle : first;
      last = above ? last : middle - 1;
    }
    return upper
        ? Math.min(high, bins.edge(first + 1, axis))
        : Math.max(low, bins.edge(first, axis));
  }

  /**
   * Returns the cut, at least a margin from both ends, that leaves nearest to a share of an amount
   * below it.
   */
  static int cut(Box box, int axis, int margin, double share, ToDoubleFunction<Box> amount) {
    double wanted = share * amount.applyAsDouble(box);
    int low = box.low().get(axis) + margin;
    int high = box.high().get(axis) - margin;
    while (low < high) {
      int middle = low + (high - low) / 2;
      double between =
          (amount.applyAsDouble(box.below(axis, middle))
                  + amount.applyAsDouble(box.below(axis, middle + 1)))
              / 2;
      low = between < wanted * (1 - 1e-12) ? middle + 1 : low;
      high = low > middle ? high : middle;
    }
    return low;
  }
}
