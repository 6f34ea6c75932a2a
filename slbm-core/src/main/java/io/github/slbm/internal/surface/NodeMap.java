package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Nesting;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each node of a block is, in a few bits per node. */
public final class NodeMap {
  /** What crosses a seam goes to a node at most this far outside. */
  private static final int REFLUX_REACH = 3;

  public final Nesting nesting;
  private final Geometry geometry;
  private final Layout layout;
  private final List<Offset> neighbours;

  /** Nodes that read as solid. Those with a state are ghosts, which a treatment sets. */
  private final BitSet solid = new BitSet();

  /** Those of them that lie behind a side. */
  private final BitSet behindSides = new BitSet();

  /** Nodes that have no state, and are kept at rest. */
  private final BitSet resting = new BitSet();

  /** Nodes that a treatment sets, and those of them that lie in a body. */
  private final BitSet imposed = new BitSet();

  private final BitSet inBody = new BitSet();

  /** Nodes that no link leads to. */
  private final BitSet cutOff = new BitSet();

  private final BitSet nearWall = new BitSet();

  /** Nodes at which the sweep's result may be replaced or changed. */
  private final BitSet irregular = new BitSet();

  /** Nodes that a finer level covers. They are stepped, but count in no total. */
  private final BitSet refined;

  /** The fluid nodes that a moving body covers for now. They count as solid, and rest. */
  private BitSet covered = new BitSet();

  /** By axis: the nodes between which and the next a thin body lies. */
  private final BitSet[] sheets = {new BitSet(), new BitSet(), new BitSet()};

  /** By face: its nodes, but for those that have their mirror image beyond it. */
  private final BitSet[] ends =
      Stream.generate(BitSet::new).limit(Sides.IDS).toArray(BitSet[]::new);

  /** With {@code wide}, the fluid beside imposed nodes takes the near-wall scheme. */
  public NodeMap(
      Geometry geometry, Nesting nesting, Layout layout, FixedDistances bodies, boolean wide) {
    this.nesting = nesting;
    refined = Cells.held(layout, nesting.refined());
    this.geometry = geometry;
    this.layout = layout;
    neighbours =
        Box.around(1, layout.grid.dimensions()).stream()
            .filter(step -> !step.equals(Offset.ZERO))
            .toList();
    if (geometry.hasBoundaries()) {
      geometry.sides.outerParts(layout.held).forEach(part -> part.forEach(this::markOuter));
      markBodies(bodies.inside);
      imposed.stream().forEach(cell -> markNeighbours(cell, wide));
      Stream.of(imposed, resting, nearWall).forEach(irregular::or);
      solid.or(resting);
    }
    irregular.or(refined);
    nesting
        .inner()
        .ifPresent(region -> irregular.or(Cells.held(layout, region.band(REFLUX_REACH))));
  }

  private void markBodies(BitSet inLinkBodies) {
    BitSet held = Cells.in(layout, layout.held);
    held.and(inLinkBodies);
    cutOff.or(held);
    resting.or(held);
    imposed.andNot(resting);
    Solids ghosted = geometry.nodeSolids;
    if (!ghosted.isEmpty()) {
      layout.held.forEach(
          node -> {
            int cell = layout.cell(node);
            if (!resting.get(cell) && ghosted.distance(Vec.of(node)) <= 0) {
              Stream.of(inBody, solid, imposed).forEach(set -> set.set(cell));
            }
          });
    }
  }

  private void markOuter(Offset node) {
    int cell = layout.cell(node);
    Optional<Offset> home = geometry.sides.home(node);
    irregular.set(cell);
    if (home.isEmpty()) {
      cutOff.set(cell);
      resting.set(cell);
      return;
    }
    for (Side side : geometry.sides.at(home.get())) {
      Treatment treatment = side.treatmentAt(home.get());
      if (treatment.cutsLinks()) {
        cutOff.set(cell);
      }
      if (!treatment.mirrors()) {
        ends[side.id()].set(cell);
      }
      if (!treatment.hasImage()) {
        (treatment.hasSolidBehind() ? resting : imposed).set(cell);
      }
      if (treatment.inset() > 0) {
        solid.set(cell);
        behindSides.set(cell);
      }
    }
  }

  private void markNeighbours(int cell, boolean wide) {
    Offset node = layout.node(cell);
    boolean touchesFluid = false;
    for (Offset step : neighbours) {
      if (isFluid(node.plus(step))) {
        touchesFluid = true;
        if (wide && !cutOff.get(cell)) {
          nearWall.set(layout.cell(node.plus(step)));
        }
      }
    }
    if (!touchesFluid) {
      resting.set(cell);
    }
  }

  /**
   * Lets the moving bodies cover some cells in place of the last, and returns those that are freed.
   */
  public BitSet cover(BitSet inside) {
    BitSet freed = covered;
    resting.andNot(freed);
    solid.andNot(freed);
    covered = (BitSet) inside.clone();
    covered.andNot(resting);
    covered.andNot(imposed);
    resting.or(covered);
    solid.or(covered);
    solid.or(behindSides);
    freed.andNot(covered);
    return freed;
  }

  public boolean isCovered(int cell) {
    return covered.get(cell);
  }

  public BitSet coveredCells() {
    return covered;
  }

  public boolean isRefined(int cell) {
    return refined.get(cell);
  }

  /** Returns the first such cell from one on, or the greatest integer. */
  public int nextRefined(int cell) {
    return next(refined, cell);
  }

  public int nextNotRefined(int cell) {
    return refined.nextClearBit(cell);
  }

  /** Tells whether a cell is one of the block's own, and no finer level answers for it. */
  public boolean counts(int cell) {
    return !refined.get(cell) && layout.owns(cell);
  }

  /** Tells whether a node is stepped whenever no moving body covers it. */
  public boolean mayBeFluid(int cell) {
    return isFluid(cell) || covered.get(cell);
  }

  /** Notes that a body lies between a node and the next along an axis, though neither is in it. */
  public void markSheet(int cell, int axis) {
    sheets[axis].set(cell);
  }

  /** Tells whether the held neighbour of a cell, a distance along an axis, is of the same flow. */
  public boolean isJoined(int cell, int axis, int distance) {
    return hasState(cell + distance) && !sheets[axis].get(cell + Math.min(0, distance));
  }

  /** Tells the same, but not of what lies beyond a face, unless that is a mirror image. */
  public boolean goesOn(int cell, int axis, int distance) {
    return !endsAt(cell, axis, distance) && isJoined(cell, axis, distance);
  }

  public boolean endsAt(int cell, int axis, int distance) {
    return ends[Sides.id(axis, distance > 0)].get(cell);
  }

  /** Returns the cells on the faces that are no mirrors, and on their images. */
  public BitSet endCells() {
    BitSet all = new BitSet();
    Arrays.stream(ends).forEach(all::or);
    return all;
  }

  public Geometry geometry() {
    return geometry;
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the steps to the 8 or 26 nodes around a node. */
  public List<Offset> neighbours() {
    return neighbours;
  }

  /** Returns the nodes that a treatment sets: those of faces and bodies that touch the fluid. */
  public List<Offset> imposedNodes() {
    return imposed.stream().filter(this::hasState).mapToObj(layout::node).toList();
  }

  /** Returns the cells that take the near-wall scheme. */
  public IntStream nearWallCells() {
    return nearWall.stream();
  }

  /** Returns the cells that are kept at rest. */
  public BitSet restingCells() {
    return resting;
  }

  /** Returns the cells that links to are cut. */
  public BitSet cutOffCells() {
    return cutOff;
  }

  /** Returns the cells of the fluid at which the sweep's result is replaced or changed. */
  public IntStream irregularCells() {
    return irregular.stream().filter(cell -> !solid.get(cell));
  }

  /** Tells whether a node is held, and is stepped by a scheme. */
  public boolean isFluid(Offset node) {
    return layout.holds(node) && isFluid(layout.cell(node));
  }

  public boolean isFluid(int cell) {
    return !imposed.get(cell) && !resting.get(cell);
  }

  public boolean isNearWall(int cell) {
    return nearWall.get(cell);
  }

  public boolean isCutOff(int cell) {
    return cutOff.get(cell);
  }

  /** Tells whether a node is held, and has a meaningful state: it is not kept at rest. */
  public boolean hasState(Offset node) {
    return layout.holds(node) && hasState(layout.cell(node));
  }

  public boolean hasState(int cell) {
    return !resting.get(cell);
  }

  /** Tells whether a node lies in a body whose treatment sets nodes. */
  public boolean isInBody(Offset node) {
    return layout.holds(node) && inBody.get(layout.cell(node));
  }

  /** Tells whether such a body has a node here that touches the fluid. */
  public boolean holdsPartOf(Body body) {
    return inBody.stream()
        .filter(this::hasState)
        .anyMatch(cell -> body.distance(Vec.of(layout.node(cell))) <= 0);
  }

  public boolean isSolid(int cell) {
    return solid.get(cell);
  }

  /** Tells whether a node is solid wherever the bodies move. */
  public boolean isFixedSolid(int cell) {
    return solid.get(cell) && (!covered.get(cell) || behindSides.get(cell));
  }

  public boolean isBehindSide(int cell) {
    return behindSides.get(cell);
  }

  /** Tells whether a node is part of the flow, or its image behind a midway mirror. */
  public boolean showsFlow(int cell) {
    return !isSolid(cell) || isFluid(cell);
  }

  /** Returns the first solid cell from one on, or the greatest integer. */
  public int nextSolid(int cell) {
    return next(solid, cell);
  }

  private static int next(BitSet cells, int from) {
    int next = cells.nextSetBit(from);
    return next < 0 ? Integer.MAX_VALUE : next;
  }

  public int nextNotSolid(int cell) {
    return solid.nextClearBit(cell);
  }

  /** Tells whether the sweep's result stands at a cell. */
  public boolean isRegular(int cell) {
    return !irregular.get(cell) && !covered.get(cell);
  }

  /** Returns those of some cells that take the scheme's own step. */
  public BitSet inBulk(BitSet cells) {
    BitSet bulk = (BitSet) cells.clone();
    Stream.of(imposed, resting, nearWall).forEach(bulk::andNot);
    return bulk;
  }
}
