package io.github.slbm.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * One time step as sums of {@link Term}s. The steppers and the stability analysis both read it.
 *
 * <pre>
 * predictor:  ρ* = Σ density     j* = Σ momentum
 * corrector:  ρ  = ρ*            j  = j* + Σ corrector
 * </pre>
 */
public final class Update {
  private final List<Term> density;
  private final List<Term> momentum;
  private final List<Term> corrector;

  private Update(List<Term> density, List<Term> momentum, List<Term> corrector) {
    this.density = density;
    this.momentum = momentum;
    this.corrector = corrector;
  }

  /**
   * {@return a step without a corrector}
   *
   * @param density the terms that sum to ρ*
   * @param momentum the terms that sum to j*
   */
  public static Update predictor(List<Term> density, List<Term> momentum) {
    return new Update(checked("density", density), checked("momentum", momentum), List.of());
  }

  /**
   * {@return a step without a corrector, from one reconstruction for each quantity}
   *
   * @param density the stencil of ρ*
   * @param momentum the stencil of j*
   */
  public static Update predictor(Stencil density, Stencil momentum) {
    return predictor(List.of(Term.reconstruction(density)), List.of(Term.reconstruction(momentum)));
  }

  private static List<Term> checked(String quantity, List<Term> terms) {
    if (terms.isEmpty() || terms.stream().anyMatch(term -> term.state() != Term.State.OLD)) {
      throw new IllegalArgumentException(
          "the " + quantity + " predictor is " + terms + "; give one or more terms of State.OLD");
    }
    return List.copyOf(terms);
  }

  /**
   * {@return this step with the given corrector in place of its own}
   *
   * @param terms the terms to add to j*
   */
  public Update withCorrector(Term... terms) {
    return new Update(density, momentum, List.of(terms));
  }

  /** {@return the terms that sum to ρ*} */
  public List<Term> density() {
    return density;
  }

  /** {@return the terms that sum to j*} */
  public List<Term> momentum() {
    return momentum;
  }

  /** {@return the terms that are added to j*} */
  public List<Term> corrector() {
    return corrector;
  }

  /** {@return how many nodes away the widest term reads: 0, 1 or 2} */
  public int reach() {
    return Stream.of(density, momentum, corrector)
        .flatMap(List::stream)
        .mapToInt(Term::reach)
        .max()
        .orElse(0);
  }

  @Override
  public String toString() {
    return "Update[density="
        + density
        + ", momentum="
        + momentum
        + ", corrector="
        + corrector
        + "]";
  }
}
