package io.github.slbm.internal.measure;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.parallel.ExactSum;

/** The sums that one thread's meters add to. Their totals do not depend on the blocks. */
public final class Measurement {
  public static final Shape EVERYWHERE = new PureShape("everywhere", (x, y, z) -> -1);

  /** What all threads are told; the fields of these names have their meanings. */
  public record Conditions(double time, double massFactor, double pressure, Shape part) {
    /** Returns those for the stored densities, and no level of the pressure. */
    public static Conditions asStored(double time) {
      return new Conditions(time, 1, 0, EVERYWHERE);
    }
  }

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

  /** The shape in which a flux counts. */
  private final Shape part;

  public Measurement(ExactSum[] sums, Conditions conditions) {
    this.sums = sums;
    time = conditions.time;
    massFactor = conditions.massFactor;
    pressure = conditions.pressure;
    part = conditions.part;
  }

  boolean counts(Vec point) {
    return part.distance(point.x(), point.y(), point.z()) <= 0;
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
