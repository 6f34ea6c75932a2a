package io.github.slbm.internal.grid;

/** The kinds of number that a {@link State} may hold for each node, each in an array of its own. */
public enum Content {
  VALUES,
  FORCE,
  VISCOSITY,
  SOURCE,
  FLOOR
}
