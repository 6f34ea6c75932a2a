package io.github.slbm.internal.grid;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import java.util.stream.IntStream;

/**
 * Where a block keeps its nodes: its own box, in a halo of copies wherever the domain goes on
 * beyond it, across a cut or a periodic face. A padded grid has a halo at every face. A cell is a
 * node's place within one field.
 */
public final class Layout {
  /** How far a step reads: two nodes in the predictor and two in the corrector. */
  public static final int STEP_REACH = 4;

  public final Precision precision;

  /** The cells of a cache line. */
  public final int line;

  /** A large array starts 16 bytes past a cache line, which puts this index on one. */
  public final int aligned;

  public final Grid grid;

  /** The nodes that the block steps, and those that it holds. */
  public final Box owned;

  public final Box held;

  /** The first layer that it owns, and the one after the last. */
  public final int first;

  public final int end;
  public final int halo;

  public final int pitch;

  /** How far a step moves the state in memory; see {@code Sweep}. */
  public final int displacement;

  public final int layerStride;
  public final int fieldStride;
  private final int zero;

  /** A row has room for at least some cells. */
  public Layout(Grid grid, Box owned, int halo, Precision precision, int leastPitch) {
    this.precision = precision;
    line = Kernel.LINE_BYTES / precision.bytes();
    aligned = (Kernel.LINE_BYTES - 16) / precision.bytes();
    this.grid = grid;
    this.owned = owned;
    first = layers(owned.low());
    end = layers(owned.high());
    this.halo = halo;
    held = grid.grown(owned, halo);
    pitch = wholeLines(Math.max(leastPitch, held.size(0)));
    displacement = wholeLines(Math.multiplyExact(STEP_REACH, within(new Offset(1, 1, 1))));
    int plane = Math.multiplyExact(pitch, rows(held));
    // What a step displaces must not reach the next layer. It has room in the rows of the halo, if
    // there are any.
    int room =
        Math.min(
            displacement - line,
            pitch * (held.high().y() - owned.high().y()) * (grid.dimensions() - 2));
    // Odd numbers of cache lines keep layers and fields out of each other's cache sets.
    layerStride = Math.addExact(plane, displacement - room + line) | line;
    // Next to a face the sweep reads two layers that do not exist; what it makes of them is
    // replaced.
    int layers = held.size(grid.layerAxis());
    boolean whole = layers == end - first + 2 * halo;
    int slack = Math.addExact(3 * displacement, whole ? 0 : Math.multiplyExact(2, layerStride));
    fieldStride =
        Math.addExact(Math.multiplyExact(layerStride, layers), Math.multiplyExact(2, slack)) | line;
    zero =
        slack
            + Math.floorMod(aligned + held.low().x() - owned.low().x(), line)
            - distance(held.low());
  }

  private int rows(Box box) {
    return grid.dimensions() == 3 ? box.size(1) : 1;
  }

  /** Returns the block's own rows in a layer. */
  public int rows() {
    return rows(owned);
  }

  /** Returns the cells from its first own node in a layer to its last, in whole lines. */
  public int span() {
    return wholeLines((rows() - 1) * pitch + owned.size(0));
  }

  public int wholeLines(int cells) {
    return Math.addExact(cells, line - 1) / line * line;
  }

  /** Returns the layers that an offset crosses. */
  public int layers(Offset offset) {
    return offset.get(grid.layerAxis());
  }

  /** Returns the cells that an offset crosses within a layer. */
  public int within(Offset offset) {
    return offset.x() + withinRows(offset);
  }

  /** Returns the part of those that lies in whole rows. */
  public int withinRows(Offset offset) {
    return grid.dimensions() == 3 ? offset.y() * pitch : 0;
  }

  public int distance(Offset offset) {
    return within(offset) + layers(offset) * layerStride;
  }

  /**
   * Returns where a kernel finds a tap of a field, if a base gives the cell 0 of the array's first.
   */
  public Address address(int array, int base, Expr.Tap tap) {
    int x = tap.offset().x();
    return new Address(
        array,
        base,
        0,
        distance(tap.offset()) - x + tap.variable().index() * fieldStride,
        x,
        precision);
  }

  /** Returns the distance between neighbours along each axis. */
  public int[] strides() {
    return IntStream.range(0, grid.dimensions())
        .map(axis -> distance(Offset.along(axis, 1)))
        .toArray();
  }

  public int cell(Offset node) {
    return zero + distance(node);
  }

  /**
   * Returns the cell of the first node in one of the block's own rows, or in line with that in
   * another layer.
   */
  public int rowStart(int row, int layer) {
    return zero + within(owned.low()) + row * pitch + layer * layerStride;
  }

  public Offset node(int cell) {
    int fromLow = cell - cell(held.low());
    int within = fromLow % layerStride;
    return held.low().plus(grid.node(within % pitch, within / pitch, fromLow / layerStride));
  }

  /** Returns one index of a cell's node. */
  public int index(int cell, int axis) {
    int within = (cell - cell(held.low())) % layerStride;
    if (axis == grid.layerAxis()) {
      return layerOf(cell);
    }
    return axis >= grid.dimensions()
        ? 0
        : held.low().get(axis) + (axis == 0 ? within % pitch : within / pitch);
  }

  public int layerOf(int cell) {
    return layers(held.low()) + (cell - cell(held.low())) / layerStride;
  }

  public boolean holdsLayer(int layer) {
    return layer >= layers(held.low()) && layer < layers(held.high());
  }

  /** Tells whether a node is held, and at most a margin from the block's own along every axis. */
  public boolean isNear(Offset node, int margin) {
    for (int axis = 0; axis < 3; axis++) {
      if (node.get(axis) < owned.low().get(axis) - margin
          || node.get(axis) >= owned.high().get(axis) + margin) {
        return false;
      }
    }
    return holds(node);
  }

  public boolean holds(Offset node) {
    return held.contains(node);
  }

  public boolean owns(Offset node) {
    return owned.contains(node);
  }

  public boolean owns(int cell) {
    return owns(node(cell));
  }

  /** Returns the place of a cell's node in the domain, which is another beyond a periodic face. */
  public Vec position(int cell) {
    return Vec.of(grid.wrap(node(cell)));
  }

  /**
   * Returns the nodes that are held and at most a margin from the block's own, along every axis.
   */
  public Box near(int margin) {
    return held.intersection(grid.grown(owned, margin));
  }
}
