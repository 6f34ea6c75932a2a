package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;

/** A solid and the rule on its surface. */
public record Body(Shape shape, BoundaryTreatment treatment) {
  public Closure closure() {
    return Closure.ofBody(treatment);
  }
}
