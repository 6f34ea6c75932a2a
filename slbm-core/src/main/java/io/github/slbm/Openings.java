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
   * {@return an outlet that lets vortices and sound leave} Its gauge pressure is drawn towards 0,
   * and in a steady flow stays above it by up to a quarter of the channel's pressure drop.
   */
  public static BoundaryTreatment outflow() {
    return new Outflow();
  }

  private record GivenPressure(String name, SpaceTimeFunction pressure)
      implements BoundaryTreatment {
    @Override
    public void apply(BoundaryNode node) {
      double density =
          1 + 3 * pressure.at(node.position(0), node.position(1), node.position(2), node.time());
      node.setDensity(density);
      for (int axis = 0; axis < node.dimensions(); axis++) {
        node.setVelocity(axis, node.density(1) * node.velocity(1, axis) / density);
      }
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
   * An upwind step of Sommerfeld's condition ∂j/∂t = c ∂j/∂n, and of
   *
   * <pre>∂ρ/∂t = α c ∂ρ/∂n − (1 − α) ∂jₙ/∂n − (c/L)(ρ − 1)</pre>
   *
   * <p>Both of the first two terms are exact for outgoing sound. The second alone is stable at any
   * viscosity, but turns vortices into sound; the first alone passes them, but lets short waves
   * grow unless the flow carries them off. So α rises from 0 with the speed of the outflow.
   */
  private record Outflow() implements BoundaryTreatment {
    private static final double GREATEST_ALPHA = 0.25;
    private static final double ALPHA_PER_SPEED = 5;

    @Override
    public void apply(BoundaryNode node) {
      double travel = SOUND_SPEED * node.timeStep();
      double share = Math.min(1, travel / (node.distance(1) - node.distance(0)));
      double own = node.previousDensity(0);
      double upwind = node.previousDensity(1);
      double outflow = 0;
      double outwardChange = 0;
      for (int axis = 0; axis < node.dimensions(); axis++) {
        outflow -= node.normal(axis) * node.previousVelocity(0, axis);
        outwardChange -= node.normal(axis) * share * momentumGap(node, axis);
      }
      double alpha = Math.max(0, Math.min(GREATEST_ALPHA, ALPHA_PER_SPEED * outflow));
      double density =
          own
              + alpha * share * (upwind - own)
              + (1 - alpha) * outwardChange / SOUND_SPEED
              - travel * (own - 1) / node.domainLength();
      node.setDensity(density);
      for (int axis = 0; axis < node.dimensions(); axis++) {
        node.setVelocity(
            axis,
            (own * node.previousVelocity(0, axis) + share * momentumGap(node, axis)) / density);
      }
    }

    private static double momentumGap(BoundaryNode node, int axis) {
      return node.previousDensity(1) * node.previousVelocity(1, axis)
          - node.previousDensity(0) * node.previousVelocity(0, axis);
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
