package io.github.slbm.internal.geometry;

import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What each node of a slab is, in a few bits per node. */
public final class NodeMap {
  private final Geometry geometry;
  private final Layout layout;
  private final List<Offset> neighbours = new ArrayList<>();
  private final BitSet inBody = new BitSet();
  private final BitSet solid = new BitSet();
  private final BitSet unused = new BitSet();
  private final BitSet imposed = new BitSet();
  private final BitSet irregular = new BitSet();

  /** With {@code ringed}, the fluid nodes next to a boundary take the near-wall scheme. */
  public NodeMap(Geometry geometry, Layout layout, boolean ringed) {
    this.geometry = geometry;
    this.layout = layout;
    for (int code = 0; code < 27; code++) {
      Offset step = new Offset(code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1);
      if (!step.equals(Offset.ZERO) && (step.z() == 0 || layout.grid.dimensions() == 3)) {
        neighbours.add(step);
      }
    }
    if (geometry.hasBoundaries()) {
      layout.forEachHeld(this::markImposed);
      irregular.or(imposed);
      imposed.stream().forEach(cell -> classify(cell, ringed));
    }
  }

  private void markImposed(Offset node) {
    int cell = layout.cell(node);
    if (geometry.distance(Vec.of(node)) <= 0) {
      inBody.set(cell);
      solid.set(cell);
    }
    if (inBody.get(cell) || geometry.isOnFace(node)) {
      imposed.set(cell);
    }
  }

  private void classify(int cell, boolean ringed) {
    Offset node = layout.node(cell);
    boolean touchesFluid = false;
    for (Offset step : neighbours) {
      if (isFluid(node.plus(step))) {
        touchesFluid = true;
        if (ringed) {
          irregular.set(layout.cell(node.plus(step)));
        }
      }
    }
    if (!touchesFluid) {
      solid.set(cell);
      unused.set(cell);
      return;
    }

    if (geometry.facesAt(node).stream().anyMatch(face -> geometry.faces().get(face).inset() > 0)) {
      solid.set(cell);
    }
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
  public List<Offset> boundary() {
    return imposed.stream().filter(this::hasState).mapToObj(layout::node).toList();
  }

  /** Returns the nodes that take the near-wall scheme. */
  public List<Offset> ring() {
    return irregular.stream().filter(cell -> !imposed.get(cell)).mapToObj(layout::node).toList();
  }

  /** Tells whether a node is held, and is stepped by a scheme. */
  public boolean isFluid(Offset node) {
    return layout.holds(node) && !imposed.get(layout.cell(node));
  }

  /** Tells whether a node is held, and has a meaningful state: it is not deep in a body. */
  public boolean hasState(Offset node) {
    return layout.holds(node) && hasState(layout.cell(node));
  }

  public boolean hasState(int cell) {
    return !unused.get(cell);
  }

  public boolean isInBody(Offset node) {
    return layout.holds(node) && inBody.get(layout.cell(node));
  }

  /** Tells whether a body has a node here that touches the fluid. */
  public boolean holdsPartOf(Body body) {
    return inBody.stream()
        .filter(this::hasState)
        .anyMatch(cell -> geometry.distance(body, Vec.of(layout.node(cell))) <= 0);
  }

  public boolean isSolid(int cell) {
    return solid.get(cell);
  }

  /** Tells whether the sweep's result stands at a cell. */
  public boolean isBulk(int cell) {
    return !irregular.get(cell);
  }

  public boolean hasSolids() {
    return !solid.isEmpty();
  }
}
