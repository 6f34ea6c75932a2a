package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One time step of a node away from all boundaries, as stages of arithmetic.
 *
 * @param fields the numbers that a node holds; density and momentum come first
 * @param stages in order; the last writes the next state
 */
public record Program(int fields, List<Stage> stages) {
  /**
   * Expands a predictor and a corrector.
   *
   * @param force the components of the force density at a node
   * @param swept whether the stages run over whole layers, or else over scattered nodes
   */
  public static Program of(Lattice lattice, Update update, List<Expr> force, boolean swept) {
    int dimensions = lattice.dimensions();
    Stage predictor = new Stage(Variable.Store.PREDICTED, swept, 0);
    Operators operators = new Operators(lattice, predictor);
    operators.add(update.density(), update.momentum());
    for (int axis = 0; axis < dimensions; axis++) {
      // j* gains F, and ρ* gains −½∇·F.
      predictor.add(1 + axis, force.get(axis));
      if (force.get(axis) instanceof Expr.Tap) {
        predictor.add(0, operators.derivative(-0.5, 1, force.get(axis), axis, Offset.ZERO));
      }
    }

    Stage corrector = new Stage(Variable.Store.NEXT, swept, predictor.nextScratch());
    Moments predicted = new Moments(lattice, Variable.Store.PREDICTED);
    corrector.add(0, predicted.density());
    for (int axis = 0; axis < dimensions; axis++) {
      // A corrector that reads j* itself, as SLBM's does, would count part of F a second time.
      corrector.add(1 + axis, predicted.momentum(axis).plus(-gain(update), force.get(axis)));
    }
    new Operators(lattice, corrector).add(List.of(), update.corrector());
    return new Program(1 + dimensions, List.of(predictor, corrector));
  }

  /** Returns the corrector's response to a uniform change of j*. */
  private static double gain(Update update) {
    return Stream.of(Term.State.PREDICTED, Term.State.CHANGE)
        .map(state -> Operators.merged(update.corrector(), state))
        .mapToDouble(stencil -> Operators.offCentreSum(stencil) - stencil.n())
        .sum();
  }

  public boolean hasPredictor() {
    return stages.size() > 1;
  }
}
