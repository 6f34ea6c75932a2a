package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The part of a step that treatments on nodes affect, at a cost that grows with their surface.
 *
 * <pre>
 *  imposed  near-wall  bulk
 *     x---------o-------o-------o----
 * </pre>
 *
 * <p>Before the sweep it predicts the near-wall nodes and whatever bulk nodes are read from there,
 * imposes the treatments on those values, and corrects the near-wall nodes. The sweep takes the
 * {@link NodePredictions}; afterwards the corrected nodes replace what it wrote.
 */
final class NodeClosure {
  final NodePredictions predictions;
  private final State state;
  private final Layout layout;
  private final NodeImposer imposer;
  private final Slots predicted;
  private final Numbers predictedValues;
  private final Scatter predictor;
  private final Scatter corrector;
  private final double[] corrected;
  private final int[] predictedSites;
  private final int[] entrySlots;
  private final int[] ownCells;
  private final int[] ownSlots;

  /** The sites in bodies come first. */
  private final int bodySites;

  /** Without a predictor, only the final values are imposed. */
  NodeClosure(
      State state, NodeMap map, Links links, List<NodeSite> sites, Boundaries.Programs programs) {
    this.state = state;
    layout = state.layout;
    imposer = new NodeImposer(state, sites);
    bodySites = (int) sites.stream().filter(site -> site.order() == 0).count();
    ownCells = map.nearWallCells().filter(cell -> layout.owns(cell)).toArray();
    BitSet replaced = new BitSet();
    map.nearWallCells().filter(this::isReadByCorrector).forEach(replaced::set);
    boolean predicts = programs.bulk().program().hasPredictor();
    sites.stream()
        .mapToInt(site -> layout.cell(site.node()))
        .filter(cell -> predicts && isReadByCorrector(cell) && !map.isCutOff(cell))
        .forEach(replaced::set);

    BitSet needed = (BitSet) replaced.clone();
    programs.nearWall().program().stages().get(1).sums().stream()
        .flatMap(pass -> pass.reads().stream())
        .filter(tap -> tap.variable().store() == Variable.Store.PREDICTED)
        .map(tap -> layout.distance(tap.offset()))
        .distinct()
        .forEach(distance -> Arrays.stream(ownCells).forEach(cell -> needed.set(cell + distance)));
    predictedSites = sitesToPredict(sites, needed);
    predicted = new Slots(needed, state.fields);
    predictedValues = Numbers.of(predicted.values);
    corrected = new double[ownCells.length == 0 ? 0 : predicted.values.length];

    int[] bulk =
        needed.stream().filter(cell -> map.isFluid(cell) && !map.isNearWall(cell)).toArray();
    List<Batch> predicting = Scatter.stage(links, programs.bulk(), 0, bulk);
    predicting.addAll(
        Scatter.stage(
            links, programs.nearWall(), 0, needed.stream().filter(map::isNearWall).toArray()));
    predictor = new Scatter(state, links, predicting, predicted, corrected);
    corrector =
        new Scatter(
            state,
            links,
            Scatter.stage(links, programs.nearWall(), 1, ownCells),
            predicted,
            corrected);
    entrySlots = Arrays.stream(imposer.cells()).map(predicted::of).toArray();
    ownSlots = Arrays.stream(ownCells).map(predicted::of).toArray();
    predictions = new NodePredictions(layout, replaced, predicted);
  }

  private boolean isReadByCorrector(int cell) {
    return layout.isNear(layout.node(cell), Layout.STEP_REACH / 2);
  }

  /** Goes from corners to faces, because an edge's probes are themselves nodes of a face. */
  private int[] sitesToPredict(List<NodeSite> sites, BitSet needed) {
    BitSet chosen = new BitSet();
    for (int n = sites.size() - 1; n >= 0; n--) {
      NodeSite site = sites.get(n);
      if (needed.get(layout.cell(site.node()))) {
        chosen.set(n);
        site.points()
            .forEach(
                point ->
                    point
                        .weights()
                        .keySet()
                        .forEach(step -> needed.set(layout.cell(site.node().plus(step)))));
      }
    }
    return chosen.stream().toArray();
  }

  /** Does all that needs the old state. */
  void prepare(double newTime) {
    imposer.rememberState();
    predictor.run();
    imposer.imposeOnPredicted(predictedValues, entrySlots, predictedSites, newTime);
    corrector.run();
  }

  void writeNearWallNodes() {
    for (int field = 0; field < state.fields; field++) {

      for (int n = 0; n < ownCells.length; n++) {
        state.set(ownCells[n], field, corrected[ownSlots[n] + field]);
      }
    }
  }

  /**
   * Sets the imposed nodes, after a step or, with no time elapsed, after the host has set fields.
   */
  void impose(double time, double elapsed) {
    if (elapsed == 0) {
      imposer.rememberState();
    }
    imposer.imposeOnState(time, elapsed);
  }

  /** Lets the treatments refuse their nodes. */
  void init(double time) {
    imposer.rememberState();
    imposer.init(time);
  }

  double topSpeed(double time) {
    return imposer.topSpeed(time);
  }

  boolean isEmpty() {
    return imposer.cells().length == 0;
  }

  /** Stencils read the force and the viscosity one node into a body, and must find the fluid's. */
  void extend(Content content) {
    int[] cells = imposer.cells();
    Numbers array = state.array(content);
    for (int site = 0; site < bodySites; site++) {
      int own = imposer.ownEntry(site);
      for (int start = 0; start < array.length(); start += layout.fieldStride) {
        array.set(start + cells[own], array.get(start + cells[own + 1]));
      }
    }
  }
}
