package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.treatment.GivenPressure;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.Outflow;
import java.util.Arrays;
import java.util.Objects;

/** Faces that fluid crosses. Pressures may be on any level, as only their differences act. */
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
   * {@return an outlet that lets vortices and sound leave} Its gauge pressure is 0 on average. To
   * pulses shorter than a few crossings of sound it acts as an endless duct, so {@link #pressure}
   * suits a pulsing flow better.
   */
  public static BoundaryTreatment outflow() {
    return new Outflow();
  }
}
