package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One time step of a node away from all boundaries, as stages of arithmetic.
 *
 * @param fields the numbers that a node holds; density and momentum come first, and scalars last
 * @param stages in order; the last writes the next state
 * @param hasPredictor whether the first stage predicts the density and the momentum
 * @param response the change of the next j for a uniform change of j*
 * @param damping the share of the shortest wave of j that the predictor takes away, halved
 */
public record Program(
    Physics physics,
    int fields,
    List<Stage> stages,
    boolean hasPredictor,
    double response,
    double damping) {

  /**
   * Expands a predictor and a corrector.
   *
   * @param swept whether the stages run over whole layers, or else over scattered nodes
   */
  public static Program of(Physics physics, Update update, boolean swept) {
    Lattice lattice = physics.lattice();
    int dimensions = lattice.dimensions();
    List<Expr> force = physics.force();
    Stage predictor = new Stage(Variable.Store.PREDICTED, swept, 0);
    Operators operators = new Operators(physics, predictor);
    operators.add(update.density(), update.momentum());
    operators.addForce();
    operators.addOwnValues(update);
    List<ScalarTerms> scalars = ScalarTerms.of(physics);
    scalars.forEach(scalar -> scalar.addSpreading(predictor));

    Stage corrector = new Stage(Variable.Store.NEXT, swept, predictor.nextScratch());
    Moments predicted = physics.moments(Variable.Store.PREDICTED);
    corrector.add(0, predicted.density());
    boolean readsForce =
        update.corrector().stream().anyMatch(term -> term.state() != Term.State.CHANGE)
            || gain(update) != 0;
    for (int axis = 0; axis < dimensions; axis++) {
      // A corrector that reads j* itself, as SLBM's does, would count part of F a second time.
      corrector.add(
          1 + axis,
          predicted
              .momentum(axis)
              .plus(
                  -gain(update),
                  readsForce ? corrector.at(force.get(axis), Offset.ZERO) : Expr.zero()));
    }
    new Operators(physics, corrector).add(List.of(), update.corrector());
    scalars.forEach(scalar -> scalar.addCorrector(corrector));
    if (physics.wallLaw()) {
      corrector.kept(LawTerms.densityChange(physics), Offset.ZERO);
    }
    predictor.endPass();
    corrector.endPass();
    return new Program(
        physics,
        1 + dimensions + scalars.size(),
        List.of(predictor, corrector),
        true,
        1 + gain(update),
        damping(update));
  }

  /**
   * Returns the stage that takes the walls' friction. A corrector that reads j* itself, as SLBM's
   * does, would spread a stiff friction and grow on it, so there the friction comes last.
   */
  public int frictionStage() {
    return Math.abs(response - 1) < 1e-9 ? 0 : 1;
  }

  /**
   * Returns the greatest τ that a viscosity field may reach before the shortest wave overshoots, if
   * the step can take such a field. A corrector that reads j* itself has no conservative form.
   */
  public static OptionalDouble greatestLocalTau(Update update, double tau) {
    return Math.abs(gain(update)) < 1e-9
        ? OptionalDouble.of(tau + (1 - damping(update)) / 2)
        : OptionalDouble.empty();
  }

  private static double damping(Update update) {
    Stencil stencil = Operators.merged(update.momentum(), Term.State.OLD);
    double sum = stencil.a() + stencil.c();
    for (Term term : update.momentum()) {
      if (term instanceof Term.Difference difference && difference.derivatives() == 2) {
        sum += difference.weight() * (difference.order() == 2 ? 8.0 / 3 : 32.0 / 9);
      }
    }
    return sum;
  }

  /** Returns the corrector's response to a uniform change of j*. */
  private static double gain(Update update) {
    return Stream.of(Term.State.PREDICTED, Term.State.CHANGE)
        .map(state -> Operators.merged(update.corrector(), state))
        .mapToDouble(stencil -> Operators.offCentreSum(stencil) - stencil.n())
        .sum();
  }
}
