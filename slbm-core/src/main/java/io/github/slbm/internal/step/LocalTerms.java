package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;

/**
 * The predictor's terms whose coefficients vary from node to node. Along a velocity e, with v = e·j
 * and Δ the second difference, j gains 6we times
 *
 * <pre>3ν₊(v₁ − v₀) − 3ν₋(v₀ − v₋₁) − Δ(δ Δv)</pre>
 *
 * <p>Here ν± is the viscosity at the middle of a link, and δ the {@link Damping}. Both terms are
 * differences of a flux through a link, and only take energy out of the flow. Where ν and δ are
 * constant, they are t₂ = 3ν and t₄ = ν/4 − δ.
 */
final class LocalTerms {
  /** The nodes of a lattice line, as seen from the one at 0. */
  interface Line {
    Expr at(WalkedValue what, int place);
  }

  private final Physics physics;
  private final WalkedValue velocity;
  private final WalkedValue viscosity;
  private final WalkedValue damping;
  private final double weight;

  /** The direction is the first of its pair. All results are to be multiplied by its velocity. */
  LocalTerms(Physics physics, int direction) {
    this.physics = physics;
    Lattice lattice = physics.lattice();
    Moments old = physics.moments(Variable.Store.OLD);
    velocity = WalkedValue.odd(old.projection(direction), Offset.of(lattice, direction), 1);
    viscosity = WalkedValue.even(physics.localViscosity(), 0);
    damping = WalkedValue.even(Damping.of(physics), 0);
    weight = 6 * lattice.weight(direction);
  }

  static boolean existIn(Physics physics) {
    return physics.viscosityVaries() || physics.damped();
  }

  /** Returns a predictor's stencil for j, less the viscosity that these terms take over. */
  static Stencil remainder(Stencil stencil, double tau) {
    double sum = stencil.a() + stencil.c() - 2 * (tau - 0.5);
    double left = Math.abs(sum) < 1e-15 ? 0 : sum;
    double odd = stencil.c() - stencil.a();
    return new Stencil(
        (left - odd) / 2,
        stencil.b(),
        (left + odd) / 2,
        stencil.d(),
        stencil.n() - 2 * (tau - 0.5));
  }

  /**
   * Returns twice the viscosity of a link. Layers carry one stress, so across a jump the harmonic
   * mean is exact.
   */
  static Expr twiceMean(Physics physics, Expr own, Expr other) {
    return physics.viscosity() == Physics.Viscosity.LAYERED
        ? own.times(other).times(4).over(own.plus(other))
        : own.plus(other);
  }

  /** Returns what a node gains from the taps ahead on each of some lines. */
  Expr gain(Line... lines) {
    Expr sum = Expr.zero();
    for (Line line : lines) {
      Expr rise = rise(line, 0);
      Expr factor = physics.damped() ? line.at(damping, 0).times(2) : Expr.zero();
      sum = sum.plus(factor.plus(1.5, twiceViscosity(line)), rise);
      if (physics.damped()) {
        sum = sum.plus(line.at(damping, 1), rise.minus(rise(line, 1)));
      }
    }
    return sum.times(weight);
  }

  /** Returns what the nodes up to 0 gain through the link ahead. */
  Expr flux(Line line) {
    Expr sum = Expr.zero().plus(twiceViscosity(line).times(1.5), rise(line, 0));
    for (int place = 0; physics.damped() && place <= 1; place++) {
      sum =
          sum.plus(
              place == 0 ? 1 : -1,
              line.at(damping, place).times(rise(line, place).minus(rise(line, place - 1))));
    }
    return sum.times(weight);
  }

  private Expr twiceViscosity(Line line) {
    return physics.viscosityVaries()
        ? twiceMean(physics, line.at(viscosity, 0), line.at(viscosity, 1))
        : Expr.zero();
  }

  private Expr rise(Line line, int place) {
    return line.at(velocity, place + 1).minus(line.at(velocity, place));
  }
}
