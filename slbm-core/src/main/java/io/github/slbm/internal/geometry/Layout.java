package io.github.slbm.internal.geometry;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where a slab keeps its nodes: its own layers, in a halo of copies wherever the domain goes on
 * beyond them, across a cut or a periodic face. A padded grid has a halo at every face. A cell is a
 * node's place within one field.
 */
public final class Layout {
  /** How far a step reads: two nodes in the predictor and two in the corrector. */
  public static final int STEP_REACH = 4;

  public final Precision precision;

  /** The cells of a cache line. */
  public final int block;

  /** A large array starts 16 bytes past a cache line, which puts this index on one. */
  public final int aligned;

  public final Grid grid;
  public final int first;
  public final int end;
  public final int halo;

  /** The corners of the box that is held, the upper one exclusive. */
  public final Offset low;

  public final Offset high;
  public final int pitch;

  /** How far a step moves the state in memory; see {@link Sweep}. */
  public final int displacement;

  public final int layerStride;
  public final int fieldStride;
  private final int zero;

  public Layout(Grid grid, int first, int end, int halo, Precision precision) {
    this.precision = precision;
    block = Kernel.BLOCK_BYTES / precision.bytes();
    aligned = (Kernel.BLOCK_BYTES - 16) / precision.bytes();
    this.grid = grid;
    this.first = first;
    this.end = end;
    this.halo = halo;
    int padX = grid.goesOn(0) ? halo : 0;
    int padRows = grid.dimensions() == 3 && grid.goesOn(1) ? halo : 0;
    boolean wraps = grid.goesOn(grid.layerAxis());
    low = grid.node(-padX, -padRows, wraps ? first - halo : Math.max(0, first - halo));
    high =
        grid.node(
            Math.addExact(grid.size(0), padX),
            Math.addExact(grid.rows(), padRows),
            wraps ? Math.addExact(end, halo) : Math.min(grid.layers(), end + halo));
    pitch = wholeBlocks(Math.addExact(high.x(), padX));
    displacement = wholeBlocks(Math.multiplyExact(STEP_REACH, within(new Offset(1, 1, 1))));
    int plane = Math.multiplyExact(pitch, grid.rows() + 2 * padRows);
    // Odd numbers of cache lines keep layers and fields out of each other's cache sets.
    layerStride = Math.addExact(plane, displacement + block) | block;
    // Next to a face the sweep reads two layers that do not exist; what it makes of them is
    // replaced.
    int slack = Math.addExact(3 * displacement, wraps ? 0 : Math.multiplyExact(2, layerStride));
    int layers = layers(high) - layers(low);
    fieldStride =
        Math.addExact(Math.multiplyExact(layerStride, layers), Math.multiplyExact(2, slack))
            | block;
    zero = slack + Math.floorMod(aligned - padX, block) - distance(low);
  }

  public int wholeBlocks(int cells) {
    return Math.addExact(cells, block - 1) / block * block;
  }

  /** Returns the layers that an offset crosses. */
  public int layers(Offset offset) {
    return offset.get(grid.layerAxis());
  }

  /** Returns the cells that an offset crosses within a layer. */
  public int within(Offset offset) {
    return offset.x() + (grid.dimensions() == 3 ? offset.y() * pitch : 0);
  }

  public int distance(Offset offset) {
    return within(offset) + layers(offset) * layerStride;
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

  public int cell(int x, int row, int layer) {
    return zero + x + row * pitch + layer * layerStride;
  }

  public Offset node(int cell) {
    int fromLow = cell - cell(low);
    int within = fromLow % layerStride;
    return low.plus(grid.node(within % pitch, within / pitch, fromLow / layerStride));
  }

  /** Returns one index of a cell's node. */
  public int index(int cell, int axis) {
    int within = (cell - cell(low)) % layerStride;
    if (axis == grid.layerAxis()) {
      return layerOf(cell);
    }
    return axis >= grid.dimensions()
        ? 0
        : low.get(axis) + (axis == 0 ? within % pitch : within / pitch);
  }

  public int layerOf(int cell) {
    return layers(low) + (cell - cell(low)) / layerStride;
  }

  public boolean holdsLayer(int layer) {
    return layer >= layers(low) && layer < layers(high);
  }

  /** Tells whether a node is at most {@code margin} nodes from the slab's own, along every axis. */
  public boolean isNear(Offset node, int margin) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (node.get(axis) < from(axis, margin) || node.get(axis) >= to(axis, margin)) {
        return false;
      }
    }
    return grid.dimensions() == 3 || node.z() == 0;
  }

  public boolean holds(Offset node) {
    return isNear(node, halo);
  }

  public boolean owns(Offset node) {
    return isNear(node, 0);
  }

  /** Takes the place of a node. */
  public interface Visitor {
    void visit(int x, int row, int layer);
  }

  /** Visits the slab's own nodes, in C order. */
  public void forEachOwned(Visitor visitor) {
    for (int layer = first; layer < end; layer++) {
      for (int row = 0; row < grid.rows(); row++) {
        for (int x = 0; x < grid.size(0); x++) {
          visitor.visit(x, row, layer);
        }
      }
    }
  }

  /**
   * Returns the first index along an axis that is held and at most a margin from the slab's own.
   */
  public int from(int axis, int margin) {
    return Math.max(low.get(axis), (axis == grid.layerAxis() ? first : 0) - margin);
  }

  /** Returns the index after the last such one. */
  public int to(int axis, int margin) {
    return Math.min(high.get(axis), (axis == grid.layerAxis() ? end : grid.size(axis)) + margin);
  }

  /** Visits every node that is held, in the order of memory. */
  public void forEachHeld(Consumer<Offset> action) {
    forEachIn(low, high, action);
  }

  /** Visits those of them that have an index along an axis. */
  public void forEachHeldIn(int axis, int index, Consumer<Offset> action) {
    forEachIn(low, high, axis, index, action);
  }

  /** Visits the slab's own nodes that have an index along an axis. */
  public void forEachOwnedIn(int axis, int index, Consumer<Offset> action) {
    forEachIn(
        grid.node(0, 0, first), grid.node(grid.size(0), grid.rows(), end), axis, index, action);
  }

  private void forEachIn(Offset from, Offset to, int axis, int index, Consumer<Offset> action) {
    if (index >= from.get(axis) && index < to.get(axis)) {
      forEachIn(from.with(axis, index), to.with(axis, index + 1), action);
    }
  }

  private void forEachIn(Offset from, Offset to, Consumer<Offset> action) {
    for (int z = from.z(); z < (grid.dimensions() == 3 ? to.z() : 1); z++) {
      for (int y = from.y(); y < to.y(); y++) {
        for (int x = from.x(); x < to.x(); x++) {
          action.accept(new Offset(x, y, z));
        }
      }
    }
  }
}
