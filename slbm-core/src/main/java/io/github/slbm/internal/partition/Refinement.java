package io.github.slbm.internal.partition;

import io.github.slbm.api.Shape;

/**
 * A wish for finer cells, on the builder's grid.
 *
 * @param reach how far beyond the shape they go
 */
public record Refinement(Shape shape, double reach, int levels) {}
