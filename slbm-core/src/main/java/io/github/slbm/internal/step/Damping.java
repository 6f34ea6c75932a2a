package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * How the default scheme damps a flow that the grid does not resolve. Along each lattice line it
 * lowers the momentum's t₄ by δ = (δ_u − ν)₊ + (|Δv|/8 − 20ν)₊.
 *
 * <p>δ_u depends on the speed, and so on the frame. As ν vanishes it is therefore no more than the
 * linear analysis asks for, while the density's t₄ holds sound down. The second difference Δv of
 * the momentum along the line adds what rough flow needs besides. From ν = 0.01 on the density has
 * no t₄, so that a resolved flow takes case E's very step, and δ_u is greater. Between, the two
 * rules are blended.
 */
public final class Damping {
  private static final double DENSITY_T4 = -0.03;

  private static final double ROUGHNESS = 0.125;

  /** The |Δv|/ν from which on a flow counts as rough. */
  private static final double ROUGH_REYNOLDS = 160;

  /** A second difference this large would need speeds that no flow has. */
  private static final double ROUGHEST = 0.6;

  /** The viscosity from which on the density has no t₄. */
  private static final double VISCOUS = 0.01;

  /** From 1/8 on, the shortest wave would overshoot. */
  private static final double GREATEST = 0.1;

  private Damping() {}

  /** Returns the share of the rule for a vanishing viscosity. */
  private static double inviscid(double tau) {
    return Math.max(0, 1 - Math.pow((tau - 0.5) / 3 / VISCOUS, 2));
  }

  public static double densityT4(double tau) {
    return inviscid(tau) == 0 ? 0 : DENSITY_T4 * inviscid(tau);
  }

  /** Returns δ·Δv, given the {@link #margin} as the line finds it. */
  static Expr times(Physics physics, Expr margin, Expr bend) {
    double smooth = ROUGH_REYNOLDS * (physics.tau() - 0.5) / 3;
    if (!physics.dampedBySpeed() || smooth >= ROUGHEST) {
      return margin.times(bend);
    }
    // x + |x| costs less than a maximum.
    Expr half = Expr.of(-ROUGHNESS / 2 * smooth).plus(ROUGHNESS / 2, bend.abs());
    return margin.plus(half).plus(half.abs()).times(bend);
  }

  /** Returns (δ_u − ν)₊ at a node. Near a seam, δ_u does not fall below a floor. */
  static Expr margin(Physics physics) {
    Expr bySpeed =
        bySpeed(physics.lattice(), physics.tau(), physics.moments(Variable.Store.OLD)::velocity);
    Expr floor = new Variable(Variable.Store.FLOOR, 0).here();
    Expr wanted =
        physics.seams() != Physics.Seams.DAMPED
            ? bySpeed
            : physics.dampedBySpeed() ? bySpeed.atLeast(floor) : floor;
    return wanted.minus(physics.localViscosity()).atLeast(0).atMost(GREATEST);
  }

  /** Returns δ_u = |u|(a + b|u|² + c|u|⁴). */
  private static Expr bySpeed(Lattice lattice, double tau, IntFunction<Expr> velocity) {
    boolean lacksCorners = lattice == Lattice.D3Q19;
    double[] viscous = {0.053, lacksCorners ? 5.5 : 3, 0};
    double[] inviscid = lacksCorners ? new double[] {0.02, 7.4, 0} : new double[] {0.0125, 1, 85};
    IntToDoubleFunction blend = n -> viscous[n] + inviscid(tau) * (inviscid[n] - viscous[n]);
    Expr squared = Expr.zero();
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      squared = squared.plus(velocity.apply(axis), velocity.apply(axis));
    }
    Expr rise =
        blend.applyAsDouble(2) == 0
            ? Expr.of(blend.applyAsDouble(1))
            : Expr.of(blend.applyAsDouble(1)).plus(blend.applyAsDouble(2), squared);
    return squared.sqrt().times(Expr.of(blend.applyAsDouble(0)).plus(rise, squared));
  }

  /** Returns δ in a uniform stream. */
  public static double at(Lattice lattice, double tau, double speed) {
    double wanted =
        bySpeed(lattice, tau, axis -> Expr.of(axis == 0 ? speed : 0)).evaluate(tap -> 0);
    return Math.max(0, Math.min(GREATEST, wanted - (tau - 0.5) / 3));
  }

  /** Tells whether eddies of a speed would gain energy with no damping. */
  public static boolean isNeededByEddies(Lattice lattice, double tau, double speed) {
    return bySpeed(lattice, 1, axis -> Expr.of(axis == 0 ? speed : 0)).evaluate(tap -> 0)
        > (tau - 0.5) / 3;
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
