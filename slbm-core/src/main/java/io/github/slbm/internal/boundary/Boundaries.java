package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.geometry.Cells;
import io.github.slbm.internal.geometry.Content;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.LinkPasses;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** All that faces and bodies do to one slab, in the order in which a step asks for it. */
public final class Boundaries {
  /** The steps of scattered nodes: in the bulk, and where the scheme's stencil does not fit. */
  public record Programs(LinkPasses bulk, LinkPasses nearWall) {}

  /** What can be known of a slab before its numbers take up the memory. */
  public static final class Plan {
    private final NodeMap map;
    private final LinkWalls.Builder walls;
    private final Links links;

    /** With {@code wide}, the scheme reaches two nodes. */
    public Plan(Geometry geometry, Layout layout, Lattice lattice, boolean wide) {
      LinkCrossings crossings = new LinkCrossings(geometry, layout);
      map = new NodeMap(geometry, layout, crossings, wide);
      walls = new LinkWalls.Builder(lattice, map, crossings);
      links = LinkFinder.find(lattice, map, crossings, walls);
    }
  }

  public final NodeMap map;
  public final Awake awake;
  private final State state;
  private final Layout layout;
  private final LinkPasses bulk;
  private final Links links;
  private final LinkWalls walls;
  private final LinkSeams seams;
  private final NodeClosure nodes;
  private final ImageFaces images;
  private final ImageNodes imageNodes;
  private final List<Offset> thinFeatures;

  /** Pairs of the first cell of a run that is kept at rest, and the cell after it. */
  private final int[] restingRuns;

  /** The treatments set the nodes up to {@code margin} beyond the slab's own. */
  public Boundaries(Plan plan, State state, Programs programs, int margin) {
    this.state = state;
    layout = state.layout;
    map = plan.map;
    links = plan.links;
    bulk = programs.bulk;
    links.adaptTo(programs, map::isNearWall);
    walls = plan.walls.build(links, state);
    seams = LinkSeamFinder.find(state, map, links, plan.walls, bulk.program());
    NodeSites finder =
        new NodeSites(
            map,
            (node, step) -> links.isCut(links.wallNode(layout.cell(node)), links.direction(step)));
    List<NodeSite> sites =
        map.imposedNodes().stream()
            .filter(node -> layout.isNear(node, margin))
            .map(finder::at)
            .sorted(Comparator.comparingInt(NodeSite::order))
            .toList();
    nodes = new NodeClosure(state, map, links, sites, programs);
    images = new ImageFaces(state, map, links.lattice, bulk.program().setting().tau());
    imageNodes = new ImageNodes(state, map, links.lattice);
    thinFeatures = NodeThinFeatures.in(map, sites);
    awake = new Awake(layout, map.restingCells());
    BitSet resting = (BitSet) map.restingCells().clone();
    resting.andNot(awake.asleep);
    restingRuns = Cells.runs(resting);
  }

  /** Lets the treatments refuse their nodes, once the first values are in place. */
  public void init(double time) {
    nodes.init(time);
    walls.init(time);
    updateWalls(time);
  }

  /** Does all that needs the old state, for the step from a time. */
  public void beforeSweep(double time) {
    imageNodes.prepare();
    nodes.prepare(time + 1);
  }

  /** Returns what the links change in a stage of the sweep, which has the given addresses. */
  public LinkCorrections corrections(
      LinkPasses swept, int stage, Kernel.Mode mode, Function<Expr.Tap, Address> addresses) {
    BitSet near = Cells.near(layout, stage == 0 ? Layout.STEP_REACH / 2 : 0);
    IntPredicate wanted = cell -> near.get(cell) && map.isFluid(cell) && !map.isNearWall(cell);
    return new LinkCorrections(state, links, swept, stage, wanted, mode, addresses);
  }

  public NodePredictions predictions() {
    return nodes.predictions;
  }

  /**
   * Finishes the slab's own nodes, after a step or, with no time elapsed, after fields were set.
   */
  public void finishOwnNodes(double time, double elapsed) {
    if (elapsed > 0) {
      nodes.writeNearWallNodes();
    }
    imageNodes.impose(time, elapsed);
  }

  /** Sets all that follows from the fluid, in the halo too, once that is fresh. */
  public void finishHeldNodes(double time, double elapsed) {
    surround();
    if (!nodes.isEmpty()) {
      nodes.impose(time, elapsed);
      images.fill(Content.VALUES);
    }
  }

  /** Puts the solid nodes to rest, and fills the images. Walks subtract what a sweep read there. */
  public void surround() {
    for (int field = 0; field < state.fields; field++) {
      fillResting(state.values, state.index(0, field), field == 0 ? 1 - state.densityOffset : 0);
    }
    images.fill(Content.VALUES);
  }

  /** Does the same for a force that varies. */
  public void surroundForce() {
    for (int axis = 0; axis < layout.grid.dimensions(); axis++) {
      fillResting(state.force, axis * layout.fieldStride, 0);
    }
    images.fill(Content.FORCE);
    nodes.extend(Content.FORCE);
  }

  /** Does the same for a viscosity that varies. */
  public void surroundViscosity() {
    fillResting(state.viscosity, 0, state.uniformViscosity());
    images.fill(Content.VISCOSITY);
    nodes.extend(Content.VISCOSITY);
  }

  private void fillResting(Numbers array, int origin, double value) {
    for (int n = 0; n < restingRuns.length; n += 2) {
      array.fill(origin + restingRuns[n], origin + restingRuns[n + 1], value);
    }
  }

  /** Gives the walls their velocities for the step from a time. */
  public void updateWalls(double time) {
    links.clearSources();
    walls.update(time + 0.5);
  }

  /** Gives the links the rest, once the viscosity is known. */
  public void updateLinks(double time) {
    seams.update(time + 0.5);
    links.updateShares(state);
  }

  /** Returns the greatest speed that the treatments give at a time, as far as they tell. */
  public double topSpeed(double time) {
    return Math.max(walls.topSpeed(time), nodes.topSpeed(time));
  }

  /** With {@code wide}, a difference may reach two nodes from a cut link. */
  public Gradients gradients(boolean wide) {
    return new Gradients(state, map, links, wide);
  }

  public WallShear wallShear() {
    return new WallShear(state, map, links);
  }

  /** Adds to a load, given the factor from the stored densities to the true ones. */
  public interface LoadMeter {
    void addTo(LoadSum sum, double massFactor);
  }

  public LoadMeter loadOn(Face face) {
    return loadOn(Links.surface(face));
  }

  public LoadMeter loadOnBody(int body) {
    return loadOn(Links.FIRST_BODY + body);
  }

  private LoadMeter loadOn(int surface) {
    LinkLoads onLinks = new LinkLoads(state, map, links, bulk, surface);
    NodeLoads onNodes = new NodeLoads(state, map, surface);
    return (sum, massFactor) -> {
      onLinks.addTo(sum, massFactor);
      onNodes.addTo(sum, massFactor);
    };
  }

  public LinkContact contact(Face face, int body) {
    return new LinkContact(state, map, links, face, body);
  }

  /** Returns the flow between the nodes {@code lower} and the next along an axis. */
  public LinkFlows flows(int axis, int lower) {
    return new LinkFlows(state, map, links, seams, bulk, axis, lower);
  }

  /** Returns what the slab's share of the geometry is like. */
  public Survey survey() {
    return new Survey(map, links, thinFeatures);
  }
}
