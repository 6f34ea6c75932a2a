package io.github.slbm;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import java.util.Arrays;
import java.util.Objects;

/** Faces that fluid crosses. Pressures are gauge pressures in lattice units: ρ = 1 + 3p. */
public final class Openings {
  private static final double SOUND_SPEED = 1 / Math.sqrt(3);

  private Openings() {}

  /**
   * {@return an inlet with a uniform velocity}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment inlet(double... velocity) {
    return new GivenVelocity(
        "inlet " + Arrays.toString(velocity),
        BoundaryTreatment.Role.INLET,
        0,
        GivenVelocity.constant(velocity));
  }

  /**
   * {@return an inlet whose velocity varies in space and time}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment inlet(SpaceTimeFunction... velocity) {
    return new GivenVelocity("inlet", BoundaryTreatment.Role.INLET, 0, velocity);
  }

  /**
   * {@return an inlet or outlet at a given pressure} It reflects sound.
   *
   * @param pressure the gauge pressure, above −1/3
   */
  public static BoundaryTreatment pressure(double pressure) {
    Require.positive("the density 1 + 3 * pressure", 1 + 3 * pressure);
    return new GivenPressure("pressure " + pressure, (x, y, z, time) -> pressure);
  }

  /**
   * {@return an inlet or outlet whose pressure varies in space and time}
   *
   * @param pressure the gauge pressure
   */
  public static BoundaryTreatment pressure(SpaceTimeFunction pressure) {
    return new GivenPressure("pressure", Objects.requireNonNull(pressure, "pressure"));
  }

  /**
   * {@return an outlet that lets vortices and sound leave} Its gauge pressure is not fixed. In a
   * steady flow it is that which would fall to 0 if the channel were twice as long.
   */
  public static BoundaryTreatment outflow() {
    return new Outflow();
  }

  /** Sets the density, and the nearest probe's momentum plus some more along the normal. */
  private static void carryMomentum(BoundaryNode node, double density, double inward) {
    node.setDensity(density);
    for (int axis = 0; axis < node.dimensions(); axis++) {
      node.setVelocity(
          axis, (node.velocity(1, axis) * node.density(1) + inward * node.normal(axis)) / density);
    }
  }

  private record GivenPressure(String name, SpaceTimeFunction pressure)
      implements BoundaryTreatment {
    @Override
    public void apply(BoundaryNode node) {
      carryMomentum(
          node,
          1 + 3 * pressure.at(node.position(0), node.position(1), node.position(2), node.time()),
          0);
    }

    @Override
    public Role role() {
      return Role.OUTLET;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * Sommerfeld's condition, ∂ρ/∂t = c ∂ρ/∂n − (c/L)(ρ − 1), by an upwind step. The momentum follows
   * from continuity along the normal.
   */
  private record Outflow() implements BoundaryTreatment {
    @Override
    public void apply(BoundaryNode node) {
      double density = node.previousDensity(0);
      double slope = (node.previousDensity(1) - density) / (node.distance(1) - node.distance(0));
      double rate = SOUND_SPEED * (slope - (density - 1) / node.domainLength());
      carryMomentum(node, density + node.timeStep() * rate, node.timeStep() * rate);
    }

    @Override
    public Role role() {
      return Role.OUTLET;
    }

    @Override
    public String toString() {
      return "outflow";
    }
  }
}
