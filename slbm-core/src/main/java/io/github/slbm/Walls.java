package io.github.slbm;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import java.util.Arrays;

/**
 * Surfaces that fluid does not cross, for faces and bodies. On a face the wall runs through the
 * outermost nodes, as in the paper, so a box of N cells has N + 1 nodes.
 */
public final class Walls {
  private Walls() {}

  /** {@return a wall at rest} */
  public static BoundaryTreatment noSlip() {
    return new GivenVelocity("no-slip wall", BoundaryTreatment.Role.WALL, 0);
  }

  /**
   * {@return a wall that slides within itself}
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment moving(double... velocity) {
    return new GivenVelocity(
        "moving wall " + Arrays.toString(velocity),
        BoundaryTreatment.Role.MOVING_WALL,
        0,
        GivenVelocity.constant(velocity));
  }

  /**
   * {@return a wall whose sliding varies, such as a spinning cylinder's} A part along the normal is
   * refused at the start, and dropped later.
   *
   * @param velocity one component for each dimension
   */
  public static BoundaryTreatment moving(SpaceTimeFunction... velocity) {
    return new GivenVelocity("moving wall", BoundaryTreatment.Role.MOVING_WALL, 0, velocity);
  }

  /**
   * {@return the same wall, half a cell inside a face's nodes} A box of N cells then has N + 2
   * nodes. It is more accurate than the wall on the nodes, and less robust on coarse grids.
   *
   * @param wall a result of {@link #noSlip} or {@code moving}
   */
  public static BoundaryTreatment midway(BoundaryTreatment wall) {
    if (wall instanceof GivenVelocity given) {
      return given.midway();
    }
    throw new IllegalArgumentException(
        "wall is " + wall + "; give Walls.noSlip() or Walls.moving(...)");
  }

  /** {@return a wall without friction, which is also a plane of symmetry} */
  public static BoundaryTreatment freeSlip() {
    return new FreeSlip();
  }

  /** No velocity along the normal, and no normal gradient of the rest. */
  private record FreeSlip() implements BoundaryTreatment {
    @Override
    public void apply(BoundaryNode node) {
      node.setDensity(Extrapolation.density(node));
      double near = Extrapolation.normalVelocity(node, 1);
      double far = Extrapolation.normalVelocity(node, 2);
      for (int axis = 0; axis < node.dimensions(); axis++) {
        double normal = node.normal(axis);
        double sliding =
            Extrapolation.withSlope(
                node,
                0,
                node.velocity(1, axis) - near * normal,
                node.velocity(2, axis) - far * normal);
        node.setVelocity(axis, sliding + near * normal * node.distance(0) / node.distance(1));
      }
    }

    @Override
    public Role role() {
      return Role.SLIP;
    }

    @Override
    public String toString() {
      return "free-slip wall";
    }
  }
}
