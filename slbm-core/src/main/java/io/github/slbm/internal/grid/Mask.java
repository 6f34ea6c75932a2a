package io.github.slbm.internal.grid;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.Objects;

/**
 * The shape of marked nodes: ½ less the marks, interpolated linearly along each axis. Beyond its
 * ends the outermost marks go on, unless the mask is made periodic there.
 */
public record Mask(String name, BitSet marked, Offset size, int periodicAxes) implements Shape {

  /** Returns this mask, joined to itself across the periodic faces of a grid that it fills. */
  public Mask on(Grid grid) {
    int axes = 0;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      axes |= grid.isPeriodic(axis) && grid.size(axis) == size.get(axis) ? 1 << axis : 0;
    }
    return new Mask(name, marked, size, axes);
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

  private int index(int node, int axis) {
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
    return new Mask(Objects.requireNonNull(newName, "name"), marked, size, periodicAxes);
  }

  @Override
  public String toString() {
    return name;
  }
}
