package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The equilibrium of one state at a node, as expressions in its density and momentum. */
final class Moments {
  private final Lattice lattice;
  private final Variable.Store store;
  private final Physics.Density form;

  Moments(Lattice lattice, Variable.Store store, Physics.Density form) {
    this.form = form;
    this.lattice = lattice;
    this.store = store;
  }

  /** Returns ρ for field 0, and the components of j for the fields after it. */
  Expr field(int field) {
    Expr stored = new Variable(store, field).here();
    return field == 0 && form == Physics.Density.EXCESS_IN_STATE && store == Variable.Store.OLD
        ? stored.plus(Expr.of(1))
        : stored;
  }

  Expr density() {
    return field(0);
  }

  /** Returns ρ with its 1. */
  Expr wholeDensity() {
    return form == Physics.Density.EXCESS ? density().plus(Expr.of(1)) : density();
  }

  /** Returns 1/ρ. */
  Expr inverse() {
    return wholeDensity().inverse();
  }

  Expr momentum(int axis) {
    return field(1 + axis);
  }

  /** Returns Π = jj/ρ + ρI/3. */
  Expr flux(int a, int b) {
    Expr pressure = a == b ? density().times(1.0 / 3) : Expr.zero();
    return pressure.plus(momentum(Math.min(a, b)).times(inverse()), momentum(Math.max(a, b)));
  }

  /** Returns eᵢ·j. The part of fᵢ that is odd in eᵢ is 3wᵢ times this. */
  Expr projection(int direction) {
    return project(lattice, direction, this::momentum);
  }

  Expr velocity(int axis) {
    return momentum(axis).times(inverse());
  }

  /** Returns the part of fᵢ that is even in eᵢ: wᵢ(ρ − 3j²/2ρ + 9(eᵢ·j)²/2ρ). */
  Expr even(int direction) {
    double weight = lattice.weight(direction);
    Expr squared = Expr.zero();
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      squared = squared.plus(momentum(axis), momentum(axis));
    }
    Expr inverse = inverse();
    Expr isotropic = density().plus(-1.5, squared.times(inverse)).times(weight);
    Expr along = projection(direction);
    return along.isZero()
        ? isotropic
        : isotropic.plus(inverse.times(4.5 * weight), along.times(along));
  }

  /** Returns the matrix Q, row by row, of the part u·Qu of that. */
  static List<Double> evenForm(Lattice lattice, int direction) {
    return IntStream.range(0, 9)
        .mapToObj(
            n ->
                lattice.weight(direction)
                    * (4.5 * lattice.velocity(direction, n / 3) * lattice.velocity(direction, n % 3)
                        - (n / 3 == n % 3 ? 1.5 : 0)))
        .toList();
  }

  /** Returns the same for a component of Π. */
  static List<Double> fluxForm(int a, int b) {
    return IntStream.range(0, 9)
        .mapToObj(n -> (n == 3 * a + b ? 0.5 : 0) + (n == 3 * b + a ? 0.5 : 0))
        .toList();
  }

  /** Returns eᵢ·v, starting from the last axis, along which the first of a pair is positive. */
  static Expr project(Lattice lattice, int direction, IntFunction<Expr> vector) {
    Expr sum = Expr.zero();
    for (int axis = lattice.dimensions() - 1; axis >= 0; axis--) {
      sum = sum.plus(lattice.velocity(direction, axis), vector.apply(axis));
    }
    return sum.replacing(tap -> tap);
  }
}
