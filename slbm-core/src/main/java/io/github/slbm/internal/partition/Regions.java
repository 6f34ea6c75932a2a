package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns wishes for finer cells into properly nested regions. They depend on no thread, rank or
 * precision.
 */
public final class Regions {
  /** A level reaches at least this many of its cells beyond the next finer one. */
  private static final int MARGIN = 8;

  /** A box costs as much as this many coarse nodes, times the square of its halo. */
  private static final int OVERHEAD = 150;

  /** In 3D all boxes of a level have rows of one pitch. Up to this many are tried side by side. */
  private static final int MOST_COLUMNS = 6;

  /** Some cells, and the test for those among them that are not needed. */
  private record Tags(List<Box> boxes, Predicate<Box> spares) {}

  private Regions() {}

  /** Returns them from the coarsest on. A wish that holds no fluid goes to the consumer. */
  public static List<Region> of(
      List<Refinement> wishes,
      Geometry base,
      Halving first,
      Grain grain,
      Consumer<Refinement> inVain) {
    int levels = wishes.stream().mapToInt(Refinement::levels).max().orElse(0);
    List<Halving> halvings = Stream.iterate(first, Halving::next).limit(levels).toList();
    List<Region> regions = new ArrayList<>();
    for (int level = levels; level > 0; level--) {
      Halving halving = halvings.get(level - 1);
      Scales scales = Scales.LATTICE;
      for (Halving earlier : halvings.subList(0, level - 1)) {
        scales = scales.halved(earlier);
      }
      List<Tags> tags = new ArrayList<>();
      for (Refinement wish : wishes) {
        WishSurvey survey = new WishSurvey(wish, base, halving.coarse(), scales);
        List<Box> cells = wish.levels() == level ? survey.cells() : List.of();
        tags.add(new Tags(cells, survey::spares));
        if (wish.levels() == level && cells.isEmpty()) {
          inVain.accept(wish);
        }
      }
      regions.stream()
          .findFirst()
          .ifPresent(
              finer ->
                  tags.add(
                      new Tags(
                          finer.boxes.stream()
                              .flatMap(box -> finer.halving.coarse().around(box, MARGIN).stream())
                              .map(halving::parents)
                              .toList(),
                          box -> false)));
      if (tags.stream().anyMatch(some -> !some.boxes.isEmpty())) {
        regions.add(0, new Region(halving, cover(tags, halving.coarse(), grain.regionHalo())));
      }
    }
    return regions;
  }

  private static List<Box> cover(List<Tags> tags, Grid grid, int halo) {
    Box whole =
        tags.stream()
            .flatMap(some -> some.boxes.stream())
            .map(box -> withSides(box, grid))
            .reduce(Box::joined)
            .orElseThrow();
    Offset corner = whole.low();
    Grid frame = new Grid(grid.dimensions(), whole.high().plus(corner.times(-1)), 0, false);
    Bins bins = Bins.over(frame, WishSurvey.SIDE);
    BitSet tagged = new BitSet();
    for (Tags some : tags) {
      BitSet marked = new BitSet();
      for (Box box : some.boxes) {
        Box met = bins.meeting(withSides(box, grid).shifted(corner.times(-1)));
        met.forEachRow(
            first ->
                marked.set(
                    (int) bins.all().index(first), (int) bins.all().index(first) + met.size(0)));
      }
      marked.stream()
          .filter(
              bin ->
                  !some.spares.test(
                      withSides(
                          bins.nodesOf(Box.row(bins.all().node(bin), 1)).shifted(corner), grid)))
          .forEach(tagged::set);
    }
    Box all = bins.all();
    WorkMap map = new WorkMap(bins, bin -> tagged.get((int) all.index(bin)), bin -> true);
    Box wet = map.trimmed(frame.box()).orElse(frame.box());
    return IntStream.rangeClosed(1, grid.dimensions() == 3 ? MOST_COLUMNS : 1)
        .map(columns -> (wet.size(0) - 1) / columns + 1)
        .mapToObj(
            width ->
                Cover.sparse(
                    wet, new BlockSizes(frame, halo, 1, width, OVERHEAD * halo * halo), map))
        .min(Comparator.comparingDouble(Cover::cells))
        .orElseThrow()
        .boxes()
        .stream()
        .map(box -> awayFromSides(box.shifted(corner), grid, 0))
        .filter(box -> !box.isEmpty())
        .toList();
  }

  /** A node on a side and the next one inside have their level in common. */
  private static Box withSides(Box box, Grid grid) {
    return awayFromSides(box, grid, 2);
  }

  /**
   * Moves a box's ends that lie between those two nodes. A box of the outer one alone gets a
   * thickness.
   */
  private static Box awayFromSides(Box box, Grid grid, int thickness) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      int size = grid.size(axis);
      int low = box.low().get(axis);
      int high = box.high().get(axis);
      box =
          grid.isPeriodic(axis)
              ? box
              : box.with(
                  axis,
                  low == 1 ? 0 : low == size - 1 ? size - thickness : low,
                  high == 1 ? thickness : high == size - 1 ? size : high);
    }
    return box;
  }
}
