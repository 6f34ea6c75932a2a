package io.github.slbm.internal.closure.links;

import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Surface;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps account of the scalars in the mass that moving bodies add to a block's fluid and take from
 * it: through their links, in the nodes that they cover and free, and out of films.
 *
 * <p>Where the surface sets θ, that mass has the θ of its place. Elsewhere it has its node's. But a
 * node is covered when it is nearest to the wall, and comes free with the θ of those further out.
 * So the fluid loses where θ has a slope at the wall, and the wall nodes get that back in
 * proportion to their |(θ₀ − θ₋₁) e·u_wall|.
 */
public final class ScalarTurnover extends BlockContext {
  /** The sums of a body and a scalar: the mass, Σmθ, the weights, and Σθ and Σ1 beside the wall. */
  public static final int MASS = 0;

  public static final int AMOUNT = 1;
  public static final int WEIGHT = 2;
  public static final int BESIDE = 3;
  public static final int LINKS = 4;
  public static final int SUMS = 5;

  /** Beyond this cell Péclet number, the layer that has the surface's θ is too thin for a node. */
  private static final double UNRESOLVED = 20;

  private final Map<Body, ExactSum[]> sums = new HashMap<>();

  /** The middle of the step that was last prepared. */
  private double time;

  ScalarTurnover(BlockContext block) {
    super(block);
  }

  /** Returns the sums of the block's own nodes since they were last taken, scalar after scalar. */
  public ExactSum[] sumsOf(Body body) {
    return sums.computeIfAbsent(body, key -> ExactSum.zeros(SUMS * state.scalars.count()));
  }

  /**
   * Returns the share of the way from θ at a distance to the value beyond the surface that θ on it
   * has gone.
   */
  private double grip(Surface body, int scalar, Vec point, double distance) {
    Scalar carried = state.scalars.all().get(scalar);
    double coefficient = body.exchangeAt(carried, point).map(Exchange::coefficient).orElse(0.0);
    if (coefficient == 0 || carried.diffusivity() == 0) {
      return 0;
    }
    double peclet =
        body.asBody().flatMap(Body::mover).orElseThrow().velocityAt(sides.fold(point)).length()
            / carried.diffusivity();
    return 1
        / (1 + carried.diffusivity() / (coefficient * distance))
        / (1 + Math.pow(peclet / UNRESOLVED, 4));
  }

  /** Returns the stored θ that a body gives its surface at a point, from the θ at a distance. */
  double onSurface(Surface body, int scalar, Vec point, double own, double distance) {
    double grip = grip(body, scalar, point, distance);
    if (grip == 0) {
      return own;
    }
    Scalar carried = state.scalars.all().get(scalar);
    double beyond =
        carried.evaluate(
            body.exchangeAt(carried, point).orElseThrow().value(), sides.fold(point), time);
    return own + grip * (beyond - state.datum.scalar(scalar) - own);
  }

  private double onSurface(Link link, int scalar) {
    return onSurface(
        link.surface(),
        scalar,
        link.point(),
        state.get(link.cell(), state.scalars.field(scalar)),
        link.fraction());
  }

  /**
   * Returns e·u_wall of a link along an axis to a moving body, if fluid lies behind its node, and
   * else 0.
   */
  private static double retreat(Link link) {
    return !link.moves() || !link.offset().isAxis() || link.isClosedBehind()
        ? 0
        : link.set().numbers.velocities.vector(link.velocity()).dot(link.vector());
  }

  private double rise(Link link, int scalar) {
    int field = state.scalars.field(scalar);
    return state.get(link.cell(), field) - state.get(link.cellBehind(), field);
  }

  private double weight(Link link, int scalar) {
    double speed = retreat(link);
    return speed == 0 ? 0 : Math.abs(speed * rise(link, scalar));
  }

  /**
   * Returns what a link's mass brings beyond its node's θ. It has that of the link's middle, taken
   * upwind.
   */
  private double carried(Link link, int scalar) {
    double speed = retreat(link);
    if (speed == 0) {
      return 0;
    }
    double slope =
        speed > 0
            ? grip(link.surface(), scalar, link.point(), 1) * rise(link, scalar)
            : (onSurface(link, scalar) - state.get(link.cell(), state.scalars.field(scalar)))
                / Math.max(0.5, link.fraction());
    return -speed * slope / 2;
  }

  /**
   * Adds that, and what is given back, to the sources of the wall nodes for the step around a time.
   */
  void addSources(Links links, double middle) {
    time = middle;
    for (int n = 0; n < state.scalars.count(); n++) {
      for (Link link : links) {
        if (link.moves()) {
          double share = link.surface().asBody().orElseThrow().scalars.returned[n];
          links.numbers.sources.add(
              link.wallNode(), state.scalars.field(n), carried(link, n) + share * weight(link, n));
        }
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
          sumsOf(body)[SUMS * n + AMOUNT].add(share * carried(link, n));
          sumsOf(body)[SUMS * n + BESIDE].add(share * onSurface(link, n));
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
    return map.isRefined(cell)
        ? 0
        : sides.shareInBalance(layout.node(cell), state.scalars.all().get(scalar));
  }
}
