package io.github.slbm.internal.closure.nodes;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.closure.Site;
import io.github.slbm.internal.closure.TreatedSites;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.links.Batch;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Scatter;
import io.github.slbm.internal.links.Slots;
import io.github.slbm.internal.surface.BlockContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The treatments that set nodes: the paper's wall, a user's own, and the nodes that show an inlet.
 * The cost grows with their surface alone.
 *
 * <pre>
 *  imposed  near-wall  bulk
 *     x---------o-------o-------o----
 * </pre>
 *
 * <p>Before the sweep it predicts the near-wall nodes and whatever bulk nodes are read from there,
 * imposes the treatments on those values, and corrects the near-wall nodes. In the sweep these
 * results replace the ordinary ones. After the step it imposes the treatments again.
 */
public final class NodeClosure extends BlockContext implements Closure {
  private final Closure images;
  private final TreatedSites treated;
  private final List<Offset> unresolved;

  /** The cells whose predicted values it replaces, and those whose final values it does. */
  private final BitSet replacedPredictions;

  private final BitSet ownNearWall;

  private final Slots predicted;
  private final Numbers predictedValues;
  private final double[] corrected;
  private final Scatter predictor;
  private final Scatter corrector;
  private final int[] predictedSites;
  private final int[] entrySlots;

  /** The sites in bodies come first. */
  private final int bodySites;

  /** The images copy the nodes that this sets, and so are filled again after them. */
  public NodeClosure(BlockContext block, CutLinks links, Closure images) {
    super(block);
    this.images = images;
    List<Site> sites =
        map.imposedNodes().stream()
            .filter(node -> layout.isNear(node, geometry.imposedMargin()))
            .map(new SiteFinder(block, links.fixed)::at)
            .sorted(Comparator.comparingInt(Site::order))
            .toList();
    treated = new TreatedSites(block, sites);
    unresolved =
        sites.stream()
            .filter(site -> !site.resolved())
            .map(Site::node)
            .filter(layout::owns)
            .toList();
    bodySites = (int) sites.stream().filter(site -> site.order() == 0).count();
    ownNearWall = Cells.of(map.nearWallCells().filter(layout::owns));

    // Without a predictor, only the final values are imposed.
    IntStream imposed =
        sites.stream()
            .mapToInt(site -> layout.cell(site.node()))
            .filter(cell -> bulk.program().hasPredictor() && !map.isCutOff(cell));
    replacedPredictions =
        Cells.of(
            IntStream.concat(map.nearWallCells(), imposed)
                .filter(cell -> layout.isNear(layout.node(cell), Layout.STEP_REACH / 2)));
    BitSet needed = (BitSet) replacedPredictions.clone();
    nearWall.program().stages().get(1).sums().stream()
        .flatMap(pass -> pass.reads().stream())
        .filter(tap -> tap.variable().store() == Variable.Store.PREDICTED)
        .map(tap -> layout.distance(tap.offset()))
        .distinct()
        .forEach(distance -> ownNearWall.stream().forEach(cell -> needed.set(cell + distance)));
    predictedSites = sitesToPredict(sites, needed);

    predicted = new Slots(needed, state.fields);
    predictedValues = Numbers.of(predicted.values);
    corrected = new double[ownNearWall.isEmpty() ? 0 : predicted.values.length];
    List<Batch> predicting = Scatter.stage(links, bulk, 0, map.inBulk(needed));
    predicting.addAll(Scatter.stage(links, nearWall, 0, Cells.where(needed, map::isNearWall)));
    Batch.Compiler compiler = Scatter.compiler(state);
    predictor = new Scatter(compiler, predicting, predicted, corrected);
    corrector =
        new Scatter(compiler, Scatter.stage(links, nearWall, 1, ownNearWall), predicted, corrected);
    entrySlots = Arrays.stream(treated.cells()).map(predicted::of).toArray();
  }

  /** Goes from corners to faces, because an edge's probes are themselves nodes of a face. */
  private int[] sitesToPredict(List<Site> sites, BitSet needed) {
    BitSet chosen = new BitSet();
    for (int n = sites.size() - 1; n >= 0; n--) {
      Site site = sites.get(n);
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

  private boolean isEmpty() {
    return treated.cells().length == 0;
  }

  /** Returns the block's own nodes that have too little fluid before them for their probes. */
  public List<Offset> unresolvedNodes() {
    return unresolved;
  }

  @Override
  public void inspect(double time) {
    treated.inspect(time);
  }

  @Override
  public double topSpeed(double time) {
    return treated.topSpeed(time);
  }

  @Override
  public Optional<Mender> mender(Mender.SweptStage stage) {
    BitSet cells = stage.isLast() ? ownNearWall : replacedPredictions;
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Replacements(
                this, stage, cells, predicted, stage.isLast() ? corrected : predicted.values));
  }

  @Override
  public void beforeSweep(double time) {
    treated.rememberState();
    predictor.run();
    treated.imposeOnPredicted(predictedValues, entrySlots, predictedSites, time + 1);
    corrector.run();
  }

  @Override
  public void finishHeldNodes(double time, boolean stepped) {
    if (isEmpty()) {
      return;
    }
    if (!stepped) {
      treated.rememberState();
    }
    treated.imposeOnState(time, stepped ? 1 : 0);
    images.fillGhosts(Content.VALUES);
  }

  /** Stencils read the force and the viscosity one node into a body, and must find the fluid's. */
  @Override
  public void fillGhosts(Content content) {
    if (content != Content.FORCE && content != Content.VISCOSITY) {
      return;
    }
    int[] cells = treated.cells();
    Numbers array = state.array(content);
    for (int site = 0; site < bodySites; site++) {
      int own = treated.ownEntry(site);
      for (int start = 0; start < array.length(); start += layout.fieldStride) {
        array.set(start + cells[own], array.get(start + cells[own + 1]));
      }
    }
  }
}
