package io.github.slbm.api;

/**
 * Looks at a simulation between steps, on the thread that runs it. Looking never changes a result,
 * and an exception leaves the simulation ready to go on.
 */
@FunctionalInterface
public interface Observer {
  /**
   * Runs whenever the observer's schedule is due.
   *
   * @param fields the current state
   */
  void observe(Fields fields);

  /**
   * Runs once, before anything else is observed. After a restart the step is above 0.
   *
   * @param fields the current state
   */
  default void init(Fields fields) {}

  /**
   * Runs once when the simulation is closed, if {@link #init} has run.
   *
   * @param fields the last state, which may have diverged
   */
  default void finish(Fields fields) {}
}
