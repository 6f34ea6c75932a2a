package io.github.slbm.internal.engine;

import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.NodeMap;
import io.github.slbm.internal.geometry.Site;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.step.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The part of a step that boundaries affect, at a cost that grows with their surface.
 *
 * <pre>
 * boundary  ring   bulk
 *     x------o------o------o----
 * </pre>
 *
 * <p>Before the sweep it predicts the ring and whatever bulk nodes are read from there, imposes the
 * treatments on those values, and corrects the ring. The sweep takes the predicted ring and
 * boundary as {@link Patches}; afterwards the corrected ring replaces what the sweep wrote.
 */
final class Shell {
  /** A corrector reads this far. */
  private static final int PATCH_MARGIN = 2;

  private final State state;
  private final Layout layout;
  private final Imposer imposer;
  private final Map<Offset, Integer> slots = new LinkedHashMap<>();
  private final List<Scatter> predictors = new ArrayList<>();
  private final Scatter ringCorrector;
  private final Patches patches;
  private final double[] predicted;
  private final double[] corrected;
  private final int[] predictedSites;
  private final int[] entrySlots;
  private final int[] ringCells;
  private final int[] ringLayers;

  /**
   * The programs are for scattered nodes; without a predictor, only the final values are imposed.
   */
  Shell(
      State state, NodeMap map, List<Site> sites, Imposer imposer, Program bulk, Program nearWall) {
    this.state = state;
    this.imposer = imposer;
    layout = state.layout;
    List<Offset> ownRing = map.ring().stream().filter(layout::owns).toList();
    ringCells = ownRing.stream().mapToInt(layout::cell).toArray();
    ringLayers = ownRing.stream().mapToInt(layout::layers).toArray();
    List<Offset> patched = new ArrayList<>(map.ring().stream().filter(this::isPatched).toList());
    Stage corrector = nearWall.stages().get(1);

    ownRing.forEach(this::addSlot);
    patched.forEach(this::addSlot);
    Scatter.predictedReads(corrector)
        .forEach(step -> ownRing.forEach(node -> addSlot(node.plus(step))));
    predictedSites = bulk.hasPredictor() ? sitesToPredict(sites) : new int[0];
    Arrays.stream(predictedSites)
        .mapToObj(n -> sites.get(n).node())
        .filter(this::isPatched)
        .forEach(patched::add);

    predicted = new double[slots.size() * state.fields];
    corrected = new double[ownRing.size() * state.fields];
    Map<Boolean, List<Offset>> byScheme =
        slots.keySet().stream()
            .filter(map::isFluid)
            .sorted(Comparator.comparingInt(layout::cell))
            .collect(Collectors.partitioningBy(node -> map.isBulk(layout.cell(node))));
    byScheme.forEach(
        (isBulk, nodes) -> {
          if (!nodes.isEmpty()) {
            Stage predictor = (isBulk ? bulk : nearWall).stages().get(0);
            predictors.add(new Scatter(state, predictor, nodes, slots::get, predicted, predicted));
          }
        });
    ringCorrector = new Scatter(state, corrector, ownRing, slots::get, predicted, corrected);
    entrySlots =
        Arrays.stream(imposer.cells())
            .map(cell -> slots.getOrDefault(layout.node(cell), -1))
            .toArray();
    patches = new Patches(layout, patched.stream(), slots::get, predicted);
    slots.clear();
  }

  private boolean isPatched(Offset node) {
    return layout.isNear(node, PATCH_MARGIN);
  }

  private void addSlot(Offset node) {
    slots.putIfAbsent(node, slots.size() * state.fields);
  }

  /** Goes from corners to faces, because an edge's probes are themselves nodes of a face. */
  private int[] sitesToPredict(List<Site> sites) {
    BitSet needed = new BitSet();
    for (int n = sites.size() - 1; n >= 0; n--) {
      Site site = sites.get(n);
      if (isPatched(site.node()) || slots.containsKey(site.node())) {
        needed.set(n);
        site.points()
            .forEach(
                point -> point.weights().keySet().forEach(step -> addSlot(site.node().plus(step))));
      }
    }
    return needed.stream().toArray();
  }

  /** Does all that needs the old state, and returns what the sweep needs of it. */
  Patches prepare(double newTime, ChangeMeter meter) {
    for (int n = 0; n < predictors.size(); n++) {
      predictors.get(n).run();
    }
    imposer.imposeOnPredicted(predicted, entrySlots, predictedSites, newTime);
    ringCorrector.run();
    for (int n = 0; meter.isOn() && n < ringCells.length; n++) {
      meter.add(
          ringLayers[n],
          state.values,
          state.index(ringCells[n], 0),
          layout.fieldStride,
          corrected,
          n * state.fields,
          1);
    }
    return patches;
  }

  void writeRing() {
    for (int field = 0; field < state.fields; field++) {
      int start = state.index(0, field);
      for (int n = 0; n < ringCells.length; n++) {
        state.values[start + ringCells[n]] = corrected[n * state.fields + field];
      }
    }
  }
}
