package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each node of a block is, in a few bits per node. */
public final class NodeMap {
  private final Geometry geometry;
  private final Layout layout;
  private final List<Offset> neighbours = new ArrayList<>();

  /** Nodes that read as solid. Those with a state are ghosts, which a treatment sets. */
  private final BitSet solid = new BitSet();

  private final BitSet resting = new BitSet();
  private final BitSet imposed = new BitSet();
  private final BitSet inBody = new BitSet();
  private final BitSet cutOff = new BitSet();
  private final BitSet nearWall = new BitSet();
  private final BitSet irregular = new BitSet();

  /** The fluid nodes that a moving body covers for now. They count as solid, and rest. */
  private BitSet covered = new BitSet();

  private final BitSet[] sheets = {new BitSet(), new BitSet(), new BitSet()};

  /** By face: its nodes, but for those that have their mirror image beyond it. */
  private final BitSet[] ends =
      Stream.generate(BitSet::new).limit(Links.FIRST_BODY).toArray(BitSet[]::new);

  /** With {@code wide}, the fluid beside imposed nodes takes the near-wall scheme. */
  NodeMap(Geometry geometry, Layout layout, LinkCrossings crossings, boolean wide) {
    this.geometry = geometry;
    this.layout = layout;
    for (int code = 0; code < 27; code++) {
      Offset step = new Offset(code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1);
      if (!step.equals(Offset.ZERO) && (step.z() == 0 || layout.grid.dimensions() == 3)) {
        neighbours.add(step);
      }
    }
    if (geometry.hasBoundaries()) {
      layout.held.forEach(node -> mark(node, crossings));
      imposed.stream().forEach(cell -> markNeighbours(cell, wide));
      Stream.of(imposed, resting, nearWall).forEach(irregular::or);
      solid.or(resting);
    }
  }

  private void mark(Offset node, LinkCrossings crossings) {
    int cell = layout.cell(node);
    if (geometry.isOuter(node)) {
      markOuter(node, cell);
    }
    if (crossings.isInside(cell)) {
      cutOff.set(cell);
      resting.set(cell);
    }
    Solids ghosted = geometry.solids(Closure.NODES);
    if (resting.get(cell)) {
      imposed.clear(cell);
    } else if (!ghosted.isEmpty() && ghosted.distance(Vec.of(node)) <= 0) {
      Stream.of(inBody, solid, imposed).forEach(set -> set.set(cell));
    }
  }

  private void markOuter(Offset node, int cell) {
    Optional<Offset> home = geometry.home(node);
    irregular.set(cell);
    if (home.isEmpty()) {
      cutOff.set(cell);
      resting.set(cell);
      return;
    }
    for (Face face : geometry.facesAt(home.get())) {
      BoundaryTreatment treatment = geometry.treatmentAt(face, home.get());
      Closure closure = Closure.ofFace(treatment);
      if (closure.cutsLinks()) {
        cutOff.set(cell);
      }
      if (closure != Closure.MIRROR) {
        ends[Links.surface(face)].set(cell);
      }
      if (!closure.isImage()) {
        (closure == Closure.LINKS ? resting : imposed).set(cell);
      }
      if (treatment.inset() > 0) {
        solid.set(cell);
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
  BitSet cover(BitSet inside) {
    BitSet freed = covered;
    resting.andNot(freed);
    solid.andNot(freed);
    covered = (BitSet) inside.clone();
    covered.andNot(resting);
    covered.andNot(imposed);
    resting.or(covered);
    solid.or(covered);
    freed.andNot(covered);
    return freed;
  }

  public boolean isCovered(int cell) {
    return covered.get(cell);
  }

  public BitSet coveredCells() {
    return covered;
  }

  /** Notes that a body lies between a node and the next along an axis, though neither is in it. */
  void markSheet(int cell, int axis) {
    sheets[axis].set(cell);
  }

  /** Tells whether the held neighbour of a cell, a distance along an axis, is of the same flow. */
  public boolean isJoined(int cell, int axis, int distance) {
    return hasState(cell + distance) && !sheets[axis].get(cell + Math.min(0, distance));
  }

  /** Tells the same, but not of what lies beyond a face, unless that is a mirror image. */
  boolean goesOn(int cell, int axis, int distance) {
    return !endsAt(cell, axis, distance) && isJoined(cell, axis, distance);
  }

  boolean endsAt(int cell, int axis, int distance) {
    return ends[2 * axis + (distance > 0 ? 1 : 0)].get(cell);
  }

  /** Returns the cells on the faces that are no mirrors, and on their images. */
  BitSet endCells() {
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
  List<Offset> imposedNodes() {
    return imposed.stream().filter(this::hasState).mapToObj(layout::node).toList();
  }

  /** Returns the cells that take the near-wall scheme. */
  IntStream nearWallCells() {
    return nearWall.stream();
  }

  /** Returns the cells that are kept at rest. */
  BitSet restingCells() {
    return resting;
  }

  /** Returns the cells that links to are cut. */
  BitSet cutOffCells() {
    return cutOff;
  }

  /** Returns the cells of the fluid at which the sweep's result is replaced or changed. */
  public IntStream irregularCells() {
    return irregular.stream().filter(cell -> !solid.get(cell));
  }

  /** Tells whether a node is held, and is stepped by a scheme. */
  boolean isFluid(Offset node) {
    return layout.holds(node) && isFluid(layout.cell(node));
  }

  public boolean isFluid(int cell) {
    return !imposed.get(cell) && !resting.get(cell);
  }

  boolean isNearWall(int cell) {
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
  boolean isInBody(Offset node) {
    return layout.holds(node) && inBody.get(layout.cell(node));
  }

  /** Tells whether such a body has a node here that touches the fluid. */
  boolean holdsPartOf(int body) {
    return inBody.stream()
        .filter(this::hasState)
        .anyMatch(cell -> geometry.solids().distance(body, Vec.of(layout.node(cell))) <= 0);
  }

  public boolean isSolid(int cell) {
    return solid.get(cell);
  }

  /** Returns the first solid cell from one on, or the greatest integer. */
  public int nextSolid(int cell) {
    int next = solid.nextSetBit(cell);
    return next < 0 ? Integer.MAX_VALUE : next;
  }

  public int nextNotSolid(int cell) {
    return solid.nextClearBit(cell);
  }

  /** Tells whether the sweep's result stands at a cell. */
  public boolean isRegular(int cell) {
    return !irregular.get(cell) && !covered.get(cell);
  }
}
