package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;
import java.util.Optional;

/** A solid and the rule on its surface. */
public record Body(Shape shape, BoundaryTreatment treatment, Shape given) {
  /** {@code given} is the shape as the user knows it, in the units of the set-up. */
  public Body(Shape shape, BoundaryTreatment treatment) {
    this(shape, treatment, shape);
  }

  public Closure closure() {
    return shape instanceof Mover ? Closure.MOVING : Closure.ofBody(treatment);
  }

  public Optional<Mover> mover() {
    return shape instanceof Mover mover ? Optional.of(mover) : Optional.empty();
  }
}
