package io.github.slbm.api;

/**
 * The rule that gives the nodes of a face, or the outermost nodes of a body, their density and
 * velocity.
 *
 * <p>It is applied at the start, after the predictor and after the corrector. It is called from
 * several threads, and more than once for some nodes, so it must keep no state: what it needs of
 * the past is in {@link BoundaryNode}. That also makes restarts exact. {@code Walls.onLinks} makes
 * a wall of it that cuts links and sets no nodes.
 */
@FunctionalInterface
public interface BoundaryTreatment {
  /**
   * What a surface does. At an edge or corner the face whose role is listed last wins; among equal
   * roles, the one on the last axis. A moving wall with an {@link #inset} yields to a still one.
   */
  enum Role {
    /** Fluid leaves, or the pressure is given. */
    OUTLET,
    /** Fluid slides along the surface. */
    SLIP,
    /** The velocity through the surface is given. */
    INLET,
    /** Fluid sticks to a surface at rest. */
    WALL,
    /** Fluid sticks to a surface that moves within itself. */
    MOVING_WALL
  }

  /**
   * Sets the node's density and every component of its velocity.
   *
   * @param node the node, valid during this call only
   */
  void apply(BoundaryNode node);

  /**
   * Sees each node while the simulation is built, and throws if this rule cannot serve there.
   *
   * @param node the node, valid during this call only
   */
  default void init(BoundaryNode node) {}

  /** {@return what the surface does} A domain with no inlet or outlet has its mass restored. */
  default Role role() {
    return Role.WALL;
  }

  /**
   * {@return how far inside a face's nodes the surface lies, from 0 to ½} Above 0, those nodes are
   * ghosts and count as solid. A body's surface is where its shape says.
   */
  default double inset() {
    return 0;
  }
}
