package io.github.slbm.internal.grid;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * The shape of marked nodes: ½ less the marks, interpolated linearly along each axis. Beyond its
 * ends the outermost marks go on, unless the mask is made periodic there.
 *
 * @param first the first node of its first voxel
 * @param side the nodes of a voxel along each axis
 */
public record Mask(
    String name,
    BitSet marked,
    Offset size,
    int periodicAxes,
    Offset first,
    int side,
    List<String> doubts)
    implements Shape {
  public Mask(String name, BitSet marked, Offset size, int periodicAxes) {
    this(name, marked, size, periodicAxes, Offset.ZERO, 1, List.of());
  }

  /** Returns this mask with its first voxel on a node. */
  public Mask startingAt(Offset node) {
    return new Mask(name, marked, size, periodicAxes, node, side, doubts);
  }

  /** Returns this mask on a finer grid, where each voxel has some nodes along each axis. */
  Mask repeated(int nodes, Offset firstNode) {
    return new Mask(name, marked, size, periodicAxes, firstNode, nodes, doubts);
  }

  @Override
  public Shape onGrid(double spacing, double... firstNode) {
    return scaled(spacing).translated(firstNode).named(name);
  }

  /**
   * Returns this mask, joined to itself across the periodic faces of a grid that it fills. One that
   * has a voxel for each node of an axis, those behind its walls too, begins at the first of them.
   */
  public Mask on(Grid grid) {
    if (side > 1) {
      return this;
    }
    int axes = 0;
    Offset start = first;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      boolean fills = grid.size(axis) == size.get(axis);
      axes |= grid.isPeriodic(axis) && fills ? 1 << axis : 0;
      start = fills ? start.with(axis, 0) : start;
    }
    return new Mask(name, marked, size, axes, start, side, doubts);
  }

  @Override
  public double distance(double x, double y, double z) {
    int low = (int) Math.floor(z);
    double lower = inPlane(x, y, index(low, 2));
    return 0.5
        - (z == low ? lower : lower + (z - low) * (inPlane(x, y, index(low + 1, 2)) - lower));
  }

  private double inPlane(double x, double y, int z) {
    int low = (int) Math.floor(y);
    double lower = inRow(x, z * size.y() + index(low, 1));
    return y == low
        ? lower
        : lower + (y - low) * (inRow(x, z * size.y() + index(low + 1, 1)) - lower);
  }

  private double inRow(double x, int row) {
    int low = (int) Math.floor(x);
    int lower = marked.get(row * size.x() + index(low, 0)) ? 1 : 0;
    int upper = marked.get(row * size.x() + index(low + 1, 0)) ? 1 : 0;
    return lower + (x - low) * (upper - lower);
  }

  private int index(int place, int axis) {
    int node = side == 1 ? place - first.get(axis) : Math.floorDiv(place - first.get(axis), side);
    int count = size.get(axis);
    if (node >= 0 && node < count) {
      return node;
    }
    return ((periodicAxes >> axis) & 1) == 1
        ? Math.floorMod(node, count)
        : node < 0 ? 0 : count - 1;
  }

  @Override
  public boolean isTrueDistance() {
    return true;
  }

  @Override
  public Shape named(String newName) {
    return new Mask(
        Objects.requireNonNull(newName, "name"), marked, size, periodicAxes, first, side, doubts);
  }

  @Override
  public String toString() {
    return name;
  }
}
