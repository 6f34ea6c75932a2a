/**
 * All that faces and bodies do to a step. {@code Boundaries} is the way in, and {@code Closure}
 * tells which of three mechanisms serves a surface.
 *
 * <ul>
 *   <li>{@code Link…}: walls and inlets that cut the links between nodes.
 *   <li>{@code Node…}: treatments that set nodes: the paper's wall, and a user's own.
 *   <li>{@code Image…}: free-slip and open faces, beyond which the flow is mirrored.
 * </ul>
 */
package io.github.slbm.internal.boundary;
