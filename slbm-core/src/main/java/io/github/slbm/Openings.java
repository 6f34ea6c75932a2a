package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Opening;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.treatment.GivenPressure;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Outflow;
import io.github.slbm.internal.treatment.Treatment;
import io.github.slbm.internal.treatment.Turbulence;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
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
   * {@return a {@linkplain #plugFlow(double) plug flow} that varies in time}
   *
   * @param rate the volume that enters in unit time, as a function of the time
   */
  public static BoundaryTreatment plugFlow(DoubleUnaryOperator rate) {
    return new OpeningLaw.Flow(
        Objects.requireNonNull(rate, "rate"), /* developed= */ false, Optional.empty());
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
   * {@return a {@linkplain #developedFlow(double) developed flow} that varies in time} The profile
   * keeps its shape.
   *
   * @param rate the volume that enters in unit time, as a function of the time
   */
  public static BoundaryTreatment developedFlow(DoubleUnaryOperator rate) {
    return new OpeningLaw.Flow(
        Objects.requireNonNull(rate, "rate"), /* developed= */ true, Optional.empty());
  }

  /**
   * {@return an inlet that brings random eddies with its mean flow} They have no divergence, and
   * leave its flow rate as it is. Within their length of its rim they die away. They depend on the
   * seed, the place and the time alone, so any threads or ranks give the same, and so does a
   * restart.
   *
   * @param inlet a result of {@code inlet}, {@code plugFlow} or {@code developedFlow}, for a face,
   *     a patch or an {@link Opening}
   * @param intensity the root mean square of each component, over the speed at the inlet's middle
   *     or, with a flow rate, over its mean speed
   * @param length the eddies' integral length, in cells or in metres as the set-up is; 2 cells or
   *     more
   * @param seed any number
   */
  public static BoundaryTreatment turbulent(
      BoundaryTreatment inlet, double intensity, double length, long seed) {
    Treatment mean = Treatment.of(Objects.requireNonNull(inlet, "inlet"));
    return mean.with(new Turbulence(intensity, length, seed))
        .filter(any -> mean.turbulence().isEmpty())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "inlet is " + inlet + "; give Openings.inlet, plugFlow or developedFlow"));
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
