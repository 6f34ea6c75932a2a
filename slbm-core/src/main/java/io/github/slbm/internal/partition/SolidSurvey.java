package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Solids;
import java.util.List;

/**
 * Finds the bins that lie, with the nodes around them, within the fixed bodies. Ranks and threads
 * share the search.
 */
public final class SolidSurvey {
  private static final int DRY = 0;
  private static final int WET = 1;
  private static final int FLUID = 2;

  /** A task has this many bins along each axis. */
  private static final int TASK_SIDE = 8;

  /** No machine holds the surface of a larger grid, so its bodies are not searched. */
  private static final double MOST_NODES = 1e14;

  /** A mask's distance may be this much steeper than a true one. */
  private static final double STEEPEST = Math.sqrt(3);

  private final Solids solids;
  private final boolean trueDistance;
  private final Bins bins;
  private final Box all;
  private final double[] kinds;

  private SolidSurvey(Solids solids, Bins bins) {
    this.solids = solids;
    this.bins = bins;
    trueDistance = solids.isTrueDistance();
    all = bins.all();
    kinds = new double[(int) all.nodes()];
  }

  /** Nodes that a finer level covers are kept in any case. */
  public static WorkMap of(
      Geometry geometry, List<Box> refined, Grain grain, Ranks ranks, int threads) {
    Grid grid = geometry.grid();
    if (geometry.fixedSolids.isEmpty() || WorkMap.volume(grid.box()) > MOST_NODES) {
      return WorkMap.uniform(grid);
    }
    SolidSurvey survey = new SolidSurvey(geometry.fixedSolids, Bins.over(grid, grain.leastBin()));
    survey.run(
        ranks, survey.trueDistance && grid.nodes() > 100L * grain.nodesPerThread() ? threads : 1);
    refined.forEach(
        box ->
            survey
                .bins
                .meeting(box)
                .forEach(
                    bin ->
                        survey.kinds[(int) survey.all.index(bin)] =
                            Math.max(WET, survey.kind(bin))));
    return new WorkMap(
        survey.bins, bin -> survey.kind(bin) != DRY, bin -> survey.kind(bin) == FLUID);
  }

  private int kind(Offset bin) {
    return (int) kinds[(int) all.index(bin)];
  }

  private void run(Ranks ranks, int threads) {
    Bins tasks = new Bins(new Grid(3, all.high(), 0, false), TASK_SIDE);
    List<Box> own =
        tasks.all().stream()
            .filter(task -> tasks.all().index(task) % ranks.count() == ranks.rank())
            .map(task -> tasks.nodesOf(Box.row(task, 1)))
            .toList();
    try (Team team = new Team(Math.max(1, Math.min(threads, own.size())))) {
      team.forEach(own.size(), n -> classify(own.get(n)));
    }
    ranks.sum(kinds);
  }

  private void classify(Box some) {
    Box nodes = bins.nodesOf(some);
    double distance = distanceAtMiddle(nodes);
    if (distance > 0 && (some.nodes() == 1 || isClear(nodes, distance))) {
      some.forEach(bin -> kinds[(int) all.index(bin)] = FLUID);
      return;
    }
    if ((some.nodes() == 1 || isClear(nodes, distance)) && isDry(nodes)) {
      return;
    }
    if (some.nodes() == 1) {
      kinds[(int) all.index(some.low())] = WET;
      return;
    }
    int axis = some.longestAxis();
    classify(some.below(axis, some.middle(axis)));
    classify(some.from(axis, some.middle(axis)));
  }

  /** Distances may jump at the faces, so each periodic image is searched by itself. */
  private boolean isDry(Box nodes) {
    return bins.grid().imagesIn(bins.grid().grown(nodes, 1)).stream()
        .allMatch(image -> isSolid(image.home()));
  }

  private boolean isSolid(Box nodes) {
    int axis = nodes.longestAxis();
    if (!trueDistance || nodes.size(axis) <= 2) {
      return isEachSolid(nodes);
    }
    double distance = distanceAtMiddle(nodes);
    return distance <= 0
        && (isClear(nodes, distance)
            || (isSolid(nodes.below(axis, nodes.middle(axis)))
                && isSolid(nodes.from(axis, nodes.middle(axis)))));
  }

  private boolean isEachSolid(Box nodes) {
    for (int z = nodes.low().z(); z < nodes.high().z(); z++) {
      for (int y = nodes.low().y(); y < nodes.high().y(); y++) {
        for (int x = nodes.low().x(); x < nodes.high().x(); x++) {
          if (solids.distance(new Vec(x, y, z)) > 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static Vec diagonal(Box nodes) {
    return new Vec(nodes.size(0) - 1, nodes.size(1) - 1, nodes.size(2) - 1);
  }

  private double distanceAtMiddle(Box nodes) {
    return solids.distance(Vec.of(nodes.low()).plus(0.5, diagonal(nodes)));
  }

  /** Tells whether the distance at its middle shows that no surface passes through a box. */
  private boolean isClear(Box nodes, double distance) {
    return trueDistance && Math.abs(distance) > STEEPEST * diagonal(nodes).length() / 2;
  }
}
