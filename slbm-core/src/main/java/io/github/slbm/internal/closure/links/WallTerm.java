package io.github.slbm.internal.closure.links;

/**
 * One thing that walls do through their links, by filling in the links' numbers before each step.
 * The time is that of the middle of the step.
 */
interface WallTerm {
  /** Lets a user's treatment refuse its nodes. */
  default void inspect(double time) {}

  /** Returns the greatest speed that a wall's function gives at a time. */
  default double topSpeed(double time) {
    return 0;
  }

  /** Sets velocities of walls. The terms before it have set theirs. */
  default void setVelocities(double time) {}

  /** Adds to the sources of wall nodes, once all velocities and the viscosity are known. */
  default void addSources(double time) {}

  /**
   * Adds what surfaces give the scalars. The links around moving bodies have copied the sources by
   * then, and work these out by themselves.
   */
  default void addExchanges(double time) {}
}
