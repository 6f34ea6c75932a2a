package io.github.slbm.internal.closure;

import io.github.slbm.internal.grid.Content;
import java.util.Optional;

/**
 * What one kind of boundary does to a block. A step asks every closure the same things, in the
 * order of these methods; see {@code Block}. Each method does nothing by default, and none that a
 * step calls may allocate unless bodies move.
 */
public interface Closure {
  /** Lets the treatments refuse their nodes, once the first values are in place. */
  default void inspect(double time) {}

  /** Returns the greatest speed that the treatments give at a time, as far as they tell. */
  default double topSpeed(double time) {
    return 0;
  }

  /** Returns what it changes in a stage of the sweep, if anything. This is asked once. */
  default Optional<Mender> mender(Mender.SweptStage stage) {
    return Optional.empty();
  }

  /**
   * Gives the walls their velocities for the step from a time. A viscosity model reads them. A
   * reader may ask for this before the step does, so it must change no node.
   */
  default void updateVelocities(double time) {}

  /** Works out, in the same way, what the walls give the nodes once the viscosity is known. */
  default void updateSources(double time) {}

  /** Does all else that needs the state before the step from a time. */
  default void beforeSweep(double time) {}

  /**
   * Finishes the block's own nodes, before other blocks copy them.
   *
   * @param time that of the new state
   * @param stepped whether a step has made the state, or else the host has set it
   */
  default void finishOwnNodes(double time, boolean stepped) {}

  /** Takes up the places of the bodies that move: their first, or those after a step. */
  default void followBodies(boolean stepped) {}

  /** Sets the nodes that follow from the fluid, in the halo too, once that is fresh. */
  default void finishHeldNodes(double time, boolean stepped) {}

  /**
   * Fills the nodes outside the fluid that stencils read, after all nodes got new numbers of a
   * kind.
   */
  default void fillGhosts(Content content) {}
}
