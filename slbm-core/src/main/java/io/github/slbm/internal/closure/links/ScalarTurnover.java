package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps account of the scalars in the mass that moving bodies add to a block's fluid and take from
 * it: through their links, in the nodes that they cover and free, and out of films.
 *
 * <p>That mass has its node's θ. But a node is covered when it is nearest to the wall, and comes
 * free with the θ of those further out. So the fluid loses where θ has a slope at the wall, and the
 * wall nodes get that back in proportion to their |(θ₀ − θ₋₁) e·u_wall|.
 */
public final class ScalarTurnover extends BlockContext {
  /** The sums of a body and a scalar: the mass, Σmθ, the weights, and Σθ and Σ1 beside the wall. */
  public static final int MASS = 0;

  public static final int AMOUNT = 1;
  public static final int WEIGHT = 2;
  public static final int BESIDE = 3;
  public static final int LINKS = 4;
  public static final int SUMS = 5;

  private final Map<Body, ExactSum[]> sums = new HashMap<>();

  ScalarTurnover(BlockContext block) {
    super(block);
  }

  /** Returns the sums of the block's own nodes since they were last taken, scalar after scalar. */
  public ExactSum[] sumsOf(Body body) {
    return sums.computeIfAbsent(body, key -> ExactSum.zeros(SUMS * state.scalars.count()));
  }

  private double weight(Link link, int scalar) {
    if (!link.moves() || !link.offset().isAxis() || link.isClosedBehind()) {
      return 0;
    }
    int field = state.scalars.field(scalar);
    double speed = link.set().numbers.velocities.vector(link.velocity()).dot(link.vector());
    return Math.abs(speed * (state.get(link.cell(), field) - state.get(link.cellBehind(), field)));
  }

  /** Adds what is given back to the sources of the wall nodes. */
  void giveBack(Links links) {
    for (int n = 0; n < state.scalars.count(); n++) {
      for (Link link : links) {
        double share = link.moves() ? link.surface().asBody().orElseThrow().scalars.returned[n] : 0;
        links.numbers.sources.add(link.wallNode(), state.scalars.field(n), share * weight(link, n));
      }
    }
  }

  /** Counts what the links do in the step that is about to be taken. */
  void countLinks(LinkSet set) {
    int last = -1;
    for (Link link : state.scalars.count() == 0 ? List.<Link>of() : set.links()) {
      if (link.moves() && layout.owns(link.cell())) {
        Body body = link.surface().asBody().orElseThrow();
        double vented =
            link.wallNode() == last ? 0 : set.films().orElseThrow().vented(link.wallNode());
        last = link.wallNode();
        countMass(body, link.cell(), link.set().inflow(link.wallNode(), link.direction()) - vented);
        for (int n = 0; n < state.scalars.count(); n++) {
          double share = countedShare(link.cell(), n);
          sumsOf(body)[SUMS * n + WEIGHT].add(share * weight(link, n));
          sumsOf(body)[SUMS * n + BESIDE].add(
              share * state.get(link.cell(), state.scalars.field(n)));
          sumsOf(body)[SUMS * n + LINKS].add(share);
        }
      }
    }
  }

  /** Counts the block's own among some nodes that join the fluid, or with the sign −1 leave it. */
  void countNodes(BitSet cells, int sign) {
    cells.stream()
        .filter(cell -> state.scalars.count() > 0 && layout.owns(cell))
        .forEach(
            cell ->
                countMass(
                    geometry.movingSolids.nearest(layout.position(cell)),
                    cell,
                    sign * state.get(cell, 0)));
  }

  private void countMass(Body body, int cell, double mass) {
    for (int n = 0; n < state.scalars.count(); n++) {
      double counted = mass * countedShare(cell, n);
      sumsOf(body)[SUMS * n + MASS].add(counted);
      sumsOf(body)[SUMS * n + AMOUNT].add(counted * state.get(cell, state.scalars.field(n)));
    }
  }

  private double countedShare(int cell, int scalar) {
    return sides.shareInBalance(layout.node(cell), state.scalars.all().get(scalar));
  }
}
