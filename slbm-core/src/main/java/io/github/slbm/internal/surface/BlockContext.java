package io.github.slbm.internal.surface;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.Physics;

/**
 * What closures and meters work on: the numbers of one block, what its nodes are, and the step of
 * scattered nodes. A class that works on a block extends this, and so has all of them by name.
 */
public class BlockContext {
  public final State state;
  public final NodeMap map;
  public final Layout layout;
  public final Geometry geometry;
  public final Sides sides;
  public final Directions directions;
  public final Physics physics;
  public final Lattice lattice;
  public final int dimensions;

  /** The scheme's step, and that of the nodes where its stencil does not fit. */
  public final LinkPasses bulk;

  public final LinkPasses nearWall;

  public BlockContext(
      State state, NodeMap map, Directions directions, LinkPasses bulk, LinkPasses nearWall) {
    this.state = state;
    this.map = map;
    this.directions = directions;
    this.bulk = bulk;
    this.nearWall = nearWall;
    layout = state.layout;
    geometry = map.geometry();
    sides = geometry.sides;
    physics = bulk.program().physics();
    lattice = physics.lattice();
    dimensions = lattice.dimensions();
  }

  protected BlockContext(BlockContext block) {
    this(block.state, block.map, block.directions, block.bulk, block.nearWall);
  }
}
