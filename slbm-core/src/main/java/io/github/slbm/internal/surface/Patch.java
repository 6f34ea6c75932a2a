package io.github.slbm.internal.surface;

import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.treatment.Treatment;

/** The part of a face that lies in a shape, and the rule that it takes in place of the face's. */
public record Patch(Face face, Shape shape, Treatment treatment) {}
