/**
 * Runs simulations. Start at {@link io.github.slbm.Simulation}; {@link io.github.slbm.Schemes},
 * {@link io.github.slbm.Walls}, {@link io.github.slbm.Openings}, {@link io.github.slbm.Shapes} and
 * {@link io.github.slbm.Observers} hold the ready parts.
 */
package io.github.slbm;
