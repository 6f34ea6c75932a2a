package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.State;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Vents the film between a moving body and another surface. The grid cannot resolve how fluid is
 * squeezed out of it, so its pressure would grow without bound.
 */
final class Films {
  /** The excess density, of either sign, at which a film takes no more mass. */
  private static final double GREATEST_EXCESS = 0.1;

  /** The share of a greater excess that leaves in a step. */
  private static final double RELIEF = 0.5;

  private final Links links;

  /** The wall nodes of films that are one or two nodes thick. */
  private final int[] nodes;

  Films(Links links) {
    this.links = links;
    BitSet found = new BitSet();
    links.forEach(
        (wallNode, direction, link) -> {
          int back = Links.opposite(direction);
          int last =
              !links.moves(link) || links.isCut(wallNode, back)
                  ? wallNode
                  : links.wallNode(links.cells[wallNode] + links.steps[back]);
          if (links.moves(link)
              && links.isCut(last, back)
              && links.surfaces[links.link(last, back)] != links.surfaces[link]) {
            found.set(wallNode);
          }
        });
    nodes = found.stream().toArray();
    Arrays.stream(nodes).forEach(links::markSource);
  }

  void vent(State state) {
    for (int wallNode : nodes) {
      double inflow = 0;
      for (int direction = 1; direction < links.lattice.size(); direction++) {
        inflow += links.inflow(wallNode, direction);
      }
      double excess = state.get(links.cells[wallNode], 0) - 1;
      if (inflow * excess > 0) {
        double share = Math.min(1, Math.pow(excess / GREATEST_EXCESS, 2));
        double beyond = Math.copySign(Math.max(0, Math.abs(excess) - GREATEST_EXCESS), excess);
        links.numbers[links.sourceIndex(wallNode)] -= share * inflow + RELIEF * beyond;
      }
    }
  }
}
