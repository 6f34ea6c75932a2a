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
  private final Offset first;
  private final WalkedValue velocity;
  private final WalkedValue viscosity;
  private final WalkedValue margin;
  private final double weight;

  /** The direction is the first of its pair. All results are to be multiplied by its velocity. */
  LocalTerms(Physics physics, int direction) {
    this.physics = physics;
    Lattice lattice = physics.lattice();
    Moments old = physics.moments(Variable.Store.OLD);
    first = Offset.of(lattice, direction);
    velocity = WalkedValue.odd(old.projection(direction), first, 1);
    viscosity = WalkedValue.even(physics.localViscosity(), 0);
    margin = WalkedValue.even(Damping.margin(physics), 0);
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

  /** Returns a sum with what a node gains where no link is cut. */
  Expr addGain(Expr before, Stage stage) {
    Expr sum = Expr.zero();
    for (int side = -1; side <= 1 && physics.viscosityVaries(); side += 2) {
      Line line = stage.line(first.times(side));
      sum = sum.plus(twiceViscosity(line), rise(line, 0));
    }
    sum = before.plus(1.5 * weight, sum);
    if (!physics.damped()) {
      return sum;
    }
    Expr damped = damped(stage.line(first), 0);
    return sum.plus(
        -weight,
        stage
            .keptLate(damped, first)
            .plus(stage.keptLate(damped, first.times(-1)))
            .plus(-2, stage.keptLate(damped, Offset.ZERO)));
  }

  /** Returns what that changes by, for the wall ahead of a walk. */
  Expr change(Walk walk) {
    Stage stage = walk.stage();
    Line read = (what, place) -> stage.again(what.value(), walk.e().times(place));
    boolean atWall = walk.walls().ahead() == 0;
    Expr sum = Expr.zero();
    if (atWall && physics.viscosityVaries()) {
      sum =
          sum.plus(
              1.5,
              twiceViscosity(walk)
                  .times(rise(walk, 0))
                  .minus(twiceViscosity(read).times(rise(read, 0))));
    }
    if (physics.damped()) {
      sum = sum.plus(swept(stage, walk.e())).minus(dampedAhead(walk));
      // Between two walls, each answers for half of the node's own.
      sum =
          sum.plus(
              !atWall ? 0 : walk.walls().closedBehind() ? 1 : 2,
              damped(walk, 0).minus(swept(stage, Offset.ZERO)));
    }
    return sum.times(weight);
  }

  /** Returns what the nodes up to 0 gain through the link ahead. */
  Expr flux(Walk walk) {
    Expr sum = Expr.zero().plus(twiceViscosity(walk).times(1.5), rise(walk, 0));
    if (!physics.damped()) {
      return sum.times(weight);
    }
    // With no wall, a sweep keeps only δΔv for long enough.
    return (walk.walls().ahead() == WallsOnLine.OPEN && !walk.walls().closedBehind()
            ? sum.plus(swept(walk.stage(), Offset.ZERO)).minus(swept(walk.stage(), walk.e()))
            : sum.plus(damped(walk, 0)).minus(dampedAhead(walk)))
        .times(weight);
  }

  /** Returns δΔv as the sweep has it, along the first of the pair. */
  private Expr swept(Stage stage, Offset at) {
    return stage.again(
        damped((what, place) -> stage.again(what.value(), first.times(place)), 0), at);
  }

  /** Returns δΔv at a place. */
  private Expr damped(Line line, int place) {
    Expr bend =
        line.at(velocity, place + 1)
            .plus(line.at(velocity, place - 1))
            .plus(-2, line.at(velocity, place));
    return Damping.times(physics, line.at(margin, place), bend);
  }

  /** Returns it at the place 1. Like v, it is odd about a wall. */
  private Expr dampedAhead(Walk walk) {
    return walk.walls().ahead() == 0 ? damped(walk, 0).times(-1) : damped(walk, 1);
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
