package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.parallel.ExactSum;
import java.util.function.Predicate;

/** The sums that the meters of all blocks add to. They do not depend on the blocks. */
public final class Measurement {
  /**
   * A load has three components of the force and three of the torque. A flux has the first alone.
   */
  public final ExactSum[] sums;

  /** The time at which the step begins. */
  final double time;

  /** The multiplier from the stored densities to the true ones. */
  final double massFactor;

  /** The pressure that counts for the density 1. */
  final double pressure;

  /** The points at which a flux counts. */
  final Predicate<Vec> counts;

  public Measurement(
      int count, double time, double massFactor, double pressure, Predicate<Vec> counts) {
    sums = ExactSum.zeros(count);
    this.time = time;
    this.massFactor = massFactor;
    this.pressure = pressure;
    this.counts = counts;
  }

  /** Adds a force, and its torque about the origin. */
  void addForce(Vec point, Vec force) {
    Vec torque = point.cross(force);
    for (int axis = 0; axis < 3; axis++) {
      sums[axis].add(force.get(axis));
      sums[3 + axis].add(torque.get(axis));
    }
  }
}
