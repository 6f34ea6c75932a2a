/**
 * The vocabulary of slbm and its extension points.
 *
 * <p>Five types are the centre: a {@link io.github.slbm.api.Lattice}, a {@link
 * io.github.slbm.api.Scheme} made of {@link io.github.slbm.api.Stencil}s, a {@link
 * io.github.slbm.api.BoundaryTreatment} for each surface, and {@link io.github.slbm.api.Observer}s.
 * Values are in lattice units unless stated: δx = δt = 1, and the node with indices (i, j, k) lies
 * at (x, y, z) = (i, j, k). In two dimensions z is 0.
 */
package io.github.slbm.api;
