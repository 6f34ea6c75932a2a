package io.github.slbm.internal.geometry;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;

/** A solid and the rule on its surface. */
public record Body(Shape shape, BoundaryTreatment treatment) {}
