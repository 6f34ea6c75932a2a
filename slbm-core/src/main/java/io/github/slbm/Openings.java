package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Opening;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.treatment.GivenPressure;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Outflow;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Treatments for faces and {@link Opening}s that fluid crosses. Pressures may be on any level, as
 * only their differences act.
 */
public final class Openings {

  private Openings() {}

  /**
   * {@return an inlet with a uniform velocity}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment inlet(double... velocity) {
    return new GivenVelocity(
        "inlet " + Arrays.toString(velocity), BoundaryTreatment.Role.INLET, velocity);
  }

  /**
   * {@return an inlet whose velocity varies in space and time}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment inlet(SpaceTimeFunction... velocity) {
    return new GivenVelocity("inlet", BoundaryTreatment.Role.INLET, velocity);
  }

  /**
   * {@return an inlet or outlet at a given pressure} It reflects sound.
   *
   * @param pressure the gauge pressure
   */
  public static BoundaryTreatment pressure(double pressure) {
    Require.finite("the pressure", pressure);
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
   * {@return an outlet for an {@link Opening}, whose pressure depends on its own flow} Each step
   * solves for the two together, so any resistance is stable.
   *
   * @param pressure the gauge pressure, from the time and the volume that leaves in unit time. It
   *     is called several times in a step, so it must change nothing, and it must not fall as the
   *     flow rises
   */
  public static BoundaryTreatment pressureByFlow(DoubleBinaryOperator pressure) {
    return new OpeningLaw.Pressure(
        "pressure by flow", Objects.requireNonNull(pressure, "pressure"));
  }

  /**
   * {@return an inlet for an {@link Opening}, with one speed all over it}
   *
   * @param rate the volume that enters in unit time; in two dimensions per unit of depth
   */
  public static BoundaryTreatment plugFlow(double rate) {
    Require.finite("the flow rate", rate);
    return plugFlow(time -> rate);
  }

  /**
   * {@return the same for a flow that varies}
   *
   * @param rate that volume as a function of the time
   */
  public static BoundaryTreatment plugFlow(DoubleUnaryOperator rate) {
    return new OpeningLaw.Flow(Objects.requireNonNull(rate, "rate"), /* developed= */ false);
  }

  /**
   * {@return an inlet for an {@link Opening}, with the profile of a steady laminar flow in a long
   * duct of its cross-section}
   *
   * @param rate the volume that enters in unit time; in two dimensions per unit of depth
   */
  public static BoundaryTreatment developedFlow(double rate) {
    Require.finite("the flow rate", rate);
    return developedFlow(time -> rate);
  }

  /**
   * {@return the same for a flow that varies} The profile keeps its shape.
   *
   * @param rate that volume as a function of the time
   */
  public static BoundaryTreatment developedFlow(DoubleUnaryOperator rate) {
    return new OpeningLaw.Flow(Objects.requireNonNull(rate, "rate"), /* developed= */ true);
  }

  /**
   * {@return an outlet that lets vortices and sound leave} Its gauge pressure is 0 on average. To
   * pulses shorter than a few crossings of sound it acts as an endless duct, so {@link #pressure}
   * suits a pulsing flow better.
   */
  public static BoundaryTreatment outflow() {
    return new Outflow();
  }
}
