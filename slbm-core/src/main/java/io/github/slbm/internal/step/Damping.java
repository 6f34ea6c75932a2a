package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.function.IntFunction;

/**
 * By how much the default scheme lowers t₄ at a node: δ = |u|(0.053 + c|u|²) − ν, where that is
 * above 0. It lies a little above what the linear analysis asks for as ν vanishes. At a higher ν
 * the analysis asks for much less, but unresolved eddies would then gain energy.
 */
public final class Damping {
  private static final double SLOPE = 0.053;

  /** From 1/8 on, the shortest wave would overshoot. */
  private static final double GREATEST = 0.1;

  private Damping() {}

  /** Returns δ at a node. Near a seam it does not fall below a floor, less ν. */
  static Expr of(Physics physics) {
    Expr bySpeed = wanted(physics.lattice(), physics.moments(Variable.Store.OLD)::velocity);
    Expr floor = new Variable(Variable.Store.FLOOR, 0).here();
    return lacking(
        physics.seams() != Physics.Seams.DAMPED
            ? bySpeed
            : physics.dampedBySpeed() ? bySpeed.atLeast(floor) : floor,
        physics.localViscosity());
  }

  private static Expr wanted(Lattice lattice, IntFunction<Expr> velocity) {
    Expr squared = Expr.zero();
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      squared = squared.plus(velocity.apply(axis), velocity.apply(axis));
    }
    return squared.sqrt().times(Expr.of(SLOPE).plus(lattice == Lattice.D3Q19 ? 5.5 : 3, squared));
  }

  private static Expr lacking(Expr wanted, Expr viscosity) {
    return wanted.minus(viscosity).atLeast(0).atMost(GREATEST);
  }

  public static double at(Lattice lattice, double tau, double speed) {
    return lacking(
            wanted(lattice, axis -> Expr.of(axis == 0 ? speed : 0)), Expr.of((tau - 0.5) / 3))
        .evaluate(tap -> 0);
  }

  /**
   * Returns the least τ at which case E needs none, at a speed in any direction: a fit to the
   * analysis.
   */
  public static double leastTauWithout(Lattice lattice, double speed) {
    double ofSound =
        Math.pow(speed, 1.5)
            * switch (lattice) {
              case D2Q9 -> 0.2 + 0.6 * speed;
              case D3Q19 -> 0.25 + 5 * speed;
              case D3Q27 -> 0.2 + 1.4 * speed;
            };
    return 0.5 + Math.max(ofSound, Math.pow(speed, 3) * (1 + 35 * speed));
  }
}
