package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;

/**
 * The friction of a wall that cuts a link at a fraction q, where the walk alone puts it at ½.
 *
 * <p>Along the link the viscous term is a second difference. The walk gives 2(w − v₀) + (v₋₁ − v₀)
 * for it, with w the wall's value. We want φ[(w − v₀)/q + (v₋₁ − v₀)], which φ = 2/(1 + q) makes
 * exact for a parabola. A node at a wall feels only a part of the pressure gradient, as its cut
 * links carry none, so φ is lowered alike. The difference only takes energy out of the flow.
 */
public final class Friction {
  /** Nearer walls count as this near. */
  public static final double LEAST_FRACTION = 0.01;

  /**
   * At a flat midway wall the first node misses 5/36 of a gradient along it, and the second, which
   * weighs three times as much in the profile, has 1/36 too much.
   */
  private static final double FELT = 17.0 / 18;

  /** φ between two walls, where two thirds are felt. */
  private static final double ONE_NODE_FACTOR = 4.0 / 3;

  private static final Expr FRACTION = LinkPasses.NUMBER.here();

  private Friction() {}

  /** Returns what the second difference gains, from w − v₀ and v₋₁ − v₀. */
  static Expr extra(boolean closedBehind, Expr toWall, Expr toBehind) {
    Expr factor =
        closedBehind
            ? Expr.of(ONE_NODE_FACTOR)
            : FRACTION.plus(Expr.of(1)).inverse().times(2 * FELT);

    Expr extra = factor.times(FRACTION.inverse()).minus(Expr.of(2)).times(toWall);
    return closedBehind ? extra : extra.plus(factor.minus(Expr.of(1)), toBehind);
  }

  /** Returns the rate at which the extra friction of one link damps e·j at its node, over τ − ½. */
  public static double stiffness(
      Lattice lattice, int direction, double fraction, boolean closedBehind) {
    Offset e = Offset.of(lattice, direction);
    double squaredLength = e.x() * e.x() + e.y() * e.y() + e.z() * e.z();
    // extra(closedBehind, 1, 1) in closed form, as a moving body asks for every link and step.
    double gain = closedBehind ? ONE_NODE_FACTOR / fraction - 2 : 2 * FELT / fraction - 3;
    return 6 * lattice.weight(direction) * squaredLength * Math.max(0, gain);
  }

  /**
   * Returns the share θ of its change of momentum that a node takes in a step. A wall very near a
   * node is too stiff for an explicit step; θ slows the node, and leaves its steady state alone.
   */
  public static double share(Program program, double stiffness, double tau) {
    double damping = program.damping() + 2 * (tau - program.physics().tau());
    return 1 / Math.max(1, Math.min(1, damping) + (tau - 0.5) * stiffness);
  }
}
