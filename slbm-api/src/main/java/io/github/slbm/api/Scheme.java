package io.github.slbm.api;

import java.util.Objects;

/**
 * A numerical scheme, as data: the {@link Update} that it makes at each relaxation time. A scheme
 * of your own runs on every lattice and back end, and goes through the stability analysis, as the
 * built-in ones do.
 */
@FunctionalInterface
public interface Scheme {
  /**
   * {@return one time step}
   *
   * @param tau the relaxation time; the viscosity is ν = (τ − ½)/3
   */
  Update update(double tau);

  /** {@return a short name for summaries, plots and checkpoints} */
  default String name() {
    return "custom";
  }

  /**
   * {@return this scheme under a name}
   *
   * @param name the name
   */
  default Scheme named(String name) {
    Objects.requireNonNull(name, "name");
    Scheme unnamed = this;
    return new Scheme() {
      @Override
      public Update update(double tau) {
        return unnamed.update(tau);
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public String toString() {
        return name;
      }
    };
  }
}
