package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;

/** The part of a face that lies in a shape, and the rule that it takes in place of the face's. */
public record Patch(Face face, Shape shape, BoundaryTreatment treatment) {}
