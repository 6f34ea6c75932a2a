package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.function.Function;

/** Expands the terms of a scheme into the sums of a stage. */
final class Operators {
  /** Central differences by order / 2: the weights at distance 0, 1, 2. */
  private static final double[][] FIRST = {{}, {0, 1.0 / 2}, {0, 2.0 / 3, -1.0 / 12}};

  private static final double[][] SECOND = {{}, {-2, 1}, {-5.0 / 2, 4.0 / 3, -1.0 / 12}};

  private final Physics physics;
  private final Lattice lattice;
  private final int dimensions;
  private final Stage stage;
  private final List<ScalarTerms> scalars;

  /** The terms of the density, and how many readings the scalars have followed. */
  private List<Term> densityTerms = List.of();

  private int followed;

  Operators(Physics physics, Stage stage) {
    this.physics = physics;
    this.lattice = physics.lattice();
    this.dimensions = lattice.dimensions();
    this.stage = stage;
    scalars = stage.predicts() ? ScalarTerms.of(physics) : List.of();
  }

  /** Adds the terms of the density and of the momentum. */
  void add(List<Term> density, List<Term> momentum) {
    densityTerms = density;
    for (Term.State state : Term.State.values()) {
      Stencil stencil = merged(momentum, state);
      reconstruct(
          state,
          merged(density, state),
          physics.viscosityVaries() && takesLocalTerms(state)
              ? LocalTerms.remainder(stencil, physics.tau())
              : stencil);
    }
    for (Term term : density) {
      if (term instanceof Term.Difference difference) {
        differenceOfDensity(difference);
      }
    }
    boolean localTau = physics.viscosityVaries();
    for (Term term : momentum) {
      if (term instanceof Term.Difference difference) {
        boolean isLocal =
            localTau && difference.state() == Term.State.CHANGE && difference.derivatives() == 1;
        localTau &= !isLocal;
        for (int axis = 0; axis < dimensions; axis++) {
          if (isLocal) {
            weightedFluxChange(difference, axis);
          } else {
            differenceOfMomentum(difference, axis);
          }
        }
      }
    }
  }

  private boolean takesLocalTerms(Term.State state) {
    return LocalTerms.existIn(physics) && state == Term.State.OLD && stage.predicts();
  }

  /** One component of ∇·((τ − 1)(Π* − Π)), with the local τ. */
  private void weightedFluxChange(Term.Difference term, int a) {
    Expr weight = Expr.of(term.weight() - (physics.tau() - 0.5)).plus(3, physics.localViscosity());
    Term.Difference plain = new Term.Difference(1, 1, term.order(), term.state());
    for (int b = 0; b < dimensions; b++) {
      addFirstDerivative(
          1 + a, plain, WalkedValue.even(flux(term.state(), a, b).value().times(weight), 0), b);
    }
  }

  /** j* gains F, and ρ* gains −½∇·F. */
  void addForce() {
    List<Expr> force = physics.force();
    for (int axis = 0; axis < dimensions; axis++) {
      stage.add(1 + axis, stage.again(force.get(axis), Offset.ZERO));
      if (!physics.keepsToLines() && physics.forceVaries()) {
        stage.add(0, derivative(-0.5, 1, force.get(axis), axis, Offset.ZERO));
      }
    }
  }

  /** No mass crosses a wall only if ∇·F lies on the lines of the ∇∇:Π that it balances. */
  private Expr plusForceAlong(Expr mass, int direction) {
    Stencil stencil = merged(densityTerms, Term.State.OLD);
    double onLattice = (weights(stencil, 1, 1) + 4 * weights(stencil, 2, 1)) / 2;
    double onAxes =
        densityTerms.stream()
            .mapToDouble(
                term -> term instanceof Term.Difference d && d.derivatives() == 2 ? d.weight() : 0)
            .sum();
    Offset e = Offset.of(lattice, direction);
    double weight = -3 * lattice.weight(direction) * onLattice - (e.isAxis() ? onAxes / 2 : 0);
    WalkedValue along =
        WalkedValue.even(Moments.project(lattice, direction, physics.force()::get), 0);
    if (!(along.value() instanceof Expr.Constant) && physics.forceVaries()) {
      return plusPair(mass, only(0), weight, along, e, 1, -1);
    }
    if (!along.value().isZero()) {
      note(only(0), weight, along, e, 1, -1); // a uniform force has a flux, but no divergence
    }
    return mass;
  }

  /**
   * Adds terms of the flow, and what the mass that has been moved since the last call does to the
   * scalars.
   */
  private void addWithScalars(Expr... flow) {
    List<Reading> readings =
        List.copyOf(stage.readings().subList(followed, stage.readings().size()));
    followed = stage.readings().size();

    stage.add(flow);
    scalars.forEach(scalar -> stage.add(scalar.field, scalar.advected(stage, readings)));
  }

  /**
   * In single precision the predictor sums the change of j from differences, so that rounded
   * weights cannot act as a drag, and small terms meet j only once.
   */
  private boolean sumsChanges(Term.State state) {
    return physics.density() == Physics.Density.EXCESS
        && state == Term.State.OLD
        && stage.predicts();
  }

  /**
   * Ends a predictor that has summed changes: j itself, and what the stencil makes of the density's
   * 1.
   */
  void addOwnValues(Update update) {
    if (sumsChanges(Term.State.OLD)) {
      Expr[] terms = new Expr[1 + dimensions];
      terms[0] = Expr.of(excessOverOne(update.density()));
      for (int axis = 0; axis < dimensions; axis++) {
        terms[1 + axis] =
            physics
                .moments(Variable.Store.OLD)
                .momentum(axis)
                .times(1 + excessOverOne(update.momentum()));
      }
      stage.add(terms);
    }
  }

  /** Returns t₀ − 1, which is 0 in a consistent scheme. */
  private static double excessOverOne(List<Term> terms) {
    Stencil stencil = merged(terms, Term.State.OLD);
    double excess = offCentreSum(stencil) - stencil.n() - 1;
    return Math.abs(excess) < 1e-12 ? 0 : excess;
  }

  /** Returns the sum of the stencils that read a state. */
  static Stencil merged(List<Term> terms, Term.State state) {
    Stencil sum = new Stencil(0, 0, 0, 0, 0);
    for (Term term : terms) {
      if (term instanceof Term.Reconstruction reconstruction && term.state() == state) {
        Stencil s = reconstruction.stencil();
        sum =
            new Stencil(
                sum.a() + s.a(),
                sum.b() + s.b(),
                sum.c() + s.c(),
                sum.d() + s.d(),
                sum.n() + s.n());
      }
    }
    return sum;
  }

  static double offCentreSum(Stencil stencil) {
    return stencil.a() + stencil.b() + stencil.c() + stencil.d();
  }

  /**
   * Opposite velocities share the even part E and, but for its sign, the odd part O of their
   * equilibria. With c± the weights at ±s nodes, and Σ and Δ the sum and difference over those two
   * nodes, a pair adds (c₊ + c₋)ΣE + (c₊ − c₋)ΔO to ρ, and e[(c₊ − c₋)ΔE + (c₊ + c₋)ΣO] to j.
   */
  private void reconstruct(Term.State state, Stencil density, Stencil momentum) {
    Expr[] centre = Stage.zeros(1 + dimensions);
    Expr own = local(state, Moments::density).times(-density.n());
    // Beside the other equilibria, the one at rest needs no division of its own.
    centre[0] =
        offCentreSum(density) == 0
            ? weighted(-density.n(), state, Moments::density)
            : stage.kept(
                own.plus(offCentreSum(density), local(state, m -> m.even(0))), Offset.ZERO);
    for (int axis = 0; axis < dimensions && !sumsChanges(state); axis++) {
      int field = 1 + axis;
      centre[field] = weighted(-momentum.n(), state, m -> m.field(field));
    }
    stage.add(centre);
    for (int direction = 1; direction < lattice.size(); direction += 2) {
      addPair(state, direction, density, momentum);
    }
  }

  private void addPair(Term.State state, int direction, Stencil density, Stencil momentum) {
    Offset e = Offset.of(lattice, direction);
    double oddWeight = 3 * lattice.weight(direction);
    WalkedValue even =
        WalkedValue.flux(
            local(state, m -> m.even(direction)),
            level(state) * oddWeight,
            Moments.evenForm(lattice, direction));
    WalkedValue odd = WalkedValue.odd(local(state, m -> m.projection(direction)), e, level(state));
    double[] alongE = {0, e.x(), e.y(), e.z()};
    Expr mass = plusLine(Expr.zero(), only(0), density, 1, even, e, 1);
    mass = plusLine(mass, only(0), density, oddWeight, odd, e, -1);
    if (physics.keepsToLines() && state == Term.State.OLD && stage.predicts()) {
      mass = plusForceAlong(mass, direction);
    }
    Expr impulse = plusLine(Expr.zero(), alongE, momentum, 1, even, e, -1);
    if (!sumsChanges(state)) {
      impulse = plusLine(impulse, alongE, momentum, oddWeight, odd, e, 1);
    }
    for (int s = 1; s <= 2 && sumsChanges(state); s++) {
      double weight = weights(momentum, s, 1) * oddWeight;
      if (weight != 0) {
        note(alongE, weight, odd, e, s, 1);
        impulse =
            impulse.plus(
                weight, pair(odd, e, s, 1).plus(-2, stage.again(odd.value(), Offset.ZERO)));
      }
    }
    if (takesLocalTerms(state)) {
      impulse = new LocalTerms(physics, direction).addGain(impulse, stage);
    }
    Expr[] terms = along(e, impulse);
    terms[0] = mass;
    addWithScalars(terms);
  }

  /** Returns the terms that add a multiple of a velocity to j. */
  private Expr[] along(Offset e, Expr impulse) {
    Expr[] terms = Stage.zeros(1 + dimensions);
    for (int axis = 0; axis < dimensions; axis++) {
      terms[1 + axis] = impulse.times(e.get(axis));
    }
    return terms;
  }

  /**
   * Returns a sum with a stencil's even or odd part added, times a factor. The ratio of the two
   * distances' weights is the same on every line, so a pass needs few constants.
   */
  private Expr plusLine(
      Expr sum,
      double[] shares,
      Stencil stencil,
      double factor,
      WalkedValue f,
      Offset e,
      int sign) {
    double near = weights(stencil, 1, sign);
    double far = weights(stencil, 2, sign);
    if (near == 0 || far == 0) {
      Expr first = plusPair(sum, shares, near * factor, f, e, 1, sign);
      return plusPair(first, shares, far * factor, f, e, 2, sign);
    }
    note(shares, near * factor, f, e, 1, sign);
    note(shares, far * factor, f, e, 2, sign);
    return sum.plus(far * factor, pair(f, e, 2, sign).plus(near / far, pair(f, e, 1, sign)));
  }

  /** Returns c₊ + sign·c₋ at a distance. */
  private static double weights(Stencil stencil, int distance, int sign) {
    return distance == 1 ? stencil.c() + sign * stencil.a() : stencil.d() + sign * stencil.b();
  }

  /** ∇·j or ∇∇:Π. */
  private void differenceOfDensity(Term.Difference term) {
    for (int a = 0; a < dimensions; a++) {
      if (term.derivatives() == 1) {
        addFirstDerivative(0, term, momentum(term.state(), a), a);
        addWithScalars();
        continue;
      }
      for (int b = a; b < dimensions; b++) {
        addSecondDerivative(
            0, term.weight() * (a == b ? 1 : 2), term.reach(), flux(term.state(), a, b), a, b);
        addWithScalars();
      }
    }
  }

  /** One component of ∇·Π or (∇²j + 2∇∇·j)/3. */
  private void differenceOfMomentum(Term.Difference term, int a) {
    double weight = term.weight();
    for (int b = 0; b < dimensions; b++) {
      if (term.derivatives() == 1) {
        addFirstDerivative(1 + a, term, flux(term.state(), a, b), b);
        continue;
      }
      addSecondDerivative(
          1 + a, a == b ? weight : weight / 3, term.reach(), momentum(term.state(), a), b, b);
      if (a != b) {
        addSecondDerivative(1 + a, 2 * weight / 3, term.reach(), momentum(term.state(), b), a, b);
      }
    }
  }

  private WalkedValue momentum(Term.State state, int axis) {
    return WalkedValue.odd(
        local(state, m -> m.momentum(axis)), Offset.along(axis, 1), level(state));
  }

  private WalkedValue flux(Term.State state, int a, int b) {
    return WalkedValue.flux(
        local(state, m -> m.flux(a, b)), a == b ? level(state) : 0, Moments.fluxForm(a, b));
  }

  /** A wall's velocity and the force are the same in both states, so a change has none of them. */
  private static double level(Term.State state) {
    return state == Term.State.CHANGE ? 0 : 1;
  }

  private void addFirstDerivative(int field, Term.Difference term, WalkedValue what, int axis) {
    Expr sum = Expr.zero();
    for (int s = 1; s <= term.reach(); s++) {
      double weight = term.weight() * FIRST[term.reach()][s];
      sum = plusPair(sum, only(field), weight, what, Offset.along(axis, 1), s, -1);
    }
    stage.add(field, sum);
  }

  private void addSecondDerivative(
      int field, double weight, int reach, WalkedValue what, int a, int b) {
    Offset first = Offset.along(a, 1);
    Expr sum =
        a == b ? stage.at(what.value(), Offset.ZERO).times(weight * SECOND[reach][0]) : Expr.zero();
    for (int s = 1; s <= reach; s++) {
      double second = weight * SECOND[reach][s];
      if (a == b) {
        sum = plusPair(sum, only(field), second, what, first, s, 1);
      } else if (physics.keepsToLines()) {
        // A walk follows a lattice line: ∂a∂b = [(∂a + ∂b)² − (∂a − ∂b)²]/4, to the same order.
        sum = plusPair(sum, only(field), second / 4, what, first.with(b, 1), s, 1);
        sum = plusPair(sum, only(field), -second / 4, what, first.with(b, -1), s, 1);
      } else {
        double outer = weight * FIRST[reach][s];
        sum = sum.plus(derivative(outer, reach, what.value(), b, first.times(s)));
        sum = sum.minus(derivative(outer, reach, what.value(), b, first.times(-s)));
      }
    }
    stage.add(field, sum);
  }

  /** Returns weight·∂f/∂x along an axis, at a neighbour, where no link is cut. */
  private Expr derivative(double weight, int reach, Expr local, int axis, Offset centre) {
    Expr sum = Expr.zero();
    for (int s = 1; s <= reach && weight != 0; s++) {
      Expr ahead = stage.at(local, centre.plus(Offset.along(axis, s)));
      Expr behind = stage.at(local, centre.plus(Offset.along(axis, -s)));
      sum = sum.plus(weight * FIRST[reach][s], ahead.minus(behind));
    }
    return sum;
  }

  /** Returns sum + weight·[f(r + se) + sign·f(r − se)], of which each field will take a share. */
  private Expr plusPair(
      Expr sum, double[] shares, double weight, WalkedValue f, Offset e, int s, int sign) {
    if (weight == 0) {
      return sum;
    }
    note(shares, weight, f, e, s, sign);
    return sum.plus(weight, pair(f, e, s, sign));
  }

  private Expr pair(WalkedValue f, Offset e, int s, int sign) {
    return stage.at(f.value(), e.times(s)).plus(sign, stage.at(f.value(), e.times(-s)));
  }

  private void note(double[] shares, double weight, WalkedValue f, Offset e, int s, int sign) {
    for (int field = 0; field < shares.length; field++) {
      stage.note(new Reading(field, shares[field] * weight, f, e, s, sign));
      stage.note(new Reading(field, shares[field] * weight * sign, f, e.times(-1), s, sign));
    }
  }

  private static double[] only(int field) {
    double[] shares = new double[field + 1];
    shares[field] = 1;
    return shares;
  }

  private Expr weighted(double weight, Term.State state, Function<Moments, Expr> moment) {
    return weight == 0 ? Expr.zero() : stage.at(local(state, moment), Offset.ZERO).times(weight);
  }

  private Expr local(Term.State state, Function<Moments, Expr> moment) {
    Expr old = moment.apply(physics.moments(Variable.Store.OLD));
    Expr predicted = moment.apply(physics.moments(Variable.Store.PREDICTED));
    return switch (state) {
      case OLD -> old;
      case PREDICTED -> predicted;
      case CHANGE -> predicted.minus(old);
    };
  }
}
