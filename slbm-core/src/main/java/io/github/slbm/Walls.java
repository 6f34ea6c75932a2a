package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.treatment.FreeSlip;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.LogLaw;
import io.github.slbm.internal.treatment.Treatment;
import io.github.slbm.internal.treatment.UsersRule;
import java.util.Arrays;
import java.util.Objects;

/**
 * Surfaces that fluid does not cross, for faces and bodies. On a body they cut the links between
 * nodes, and keep the mass. On a face they run through the outermost nodes, as in the paper, so a
 * box of N cells has N + 1 nodes; {@link #midway} gives the wall on links, which we recommend.
 */
public final class Walls {
  private Walls() {}

  /** {@return a wall at rest} */
  public static BoundaryTreatment noSlip() {
    return new GivenVelocity("no-slip wall", BoundaryTreatment.Role.WALL);
  }

  /**
   * {@return a wall that slides within itself}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment moving(double... velocity) {
    return new GivenVelocity(
        "moving wall " + Arrays.toString(velocity), BoundaryTreatment.Role.MOVING_WALL, velocity);
  }

  /**
   * {@return a wall whose sliding varies, such as a spinning cylinder's} A part along the normal is
   * refused, whenever it appears.
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment moving(SpaceTimeFunction... velocity) {
    return new GivenVelocity("moving wall", BoundaryTreatment.Role.MOVING_WALL, velocity);
  }

  /**
   * {@return the same wall, half a cell inside a face's nodes} A box of N cells then has N + 2
   * nodes. It cuts links, so it keeps the mass, and is more accurate and more robust than the wall
   * on the nodes.
   *
   * @param wall a result of {@link #noSlip}, {@code moving} or {@link #freeSlip}
   */
  public static BoundaryTreatment midway(BoundaryTreatment wall) {
    return Treatment.of(wall)
        .midway()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "wall is "
                        + wall
                        + "; give Walls.noSlip(), moving(...) or freeSlip(), or use"
                        + " Walls.onLinks"));
  }

  /**
   * {@return a wall of your own that cuts links, as the built-in ones do} On a face it lies midway.
   * Before each step the treatment sees every fluid node beside the wall as probe 1, with point 0
   * on the surface, and sets the wall's velocity there. It need not set the density. No mass
   * crosses the wall, whatever velocity it sets.
   *
   * @param wall the rule for the wall's velocity
   */
  public static BoundaryTreatment onLinks(BoundaryTreatment wall) {
    if (Treatment.of(wall).isOpening()) {
      throw new IllegalArgumentException(
          String.format(
              "the role of %s is %s; give a wall, or use the opening as it is", wall, wall.role()));
    }
    return Treatment.of(wall).midway().orElseGet(() -> new UsersRule(wall, /* cutsLinks= */ true));
  }

  /**
   * {@return a smooth wall at rest, for a turbulent boundary layer that the grid does not resolve}
   * Its stress follows the law of the wall, from the flow 2.5 cells away, and so does the flux of a
   * scalar. Where a cell is 7 wall units or less it is the no-slip wall. On a face it lies {@link
   * #midway}.
   */
  public static BoundaryTreatment logLaw() {
    return logLaw(0);
  }

  /**
   * {@return a rough wall with the {@linkplain #logLaw() law of the wall}}
   *
   * @param roughness the height of the equivalent sand grains, in cells or in metres as the set-up
   *     is; 0 for a smooth wall
   */
  public static BoundaryTreatment logLaw(double roughness) {
    return logLaw(roughness, noSlip());
  }

  /**
   * {@return a wall with the {@linkplain #logLaw() law of the wall} that slides, like the road
   * under a car}
   *
   * @param roughness the height of the equivalent sand grains; 0 for a smooth wall
   * @param wall a result of {@code moving} or {@link #noSlip}
   */
  public static BoundaryTreatment logLaw(double roughness, BoundaryTreatment wall) {
    if (!(roughness >= 0 && roughness < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "roughness is " + roughness + "; give a height, or 0 for a smooth wall");
    }
    if (!(Objects.requireNonNull(wall, "wall") instanceof GivenVelocity given)
        || given.isOpening()
        || given.wallLaw().isPresent()) {
      throw new IllegalArgumentException(
          "wall is " + wall + "; give Walls.moving(...) or noSlip()");
    }
    return given.with(new LogLaw(roughness));
  }

  /** {@return a wall without friction, which is also a plane of symmetry} */
  public static BoundaryTreatment freeSlip() {
    return FreeSlip.MIRROR;
  }
}
