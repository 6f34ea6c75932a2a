package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some blocks that hold all wet nodes of a box, and the cells that they need. */
record Cover(BlockSizes sizes, List<Box> boxes, double cells) {
  /** The places at which a cut is tried divide an axis into this many parts. */
  private static final int PLACES = 6;

  /** Keeps a box whole, but for the columns that the width asks for. */
  static Cover dense(Box box, BlockSizes sizes) {
    int columns = (box.size(0) - 1) / sizes.width() + 1;
    LongUnaryOperator edge = n -> box.low().x() + box.size(0) * n / columns;
    return new Cover(
        sizes,
        LongStream.range(0, columns)
            .mapToObj(n -> box.with(0, (int) edge.applyAsLong(n), (int) edge.applyAsLong(n + 1)))
            .toList(),
        sizes.cells(box));
  }

  /**
   * Cuts a trimmed box where its trimmed parts are smallest, and those in turn. A cut stays if it
   * saves cells in the end.
   */
  static Cover sparse(Box box, BlockSizes sizes, WorkMap map) {
    Cover whole = dense(box, sizes);
    double spare = whole.cells - map.wetNodes(box);
    if (spare < 3 * sizes.overhead()
        || (whole.boxes.size() == 1 && map.wetNodes(box) > 0.9 * WorkMap.volume(box))) {
      return whole;
    }
    List<Box> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      for (int cut : cuts(box, axis, sizes, map.bins.side())) {
        List<Box> parts =
            Stream.of(box.below(axis, cut), box.from(axis, cut))
                .flatMap(part -> map.trimmed(part).stream())
                .toList();
        double cells = parts.stream().mapToDouble(sizes::cells).sum();
        if (cells < least) {
          least = cells;
          best = parts;
        }
      }
    }
    List<Cover> parts = best.stream().map(part -> sparse(part, sizes, map)).toList();
    double cells = parts.stream().mapToDouble(Cover::cells).sum();
    return parts.isEmpty() || cells >= whole.cells
        ? whole
        : new Cover(sizes, parts.stream().flatMap(part -> part.boxes.stream()).toList(), cells);
  }

  /** They lie between bins, or in 3D along x between whole widths. */
  private static int[] cuts(Box box, int axis, BlockSizes sizes, int bin) {
    int low = box.low().get(axis);
    int high = box.high().get(axis);
    int step = axis == 0 && sizes.grid().dimensions() == 3 ? sizes.width() : bin;
    return IntStream.range(1, PLACES)
        .map(place -> step * (int) Math.round((double) place / PLACES * (high - low) / step))
        .flatMap(
            distance ->
                step == bin
                    ? IntStream.of(low + distance)
                    : IntStream.of(low + distance, high - distance))
        .filter(cut -> cut > low && cut < high)
        .distinct()
        .toArray();
  }
}
