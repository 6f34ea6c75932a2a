package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.LinkPasses;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** All that faces and bodies do to one block, in the order in which a step asks for it. */
public final class Boundaries {
  /** The steps of scattered nodes: in the bulk, and where the scheme's stencil does not fit. */
  public record Programs(LinkPasses bulk, LinkPasses nearWall) {}

  /** What can be known of a block before its numbers take up the memory. */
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
  public final Resting resting;
  public final Optional<MovingBodies> moving;
  private final State state;
  private final Layout layout;
  private final LinkPasses bulk;
  private final Batch.Compiler scattered;
  private final Links links;
  private final LinkWalls walls;
  private final LinkSeams seams;
  private final NodeClosure nodes;
  private final ImageFaces images;
  private final ImageNodes imageNodes;
  private final ImageExchanges imageExchanges;
  private final List<LinkExchanges> exchanges;
  private final List<Offset> thinFeatures;

  /** The treatments set the nodes up to {@code margin} beyond the block's own. */
  public Boundaries(Plan plan, State state, Programs programs, int margin) {
    this.state = state;
    layout = state.layout;
    map = plan.map;
    links = plan.links;
    bulk = programs.bulk;
    links.adaptTo(programs, map::isNearWall);
    walls = plan.walls.build(links, state);
    seams = LinkSeamFinder.find(state, map, links, Closure.LINKS, bulk.program());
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
    images = new ImageFaces(state, map, links.lattice, bulk.program().physics().tau());
    imageNodes = new ImageNodes(state, map, links.lattice);
    imageExchanges = new ImageExchanges(state, map);
    exchanges = LinkExchanges.of(state, map, links, bulk.program());
    thinFeatures = NodeThinFeatures.in(map, sites);
    awake = new Awake(layout, map.restingCells());
    resting = new Resting(state, map, awake);
    moving =
        map.geometry().movers().isEmpty()
            ? Optional.empty()
            : Optional.of(new MovingBodies(state, map, links, programs));
    scattered = Scatter.compiler(state);
  }

  /**
   * Takes up the places of the bodies that move. With {@code stepped}, they have just got there.
   */
  public void relocate(boolean stepped) {
    if (moving.isPresent()) {
      moving.get().relocate(stepped);
      images.lookWithin(map);
      imageNodes.lookAround();
    }
  }

  private Links linksAt(int cell) {
    return moving.isPresent() && moving.get().taken.get(cell) ? moving.get().near.links : links;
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
  public StageCorrections corrections(
      LinkPasses swept, int stage, Kernel.Mode mode, Function<Expr.Tap, Address> addresses) {
    BitSet near = Cells.near(layout, stage == 0 ? Layout.STEP_REACH / 2 : 0);
    IntPredicate wanted = cell -> near.get(cell) && map.isFluid(cell) && !map.isNearWall(cell);
    LinkCorrections.Site site = LinkCorrections.Site.of(state, swept, stage, mode, addresses);
    return new StageCorrections(
        new LinkCorrections(site, links, wanted),
        moving.map(
            bodies ->
                new StageCorrections.Renewal(
                    bodies,
                    around ->
                        new LinkCorrections(
                            site, around.links, wanted.and(cell -> bodies.taken.get(cell))))));
  }

  public NodePredictions predictions() {
    return nodes.predictions;
  }

  /**
   * Finishes the block's own nodes, after a step or, with no time elapsed, after fields were set.
   */
  public void finishOwnNodes(double time, double elapsed) {
    if (elapsed > 0) {
      nodes.writeNearWallNodes();
    }
    imageNodes.impose(time, elapsed);
    imageExchanges.impose(time);
  }

  /** Sets all that follows from the fluid, in the halo too, once that is fresh. */
  public void finishHeldNodes(double time, double elapsed) {
    if (elapsed == 0) {
      resting.fillSwept();
    }
    surroundUnswept();
    if (!nodes.isEmpty()) {
      nodes.impose(time, elapsed);
      images.fill(Content.VALUES);
    }
  }

  /** Puts the solid nodes to rest, and fills the images. */
  public void surround() {
    resting.fillSwept();
    surroundUnswept();
  }

  private void surroundUnswept() {
    resting.fillAround();
    if (moving.isPresent()) {
      resting.fill(moving.get().covered);
    }
    images.fill(Content.VALUES);
  }

  /** Does the same for a force that varies. */
  public void surroundForce() {
    for (int axis = 0; axis < layout.grid.dimensions(); axis++) {
      resting.fill(state.force, axis * layout.fieldStride, 0);
    }
    images.fill(Content.FORCE);
    nodes.extend(Content.FORCE);
  }

  /** Does the same for the sources. */
  public void surroundSources() {
    images.fill(Content.SOURCE);
  }

  /** Does the same for a viscosity that varies. */
  public void surroundViscosity() {
    resting.fill(state.viscosity, 0, state.uniformViscosity());
    images.fill(Content.VISCOSITY);
    nodes.extend(Content.VISCOSITY);
  }

  /** Gives the walls their velocities for the step from a time. */
  public void updateWalls(double time) {
    links.clearSources();
    walls.update(time + 0.5);
    if (moving.isPresent()) {
      moving.get().near.updateWalls(time + 0.5);
    }
  }

  /** Gives the links the rest, once the viscosity is known. */
  public void updateLinks(double time) {
    seams.update(time + 0.5);
    for (int n = 0; n < exchanges.size(); n++) {
      exchanges.get(n).update(time + 0.5);
    }
    links.updateShares(state);
    if (moving.isPresent()) {
      moving.get().near.updateLinks(time + 0.5, state);
    }
  }

  /** Returns the greatest speed that the treatments give at a time, as far as they tell. */
  public double topSpeed(double time) {
    return Math.max(walls.topSpeed(time), nodes.topSpeed(time));
  }

  /** With {@code wide}, a difference may reach two nodes from a cut link. */
  public Gradients gradients(boolean wide) {
    return new Gradients(state, map, links, this::linksAt, wide);
  }

  public WallShear wallShear(Gradients wide) {
    return new WallShear(state, map, this::linksAt, wide);
  }

  /** Adds to a load, given the factor from the stored densities to the true ones. */
  public interface LoadMeter {
    void addTo(LoadSum sum, double massFactor);
  }

  /** Meters hold until a body moves. */
  public LoadMeter loadOn(Face face, double time) {
    return loadOn(Links.surface(face), whole(time).links);
  }

  public LoadMeter loadOnBody(int body, double time) {
    boolean moves = map.geometry().bodies().get(body).closure() == Closure.MOVING;
    return loadOn(
        Links.FIRST_BODY + body, moves ? moving.orElseThrow().near.links : whole(time).links);
  }

  /** Returns the flow between the nodes {@code lower} and the next along an axis. */
  public LinkFlows flows(int axis, int lower, double time) {
    Whole whole = whole(time);
    return new LinkFlows(state, map, whole.links, whole.seams, bulk, axis, lower);
  }

  /** Returns the meter of what a face gives the fluid of a scalar, in the step from a time. */
  public DoubleUnaryOperator exchangeOn(Face face, int scalar, double time) {
    Whole whole = whole(time);
    ScalarFlows open = new ScalarFlows(state, map, whole.links, whole.seams, bulk, scalar, face);
    return now ->
        open.inflow() + whole.exchanges.get(scalar).through(Links.surface(face), now + 0.5);
  }

  /** Returns that of a body itself. */
  public double exchangeOnBody(int body, int scalar, double time) {
    boolean moves = map.geometry().bodies().get(body).closure() == Closure.MOVING;
    List<LinkExchanges> all = moves ? moving.orElseThrow().near.exchanges : whole(time).exchanges;
    return all.get(scalar).through(Links.FIRST_BODY + body, time + 0.5);
  }

  /** All the links of the block as they lie now. */
  private record Whole(Links links, List<LinkSeams> seams, List<LinkExchanges> exchanges) {}

  private Whole whole(double time) {
    return moving
        .map(bodies -> bodies.whole(time + 0.5))
        .map(all -> new Whole(all.links, List.of(seams, all.seams), all.exchanges))
        .orElse(new Whole(links, List.of(seams), exchanges));
  }

  private LoadMeter loadOn(int surface, Links cut) {
    LinkLoads onLinks = new LinkLoads(state, scattered, map, cut, bulk, surface);
    if (nodes.isEmpty() || moving.isPresent()) {
      return onLinks::addTo;
    }
    NodeLoads onNodes = new NodeLoads(state, map, surface);
    return (sum, massFactor) -> {
      onLinks.addTo(sum, massFactor);
      onNodes.addTo(sum, massFactor);
    };
  }

  public LinkContact contact(Face face, int body) {
    return new LinkContact(state, map, links, face, body);
  }

  /** Returns what the block's share of the geometry is like. */
  public Survey survey() {
    return new Survey(map, links, moving.map(bodies -> bodies.near.links), thinFeatures);
  }
}
