package io.github.slbm.internal.view;

import io.github.slbm.api.Node;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.kernel.Offset;

/** The {@link Node} that fields are evaluated on. */
final class Cursor implements Node {
  private final Domain domain;
  private final Grid grid;
  private Slab slab;
  private int x;
  private int y;
  private int z;
  private int cell;
  private boolean solid;
  private boolean atRest;
  private double massFactor;

  Cursor(Domain domain) {
    this.domain = domain;
    grid = domain.setup.grid();
    // The factor takes a pass over the grid. Alone we can wait to see whether it is needed.
    massFactor = domain.ranks.isAlone() ? 0 : domain.massFactor();
  }

  Cursor moveTo(Slab holder, int nodeX, int row, int layer) {
    slab = holder;
    x = nodeX;
    y = grid.dimensions() == 3 ? row : layer;
    z = grid.dimensions() == 3 ? layer : 0;
    cell = slab.state.layout.cell(x, row, layer);
    solid = slab.map.isSolid(cell);
    atRest = solid;
    return this;
  }

  Cursor moveTo(Slab holder, Offset node) {
    return moveTo(
        holder, node.x(), grid.dimensions() == 3 ? node.y() : 0, node.get(grid.layerAxis()));
  }

  /** Lets a node just behind a surface show what was extrapolated to it, for interpolation. */
  void revealGhost() {
    atRest = !slab.map.hasState(cell);
  }

  @Override
  public int dimensions() {
    return grid.dimensions();
  }

  @Override
  public int index(int axis) {
    return grid.wrap(Require.index("axis", axis, 3) == 0 ? x : axis == 1 ? y : z, axis);
  }

  @Override
  public boolean isSolid() {
    return solid;
  }

  @Override
  public double density() {
    if (massFactor == 0) {
      massFactor = domain.massFactor();
    }
    return atRest ? 1 : massFactor * slab.state.get(cell, 0);
  }

  @Override
  public double velocity(int axis) {
    return isZero(axis) ? 0 : velocity(cell, axis);
  }

  private double velocity(int at, int axis) {
    return slab.state.get(at, 1 + axis) / slab.state.get(at, 0);
  }

  private boolean isZero(int axis) {
    return Require.index("axis", axis, 3) >= grid.dimensions() || atRest;
  }

  @Override
  public double velocityGradient(int component, int axis) {
    if (isZero(component) || isZero(axis)) {
      return 0;
    }
    int stride = slab.state.layout.distance(Offset.along(axis, 1));
    boolean ahead = hasState(axis, 1, stride);
    boolean behind = hasState(axis, -1, stride);
    if (ahead == behind) {
      return ahead
          ? (velocity(cell + stride, component) - velocity(cell - stride, component)) / 2
          : 0;
    }
    int side = ahead ? 1 : -1;
    double near = velocity(cell + side * stride, component) - velocity(cell, component);
    if (!hasState(axis, 2 * side, stride)) {
      return side * near;
    }
    double far = velocity(cell + 2 * side * stride, component) - velocity(cell, component);
    return side * (4 * near - far) / 2;
  }

  private boolean hasState(int axis, int distance, int stride) {
    int index = index(axis) + distance;
    return (grid.isPeriodic(axis) || (index >= 0 && index < grid.size(axis)))
        && slab.map.hasState(cell + distance * stride);
  }

  @Override
  public double force(int axis) {
    return isZero(axis) ? 0 : slab.state.force(cell, axis);
  }

  @Override
  public String toString() {
    return "Node" + grid.describe(new Offset(index(0), index(1), index(2)));
  }
}
