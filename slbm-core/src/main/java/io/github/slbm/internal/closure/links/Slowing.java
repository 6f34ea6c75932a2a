package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.BlockContext;

/**
 * Gives each wall node the share θ of its change of momentum that it takes; see {@link Friction}.
 */
final class Slowing implements WallTerm {
  private final State state;
  private final Links links;
  private final Program program;

  /** By wall node: the rate at which its extra friction damps it, over τ − ½. Kept if ν varies. */
  private final double[] stiffnesses;

  Slowing(BlockContext block, Links links) {
    this.links = links;
    state = block.state();
    program = block.bulk().program();
    boolean varies = block.physics().viscosityVaries();
    double[] sums = new double[links.wallNodes()];
    links.forEach(
        (node, direction, link) ->
            sums[node] +=
                Friction.stiffness(
                    block.lattice(),
                    direction,
                    links.fraction(link),
                    links.isCut(node, Directions.opposite(direction))));
    for (int node = 0; node < sums.length; node++) {
      double share = Friction.share(program, sums[node], block.physics().tau());
      links.numbers.shares.set(node, 0, share);
      links.slowed.set(node, share < 1 || (varies && sums[node] > 0));
    }
    stiffnesses = varies ? sums : new double[0];
  }

  @Override
  public void addSources(double time) {
    for (int node = 0; node < stiffnesses.length; node++) {
      links.numbers.shares.set(
          node,
          0,
          Friction.share(program, stiffnesses[node], 0.5 + 3 * state.viscosity(links.cell(node))));
    }
  }
}
