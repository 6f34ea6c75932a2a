package io.github.slbm.api;

import java.util.Objects;

/**
 * One linear operator in the {@link Update} of a quantity q, the density or the momentum. It acts
 * on the equilibrium of the old state unless {@link #of} names another. Later releases may add
 * kinds of term.
 */
public sealed interface Term {
  /** The state that a term reads. */
  enum State {
    /** The state at the start of the step. */
    OLD,
    /** The predictor's result. Only a corrector can read it. */
    PREDICTED,
    /** The term of the predicted state minus that of the old one. Only a corrector can read it. */
    CHANGE
  }

  /** {@return the state that this term reads} */
  State state();

  /** {@return how many nodes away this term reads: 0, 1 or 2} */
  int reach();

  /**
   * {@return the same operator on another state}
   *
   * @param state the state to read
   */
  Term of(State state);

  /**
   * {@return an equilibrium reconstruction from the old state}
   *
   * @param stencil its coefficients
   */
  static Term reconstruction(Stencil stencil) {
    return new Reconstruction(stencil, State.OLD);
  }

  /**
   * {@return a multiple of the node's own old value of q}
   *
   * @param weight the multiplier
   */
  static Term value(double weight) {
    return reconstruction(new Stencil(0, 0, 0, 0, -weight));
  }

  /**
   * {@return a central difference of a moment of the old state}
   *
   * @param weight the multiplier
   * @param derivatives 1 or 2; see {@link Difference}
   * @param order the order of accuracy, 2 or 4
   */
  static Term difference(double weight, int derivatives, int order) {
    return new Difference(weight, derivatives, order, State.OLD);
  }

  /**
   * An equilibrium reconstruction.
   *
   * @param stencil its coefficients
   * @param state the state that it reads
   */
  record Reconstruction(Stencil stencil, State state) implements Term {
    /**
     * Creates the term.
     *
     * @param stencil its coefficients
     * @param state the state that it reads
     */
    public Reconstruction {
      Objects.requireNonNull(stencil, "stencil");
      Objects.requireNonNull(state, "state");
    }

    @Override
    public int reach() {
      if (stencil.b() != 0 || stencil.d() != 0) {
        return 2;
      }
      return stencil.a() != 0 || stencil.c() != 0 ? 1 : 0;
    }

    @Override
    public Term of(State state) {
      return new Reconstruction(stencil, state);
    }
  }

  /**
   * A central difference of an equilibrium moment. With Π = jj/ρ + ρI/3, one derivative is ∇·j for
   * the density and ∇·Π for the momentum; two are ∇∇:Π and (∇²j + 2∇∇·j)/3. A mixed derivative is
   * the product of two first derivatives.
   *
   * @param weight the multiplier
   * @param derivatives 1 or 2
   * @param order the order of accuracy, 2 or 4
   * @param state the state that it reads
   */
  record Difference(double weight, int derivatives, int order, State state) implements Term {
    /**
     * Creates the term.
     *
     * @param weight the multiplier
     * @param derivatives 1 or 2
     * @param order the order of accuracy, 2 or 4
     * @param state the state that it reads
     */
    public Difference {
      Objects.requireNonNull(state, "state");
      if (!Double.isFinite(weight)) {
        throw new IllegalArgumentException("weight is " + weight + "; give a finite number");
      }
      if (derivatives != 1 && derivatives != 2) {
        throw new IllegalArgumentException("derivatives is " + derivatives + "; use 1 or 2");
      }
      if (order != 2 && order != 4) {
        throw new IllegalArgumentException("order is " + order + "; use 2 or 4");
      }
    }

    @Override
    public int reach() {
      return order / 2;
    }

    @Override
    public Term of(State state) {
      return new Difference(weight, derivatives, order, state);
    }
  }
}
