package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Vents the film between a moving body and another surface. The grid cannot resolve how fluid is
 * squeezed out of it, so its pressure would grow without bound.
 */
final class SqueezeFilms extends BlockContext implements WallTerm {
  /** The excess density, of either sign, at which a film takes no more mass. */
  private static final double GREATEST_EXCESS = 0.1;

  /** The share of a greater excess that leaves in a step. */
  private static final double RELIEF = 0.5;

  private final Links links;

  /** The wall nodes of films that are one or two nodes thick. */
  private final int[] nodes;

  SqueezeFilms(Links links) {
    super(links);
    this.links = links;
    BitSet found = new BitSet();
    for (Link link : links) {
      if (link.moves()) {
        int last = link.isClosedBehind() ? link.wallNode() : links.wallNode(link.cellBehind());
        links
            .link(last, Directions.opposite(link.direction()))
            .filter(facing -> !facing.surface().equals(link.surface()))
            .ifPresent(facing -> found.set(link.wallNode()));
      }
    }
    nodes = found.stream().toArray();
    links.withSource.or(found);
  }

  @Override
  public void addSources(double time) {
    for (int wallNode : nodes) {
      links.numbers.sources.add(wallNode, 0, -vented(wallNode));
    }
  }

  /** Returns the mass that leaves a wall node in the coming step. */
  double vented(int wallNode) {
    double inflow = Arrays.binarySearch(nodes, wallNode) < 0 ? 0 : links.inflow(wallNode);
    double excess = state.get(links.cell(wallNode), 0) - 1;
    double share = Math.min(1, Math.pow(excess / GREATEST_EXCESS, 2));
    double beyond = Math.copySign(Math.max(0, Math.abs(excess) - GREATEST_EXCESS), excess);
    return inflow * excess > 0 ? share * inflow + RELIEF * beyond : 0;
  }
}
