package io.github.slbm.internal.surface;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.Physics;

/**
 * What closures and meters work on: the numbers of one block, what its nodes are, and the step of
 * scattered nodes.
 *
 * @param bulk the scheme's step
 * @param nearWall the step of the nodes where the scheme's stencil does not fit
 */
public record BlockContext(
    State state, NodeMap map, Directions directions, LinkPasses bulk, LinkPasses nearWall) {
  public Layout layout() {
    return state.layout;
  }

  public Geometry geometry() {
    return map.geometry();
  }

  public Physics physics() {
    return bulk.program().physics();
  }

  public Lattice lattice() {
    return physics().lattice();
  }

  public int dimensions() {
    return state.layout.grid.dimensions();
  }
}
