package io.github.slbm.internal.engine;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.NodeMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The regions of fluid that an inlet feeds and no outlet drains. They are found by flooding the
 * grid, with labels in a field that is not yet in use, so that the halos carry them across blocks.
 * That is the builder's grid, on which a refined region counts as open, as it may have passages of
 * its own.
 */
public final class Pockets {
  private static final int LABELS = 1;

  /** Any more than these are lumped together. */
  private static final int MOST = 16;

  /** Flows balance if their sum is this small beside them. */
  private static final double BALANCE = 1e-6;

  /** A node of a pocket, and by block the cells that its inlets feed. */
  private record Pocket(Offset example, Map<Block, int[]> fed) {}

  private final Ranks ranks;
  private final List<Level> levels;
  private final Division division;
  private final Shares shares;
  private final List<Pocket> pockets = new ArrayList<>();
  private final TeamSums sums;
  private final Shares.Task addFlows = this::addFlows;
  private Pocket summed;

  /** Must come before the domain gets its values. */
  Pockets(List<Level> levels) {
    this.levels = levels;
    Geometry geometry = levels.get(0).geometry;
    division = levels.get(0).division;
    ranks = levels.get(0).domain.ranks;
    shares = division.shares;
    sums = shares.sums(2);
    boolean drained =
        geometry.bodies().isEmpty()
            ? geometry.has(BoundaryTreatment.Role.OUTLET)
            : geometry.bodies().stream()
                .anyMatch(
                    body ->
                        body.treatment().role() == BoundaryTreatment.Role.OUTLET
                            && body.treatment().setsNodes());
    if (geometry.has(BoundaryTreatment.Role.INLET) && !drained) {
      search();
      shares.forEach((block, thread) -> block.state.fill(LABELS, 0));
    }
  }

  private Map<Block, int[]> inEachBlock(boolean together, Function<Block, int[]> cells) {
    Map<Block, int[]> found = new ConcurrentHashMap<>();
    shares.forEach(together, (block, thread) -> found.put(block, cells.apply(block)));
    return found;
  }

  private Map<Block, int[]> cellsAt(BoundaryTreatment.Role role) {
    return inEachBlock(division.sharesShapes(), block -> block.meters.survey().cellsAt(role));
  }

  private Map<Block, int[]> labelled(Map<Block, int[]> cells, int label) {
    return inEachBlock(
        true,
        block ->
            Arrays.stream(cells.get(block))
                .filter(cell -> block.state.get(cell, LABELS) == label)
                .toArray());
  }

  /** Returns the cells at the outlets of all levels. */
  private Map<Block, int[]> outlets() {
    Map<Block, IntStream.Builder> found = new HashMap<>();
    shares.blocks().forEach(block -> found.put(block, IntStream.builder()));
    for (Level level : levels) {
      for (Block block : level.shares.blocks()) {
        for (int cell : block.meters.survey().cellsAt(BoundaryTreatment.Role.OUTLET)) {
          Offset node = level.geometry.scales.onBuilder(block.layout.node(cell));
          division.owner(node).ifPresent(owner -> found.get(owner).add(owner.layout.cell(node)));
        }
      }
    }
    return inEachBlock(false, block -> found.get(block).build().toArray());
  }

  private void search() {
    flood(outlets(), -1);
    Map<Block, int[]> inlets = cellsAt(BoundaryTreatment.Role.INLET);
    for (int label = 1; label <= MOST; label++) {
      Map<Block, int[]> left = labelled(inlets, 0);
      Optional<Offset> first =
          ranks.first(
              shares.blocks().stream()
                  .flatMap(
                      block ->
                          Arrays.stream(left.get(block)).limit(1).mapToObj(block.layout::node)));
      if (first.isEmpty()) {
        return;
      }
      Offset example = first.get();
      Map<Block, int[]> seed =
          inEachBlock(
              true,
              block ->
                  block.layout.owns(example) ? new int[] {block.layout.cell(example)} : new int[0]);
      flood(label < MOST ? seed : left, label);
      pockets.add(new Pocket(example, labelled(inlets, label)));
    }
  }

  private void flood(Map<Block, int[]> first, int label) {
    Map<Block, int[]> seeds = new ConcurrentHashMap<>(first);
    while (ranks.sum(seeds.values().stream().mapToDouble(cells -> cells.length).sum()) > 0) {
      shares.forEach((block, thread) -> spread(block, seeds.get(block), label));
      levels.get(0).copyHalos(Content.VALUES);
      shares.forEach((block, thread) -> seeds.put(block, reachedFromHalo(block, label)));
    }
  }

  /** Labels all of a block's own fluid that the seeds are joined to, front by front. */
  private static void spread(Block block, int[] seeds, int label) {
    Layout layout = block.layout;
    int[] strides = layout.strides();
    BitSet owned = seeds.length == 0 ? new BitSet() : Cells.near(layout, 0);
    Arrays.stream(seeds).forEach(cell -> block.state.set(cell, LABELS, label));
    for (int[] front = seeds; front.length > 0; ) {
      IntStream.Builder next = IntStream.builder();
      for (int cell : front) {
        for (int n = 0; n < 2 * strides.length; n++) {
          int step = n % 2 == 0 ? -strides[n / 2] : strides[n / 2];
          if (isDry(block, cell + step)
              && isJoined(block.map, cell, n / 2, step)
              && owned.get(cell + step)) {
            block.state.set(cell + step, LABELS, label);
            next.add(cell + step);
          }
        }
      }
      front = next.build().toArray();
    }
  }

  private static boolean isDry(Block block, int cell) {
    return block.state.get(cell, LABELS) == 0
        && (block.map.isFluid(cell) || block.map.isRefined(cell));
  }

  private static boolean isJoined(NodeMap map, int cell, int axis, int step) {
    return map.isRefined(cell + step) || map.isJoined(cell, axis, step);
  }

  private static int[] reachedFromHalo(Block block, int label) {
    Layout layout = block.layout;
    IntStream.Builder reached = IntStream.builder();
    for (int n = 0; n < 2 * layout.grid.dimensions(); n++) {
      int axis = n / 2;
      boolean upper = n % 2 == 1;
      int edge = upper ? layout.owned.high().get(axis) - 1 : layout.owned.low().get(axis);
      int step = layout.distance(Offset.along(axis, upper ? 1 : -1));
      layout
          .owned
          .slice(axis, edge)
          .forEach(
              node -> {
                int cell = layout.cell(node);
                if (block.state.get(cell + step, LABELS) == label
                    && isDry(block, cell)
                    && isJoined(block.map, cell, axis, step)) {
                  reached.add(cell);
                }
              });
    }
    return reached.build().toArray();
  }

  /** Returns the mass that the last step brought into all pockets. */
  double inflow() {
    double total = 0;
    for (int p = 0; p < pockets.size(); p++) {
      total += sumFlows(p)[0];
    }
    return total;
  }

  /** Returns the net flow into a pocket, and the flows regardless of their signs. */
  private double[] sumFlows(int pocket) {
    summed = pockets.get(pocket);
    shares.forEach(addFlows);
    return sums.totals(ranks);
  }

  private void addFlows(Block block, int thread) {
    block.meters.survey().addInflow(summed.fed.get(block), sums.of(thread));
  }

  /** Returns a node of a pocket whose flows do not balance now, if there is one. */
  public Optional<Offset> unbalanced() {
    for (int p = 0; p < pockets.size(); p++) {
      double[] flows = sumFlows(p);
      if (Math.abs(flows[0]) > BALANCE * flows[1]) {
        return Optional.of(pockets.get(p).example);
      }
    }
    return Optional.empty();
  }
}
