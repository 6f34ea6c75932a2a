package io.github.slbm.internal.engine;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.Survey;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The regions of fluid that an inlet feeds and no outlet drains. They are found by flooding the
 * grid, with labels in a field that is not yet in use, so that the halos carry them across blocks.
 */
public final class Pockets {
  private static final int LABELS = 1;

  /** Any more than these are lumped together. */
  private static final int MOST = 16;

  /** Flows balance if their sum is this small beside them. */
  private static final double BALANCE = 1e-6;

  /** A node of a pocket, and by block the cells that its inlets feed. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Pocket(Offset example, int[][] fed) {}

  private final Ranks ranks;
  private final Runnable copyHalos;
  private final List<Block> blocks;
  private final List<Survey> surveys;
  private final List<Pocket> pockets = new ArrayList<>();
  private final double[] sums = new double[2];

  /** Must come before the domain gets its values. */
  Pockets(Geometry geometry, List<Block> blocks, Ranks ranks, Runnable copyHalos) {
    this.blocks = blocks;
    this.ranks = ranks;
    this.copyHalos = copyHalos;
    surveys = blocks.stream().map(block -> block.meters.survey()).toList();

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
      blocks.forEach(
          block ->
              block.state.values.fill(
                  LABELS * block.layout.fieldStride, (LABELS + 1) * block.layout.fieldStride, 0));
    }
  }

  private int[][] cellsAt(BoundaryTreatment.Role role) {
    return surveys.stream().map(survey -> survey.cellsAt(role)).toArray(int[][]::new);
  }

  private int[][] labelled(int[][] cells, int label) {
    int[][] found = new int[cells.length][];
    for (int n = 0; n < found.length; n++) {
      State state = blocks.get(n).state;
      found[n] = Arrays.stream(cells[n]).filter(cell -> state.get(cell, LABELS) == label).toArray();
    }
    return found;
  }

  private void search() {
    flood(cellsAt(BoundaryTreatment.Role.OUTLET), -1);
    int[][] inlets = cellsAt(BoundaryTreatment.Role.INLET);
    for (int label = 1; label <= MOST; label++) {
      int[][] left = labelled(inlets, 0);
      Optional<Offset> first =
          ranks.first(
              IntStream.range(0, left.length)
                  .filter(n -> left[n].length > 0)
                  .mapToObj(n -> blocks.get(n).layout.node(left[n][0]))
                  .findFirst());
      if (first.isEmpty()) {
        return;
      }
      Offset example = first.get();
      int[][] seed =
          blocks.stream()
              .map(
                  block ->
                      block.layout.owns(example)
                          ? new int[] {block.layout.cell(example)}
                          : new int[0])
              .toArray(int[][]::new);
      flood(label < MOST ? seed : left, label);
      pockets.add(new Pocket(example, labelled(inlets, label)));
    }
  }

  private void flood(int[][] seeds, int label) {
    double[] seeded = {1};
    while (seeded[0] > 0) {
      for (int n = 0; n < seeds.length; n++) {
        spread(blocks.get(n), seeds[n], label);
      }
      copyHalos.run();
      seeds = blocks.stream().map(block -> reachedFromHalo(block, label)).toArray(int[][]::new);
      seeded[0] = Arrays.stream(seeds).mapToInt(cells -> cells.length).sum();
      ranks.sum(seeded);
    }
  }

  /** Labels all of a block's own fluid that the seeds are joined to, front by front. */
  private static void spread(Block block, int[] seeds, int label) {
    Layout layout = block.layout;
    int[] strides = layout.strides();
    BitSet owned = Cells.near(layout, 0);
    Arrays.stream(seeds).forEach(cell -> block.state.set(cell, LABELS, label));
    for (int[] front = seeds; front.length > 0; ) {
      IntStream.Builder next = IntStream.builder();
      for (int cell : front) {
        for (int n = 0; n < 2 * strides.length; n++) {
          int step = n % 2 == 0 ? -strides[n / 2] : strides[n / 2];
          if (isDry(block, cell + step)
              && block.map.isJoined(cell, n / 2, step)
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
    return block.state.get(cell, LABELS) == 0 && block.map.isFluid(cell);
  }

  private static int[] reachedFromHalo(Block block, int label) {
    Layout layout = block.layout;
    IntStream.Builder reached = IntStream.builder();
    for (int n = 0; n < 2 * layout.grid.dimensions(); n++) {
      int axis = n / 2;
      boolean upper = n % 2 == 1;
      int edge = upper ? layout.owned.high().get(axis) - 1 : layout.owned.low().get(axis);
      int step = layout.distance(Offset.along(axis, upper ? 1 : -1));
      for (Offset node : layout.owned.slice(axis, edge)) {
        int cell = layout.cell(node);
        if (isDry(block, cell)
            && block.state.get(cell + step, LABELS) == label
            && block.map.isJoined(cell, axis, step)) {
          reached.add(cell);
        }
      }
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
    Arrays.fill(sums, 0);
    for (int n = 0; n < surveys.size(); n++) {
      surveys.get(n).addInflow(pockets.get(pocket).fed[n], sums);
    }
    ranks.sum(sums);
    return sums;
  }

  /** Returns a node of a pocket whose flows do not balance now, if there is one. */
  public Optional<Offset> unbalanced() {
    for (int p = 0; p < pockets.size(); p++) {
      sumFlows(p);
      if (Math.abs(sums[0]) > BALANCE * sums[1]) {
        return Optional.of(pockets.get(p).example);
      }
    }
    return Optional.empty();
  }
}
