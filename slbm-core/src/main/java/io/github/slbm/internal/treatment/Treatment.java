package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import java.util.Optional;

/**
 * A boundary treatment that can tell how it enters the step. It does so in one of three ways: it
 * cuts the links between nodes, it has an image of the flow beyond its face, or it sets nodes. The
 * defaults are those of a user's own, which sets nodes.
 */
public interface Treatment extends BoundaryTreatment {
  static Treatment of(BoundaryTreatment given) {
    return given instanceof Treatment builtIn
        ? builtIn
        : new UsersRule(given, /* cutsLinks= */ false);
  }

  /** Returns the form that serves on a body, which has no image beyond it. */
  default Treatment onBody() {
    return isOpen() ? new UsersRule(this, /* cutsLinks= */ false) : this;
  }

  /**
   * Returns the form that serves on an opening, whose centre is given in the units of the set-up.
   */
  default Treatment onOpening(Vec centre) {
    return this;
  }

  /** Returns the form that lies half a cell inside a face's nodes, if there is one. */
  default Optional<Treatment> midway() {
    return Optional.empty();
  }

  /** Returns the form that serves on a face with no patch and no exchange of a scalar. */
  default Treatment onPlainFace() {
    return this;
  }

  /** Returns this treatment with its functions turned from the set-up's units to the lattice's. */
  default Treatment inLattice(Scales scales) {
    return this;
  }

  /** Returns this treatment with its pressure counted from the level. */
  default Treatment relativeTo(Datum datum) {
    return this;
  }

  default boolean cutsLinks() {
    return false;
  }

  /**
   * Tells whether it cuts links and the nodes behind are solid. Those of an inlet's face show its
   * flow.
   */
  default boolean hasSolidBehind() {
    return cutsLinks();
  }

  /** Tells whether the mirror image of the flow lies beyond its face. */
  default boolean mirrors() {
    return false;
  }

  /** Tells whether the flow goes on beyond its face as it is on the face. */
  default boolean isOpen() {
    return false;
  }

  default boolean hasImage() {
    return mirrors() || isOpen();
  }

  /** Tells whether it acts by setting nodes, beside which a wide stencil does not fit. */
  default boolean setsNodes() {
    return !cutsLinks() && !hasImage();
  }

  /** Returns the velocity of the surface, unless that follows the flow. */
  default Optional<GivenVelocity> velocity() {
    return Optional.empty();
  }

  /** Returns the pressure of an outlet, unless that lets sound leave. */
  default Optional<SpaceTimeFunction> pressure() {
    return Optional.empty();
  }

  /** Returns what an inlet adds to its mean flow. */
  default Optional<Turbulence> turbulence() {
    return Optional.empty();
  }

  /** Returns the same inlet with that, if it can have it. */
  default Optional<Treatment> with(Turbulence turbulence) {
    return Optional.empty();
  }

  /** Returns the law that gives its stress, where the grid does not resolve that. */
  default Optional<LogLaw> wallLaw() {
    return Optional.empty();
  }

  /** Tells whether it is known to be a wall with no velocity. */
  default boolean isAtRest() {
    return false;
  }

  /** Tells whether it is known to exert no shear stress. */
  default boolean isFrictionless() {
    return false;
  }

  /** Tells whether it may read the state from before the step, which must then be kept. */
  default boolean readsPreviousState() {
    return true;
  }

  /** Tells whether fluid may cross it. */
  default boolean isOpening() {
    return role() == Role.INLET || role() == Role.OUTLET;
  }
}
