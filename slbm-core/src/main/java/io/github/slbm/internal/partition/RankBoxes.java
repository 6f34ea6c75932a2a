package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Gives each rank a box with an equal share of the work, by halving the grid again and again. */
final class RankBoxes {
  /** Long rows are worth some more halo, so x counts as this share of its length. */
  private static final double WORTH_OF_X = 0.6;

  /**
   * This share of the work is spread over all nodes, so that a cut through solid lies in its
   * middle.
   */
  private static final double SPREAD = 0.01;

  private RankBoxes() {}

  /** A rank has the children of its nodes too, on all levels. */
  static List<Box> of(Grid grid, WorkMap map, List<Region> regions, int ranks) {
    if (WorkMap.volume(grid.box()) < ranks) {
      throw new IllegalArgumentException(
          String.format(
              "%s ranks are too many for the grid %s: each needs a node; use at most %s",
              ranks, grid, grid.nodes()));
    }
    List<Box> boxes = new ArrayList<>();
    divide(grid.box(), ranks, map, box -> map.wetWork(box) + finerWork(box, regions), boxes);
    return boxes;
  }

  private static double finerWork(Box box, List<Region> regions) {
    if (regions.isEmpty()) {
      return 0;
    }
    Region region = regions.get(0);
    double parents =
        region.boxes.stream().mapToDouble(some -> WorkMap.volume(some.intersection(box))).sum();
    return 2
        * (region.halving.childCount() * parents
            + finerWork(region.halving.children(box), regions.subList(1, regions.size())));
  }

  private static void divide(
      Box box, int ranks, WorkMap map, ToDoubleFunction<Box> work, List<Box> boxes) {
    if (ranks == 1) {
      boxes.add(box);
      return;
    }
    Box wet = map.trimmed(box).filter(some -> some.nodes() > 1).orElse(box);
    int across = wet.size(2) >= wet.size(1) ? 2 : 1;
    int axis = WORTH_OF_X * wet.size(0) > wet.size(across) || wet.size(across) == 1 ? 0 : across;
    int half = ranks / 2;
    double anyNode = SPREAD * (1 + work.applyAsDouble(box)) / WorkMap.volume(box);
    int cut =
        WorkMap.cut(
            box,
            axis,
            1,
            (double) half / ranks,
            part -> work.applyAsDouble(part) + anyNode * WorkMap.volume(part));
    Box lower = box.below(axis, cut);
    Box upper = box.from(axis, cut);
    int below = (int) Math.max(ranks - upper.nodes(), Math.min(half, lower.nodes()));
    divide(lower, below, map, work, boxes);
    divide(upper, ranks - below, map, work, boxes);
  }
}
