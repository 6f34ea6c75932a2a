package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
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

  private final Lattice lattice;
  private final int dimensions;
  private final Stage stage;

  Operators(Lattice lattice, Stage stage) {
    this.lattice = lattice;
    this.dimensions = lattice.dimensions();
    this.stage = stage;
  }

  /** Adds the terms of the density and of the momentum. */
  void add(List<Term> density, List<Term> momentum) {
    for (Term.State state : Term.State.values()) {
      reconstruct(state, merged(density, state), merged(momentum, state));
    }
    for (Term term : density) {
      if (term instanceof Term.Difference difference) {
        differenceOfDensity(difference);
      }
    }
    for (Term term : momentum) {
      if (term instanceof Term.Difference difference) {
        for (int axis = 0; axis < dimensions; axis++) {
          differenceOfMomentum(difference, axis);
        }
      }
    }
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
    centre[0] = weighted(offCentreSum(density), state, m -> m.even(0));
    for (int field = 0; field <= dimensions; field++) {
      int own = field;
      double weight = -(field == 0 ? density : momentum).n();
      centre[field] = centre[field].plus(weighted(weight, state, m -> m.field(own)));
    }
    stage.add(centre);
    for (int direction = 1; direction < lattice.size(); direction += 2) {
      addPair(state, direction, density, momentum);
    }
  }

  private void addPair(Term.State state, int direction, Stencil density, Stencil momentum) {
    Expr even = local(state, m -> m.even(direction));
    Expr odd = local(state, m -> m.projection(direction));
    double oddWeight = 3 * lattice.weight(direction);
    Expr mass = Expr.zero();
    Expr impulse = Expr.zero();
    for (int s = 1; s <= 2; s++) {
      Offset step = Moments.velocity(lattice, direction).times(s);
      mass = plusSum(mass, weights(density, s, 1), even, step, 1);
      mass = plusSum(mass, weights(density, s, -1) * oddWeight, odd, step, -1);
      impulse = plusSum(impulse, weights(momentum, s, -1), even, step, -1);
      impulse = plusSum(impulse, weights(momentum, s, 1) * oddWeight, odd, step, 1);
    }
    Expr[] terms = new Expr[1 + dimensions];
    terms[0] = mass;
    for (int axis = 0; axis < dimensions; axis++) {
      terms[1 + axis] = impulse.times(lattice.velocity(direction, axis));
    }
    stage.add(terms);
  }

  /** Returns c₊ + sign·c₋ at a distance. */
  private static double weights(Stencil stencil, int distance, int sign) {
    return distance == 1 ? stencil.c() + sign * stencil.a() : stencil.d() + sign * stencil.b();
  }

  /** ∇·j or ∇∇:Π. */
  private void differenceOfDensity(Term.Difference term) {
    for (int a = 0; a < dimensions; a++) {
      int first = a;
      if (term.derivatives() == 1) {
        Expr momentum = local(term.state(), m -> m.momentum(first));
        stage.add(0, derivative(term.weight(), term.reach(), momentum, a, Offset.ZERO));
        continue;
      }
      for (int b = a; b < dimensions; b++) {
        int second = b;
        Expr flux = local(term.state(), m -> m.flux(first, second));
        stage.add(0, secondDerivative(term.weight() * (a == b ? 1 : 2), term.reach(), flux, a, b));
      }
    }
  }

  /** One component of ∇·Π or (∇²j + 2∇∇·j)/3. */
  private void differenceOfMomentum(Term.Difference term, int a) {
    double weight = term.weight();
    for (int b = 0; b < dimensions; b++) {
      int other = b;
      if (term.derivatives() == 1) {
        Expr flux = local(term.state(), m -> m.flux(a, other));
        stage.add(1 + a, derivative(weight, term.reach(), flux, b, Offset.ZERO));
        continue;
      }
      Expr own = local(term.state(), m -> m.momentum(a));
      stage.add(1 + a, secondDerivative(a == b ? weight : weight / 3, term.reach(), own, b, b));
      if (a != b) {
        Expr crossed = local(term.state(), m -> m.momentum(other));
        stage.add(1 + a, secondDerivative(2 * weight / 3, term.reach(), crossed, a, b));
      }
    }
  }

  /** Returns weight·∂f/∂x along an axis, at a neighbour. */
  Expr derivative(double weight, int reach, Expr local, int axis, Offset centre) {
    Expr sum = Expr.zero();
    for (int s = 1; s <= reach && weight != 0; s++) {
      Expr ahead = stage.at(local, centre.plus(Offset.along(axis, s)));
      Expr behind = stage.at(local, centre.plus(Offset.along(axis, -s)));
      sum = sum.plus(weight * FIRST[reach][s], ahead.minus(behind));
    }
    return sum;
  }

  private Expr secondDerivative(double weight, int reach, Expr local, int a, int b) {
    Expr sum = a == b ? stage.at(local, Offset.ZERO).times(weight * SECOND[reach][0]) : Expr.zero();
    for (int s = 1; s <= reach; s++) {
      if (a == b) {
        sum = plusSum(sum, weight * SECOND[reach][s], local, Offset.along(a, s), 1);
      } else {
        double outer = weight * FIRST[reach][s];
        sum = sum.plus(derivative(outer, reach, local, b, Offset.along(a, s)));
        sum = sum.minus(derivative(outer, reach, local, b, Offset.along(a, -s)));
      }
    }
    return sum;
  }

  /** Returns sum + weight·[f(r + step) + sign·f(r − step)]. */
  private Expr plusSum(Expr sum, double weight, Expr local, Offset step, int sign) {
    if (weight == 0) {
      return sum;
    }
    return sum.plus(weight, stage.at(local, step).plus(sign, stage.at(local, step.times(-1))));
  }

  private Expr weighted(double weight, Term.State state, Function<Moments, Expr> moment) {
    return weight == 0 ? Expr.zero() : stage.at(local(state, moment), Offset.ZERO).times(weight);
  }

  private Expr local(Term.State state, Function<Moments, Expr> moment) {
    Expr old = moment.apply(new Moments(lattice, Variable.Store.OLD));
    Expr predicted = moment.apply(new Moments(lattice, Variable.Store.PREDICTED));
    return switch (state) {
      case OLD -> old;
      case PREDICTED -> predicted;
      case CHANGE -> predicted.minus(old);
    };
  }
}
