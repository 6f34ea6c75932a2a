package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.BlockContext;

/**
 * Gives each wall node the share θ of its change of momentum that it takes; see {@link Friction}.
 */
final class Slowing extends BlockContext implements WallTerm {
  private final Links links;
  private final Program program;

  /** By wall node: the rate at which its extra friction damps it, over τ − ½. Kept if ν varies. */
  private final double[] stiffnesses;

  Slowing(Links links) {
    super(links);
    this.links = links;
    program = bulk.program();
    boolean varies = physics.viscosityVaries();
    double[] sums = new double[links.wallNodes()];
    for (Link link : links) {
      sums[link.wallNode()] +=
          Friction.stiffness(lattice, link.direction(), link.fraction(), link.isClosedBehind());
    }
    for (int node = 0; node < sums.length; node++) {
      double share = Friction.share(program, sums[node], physics.tau());
      links.numbers.shares.set(node, 0, share);
      links.slowed.set(node, share < 1 || (varies && sums[node] > 0));
    }
    stiffnesses = varies ? sums : new double[0];
  }

  @Override
  public void addSources(double time) {
    if (stiffnesses.length == 0) {
      return;
    }
    boolean any = false;
    for (int node = 0; node < stiffnesses.length; node++) {
      if (links.slowed.get(node)) {
        double tau = 0.5 + 3 * state.viscosity(links.cell(node));
        double share = Friction.share(program, stiffnesses[node], tau);
        links.numbers.shares.set(node, 0, share);
        any |= share < 1;
      }
    }
    links.slowsAny = any;
  }
}
