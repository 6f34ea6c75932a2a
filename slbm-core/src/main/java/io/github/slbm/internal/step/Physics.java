package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;

/**
 * What a step depends on besides its scheme.
 *
 * @param force the components of the force density at a node
 * @param wallLaw whether any wall has a {@link LawTerms law}
 * @param dampedBySpeed whether t₄ follows the local speed, by {@link Damping}
 */
public record Physics(
    Lattice lattice,
    double tau,
    List<Expr> force,
    LinkWalls walls,
    boolean wallLaw,
    Viscosity viscosity,
    boolean dampedBySpeed,
    Seams seams,
    Density density,
    List<Diffusion> scalars) {
  /**
   * What the variables of the density hold. Beside a 1, a float would lose a slow flow's pressure.
   */
  public enum Density {
    WHOLE,
    /** ρ − 1. A step is linear in it, but for the divisions. */
    EXCESS,
    /** ρ − 1 in the state, from which the step works out ρ in double precision. */
    EXCESS_IN_STATE
  }

  Moments moments(Variable.Store store) {
    return new Moments(lattice, store, density);
  }

  /** How the viscosity varies. Where it does, τ only sets the rest of the scheme. */
  public enum Viscosity {
    UNIFORM,
    SMOOTH,
    /** It may jump between nodes. */
    LAYERED
  }

  /** Whether walls cut links, and the most that any of them does. */
  public enum LinkWalls {
    NONE,
    AT_REST,
    /** They stay in place, but slide or blow. */
    WITH_VELOCITY,
    /** They move through the grid. */
    MOVING;

    public boolean haveVelocities() {
      return this == WITH_VELOCITY || this == MOVING;
    }
  }

  /** Whether the level has a seam, and whether the damping has a floor there. */
  public enum Seams {
    NONE,
    PLAIN,
    DAMPED
  }

  /** Tells whether t₄ varies. */
  boolean damped() {
    return dampedBySpeed || seams == Seams.DAMPED;
  }

  public boolean viscosityVaries() {
    return viscosity != Viscosity.UNIFORM;
  }

  /** Returns ν at a node. */
  Expr localViscosity() {
    return viscosityVaries()
        ? new Variable(Variable.Store.VISCOSITY, 0).here()
        : Expr.of((tau - 0.5) / 3);
  }

  /**
   * Tells whether every tap must lie on a lattice line, for a walk, a scalar or a seam to follow.
   */
  boolean keepsToLines() {
    return hasLinks() || !scalars.isEmpty() || seams != Seams.NONE;
  }

  boolean forceVaries() {
    return !force.stream().allMatch(Expr.Constant.class::isInstance);
  }

  boolean hasLinks() {
    return walls != LinkWalls.NONE;
  }
}
