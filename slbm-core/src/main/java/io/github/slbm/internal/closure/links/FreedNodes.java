package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.MovingDistances;
import java.util.BitSet;

/** Gives a state to the nodes that a moving body has just left, or that a thin one has passed. */
final class FreedNodes {
  private FreedNodes() {}

  /**
   * Such a node lies on the surface. It takes the surface's velocity, and the other fields of its
   * uncut neighbours.
   */
  static void fill(BlockContext block, MovingDistances distances, Links links, BitSet freed) {
    Layout layout = block.layout();
    distances.near.stream()
        .filter(cell -> block.map().isFluid(cell) && distances.hasPassed(cell))
        .forEach(freed::set);
    freed.stream()
        .filter(cell -> layout.isNear(layout.node(cell), layout.halo - 1))
        .forEach(cell -> fill(block, links, freed, cell, distances.velocityAt(cell)));
  }

  private static void fill(BlockContext block, Links links, BitSet freed, int cell, Vec velocity) {
    State state = block.state();
    int wallNode = links.wallNode(cell);
    double[] sums = new double[state.fields];
    double total = 0;
    for (int direction = 1; direction < links.directions.count(); direction++) {
      int next = cell + links.directions.step(direction);
      if (!links.isCut(wallNode, direction)
          && block.map().isFluid(next)
          && !freed.get(next)
          && state.layout.grid.contains(state.layout.node(next))) {
        double weight = block.lattice().weight(direction);
        total += weight;
        for (int field = 0; field < sums.length; field++) {
          sums[field] += weight * state.get(next, field);
        }
        for (int axis = 0; axis < block.dimensions(); axis++) {
          sums[0] -=
              weight * 3 * block.lattice().velocity(direction, axis) * state.force(next, axis);
        }
      }
    }
    for (int field = 0; field < sums.length; field++) {
      boolean isMomentum = field >= 1 && field <= block.dimensions();
      state.set(
          cell,
          field,
          isMomentum
              ? velocity.get(field - 1)
              : total > 0 ? sums[field] / total : field == 0 ? 1 : 0);
    }
  }
}
