package io.github.slbm.internal.grid;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import java.util.stream.IntStream;

/**
 * Where a block keeps its nodes: its own layers, in a halo of copies wherever the domain goes on
 * beyond them, across a cut or a periodic face. A padded grid has a halo at every face. A cell is a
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

  public Layout(Grid grid, Box owned, int halo, Precision precision) {
    this.precision = precision;
    line = Kernel.LINE_BYTES / precision.bytes();
    aligned = (Kernel.LINE_BYTES - 16) / precision.bytes();
    this.grid = grid;
    this.owned = owned;
    first = layers(owned.low());
    end = layers(owned.high());
    this.halo = halo;
    int padX = grid.goesOn(0) ? halo : 0;
    int padRows = grid.dimensions() == 3 && grid.goesOn(1) ? halo : 0;
    boolean wraps = grid.goesOn(grid.layerAxis());
    Offset low = grid.node(-padX, -padRows, wraps ? first - halo : Math.max(0, first - halo));
    Offset high =
        grid.node(
            Math.addExact(grid.size(0), padX),
            Math.addExact(grid.rows(), padRows),
            wraps ? Math.addExact(end, halo) : Math.min(grid.layers(), end + halo));
    held = new Box(low, grid.dimensions() == 3 ? high : high.with(2, 1));
    pitch = wholeLines(Math.addExact(high.x(), padX));
    displacement = wholeLines(Math.multiplyExact(STEP_REACH, within(new Offset(1, 1, 1))));
    int plane = Math.multiplyExact(pitch, grid.rows() + 2 * padRows);
    // Odd numbers of cache lines keep layers and fields out of each other's cache sets.
    layerStride = Math.addExact(plane, displacement + line) | line;
    // Next to a face the sweep reads two layers that do not exist; what it makes of them is
    // replaced.
    int slack = Math.addExact(3 * displacement, wraps ? 0 : Math.multiplyExact(2, layerStride));
    int layers = layers(high) - layers(low);
    fieldStride =
        Math.addExact(Math.multiplyExact(layerStride, layers), Math.multiplyExact(2, slack)) | line;
    zero = slack + Math.floorMod(aligned - padX, line) - distance(low);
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
    return near(margin).contains(node);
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
    Offset reach = new Offset(margin, margin, margin);
    return held.intersection(new Box(owned.low().plus(reach.times(-1)), owned.high().plus(reach)));
  }
}
