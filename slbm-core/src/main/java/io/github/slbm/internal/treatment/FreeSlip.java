package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import java.util.Optional;

/** No velocity along the normal, and no shear stress. A face is a mirror; a body cuts links. */
public record FreeSlip(boolean cutsLinks, double inset) implements Treatment {
  public static final FreeSlip MIRROR = new FreeSlip(false, 0);

  /** The nodes of its face are images themselves, and read as solid. */
  private static final FreeSlip MIDWAY_MIRROR = new FreeSlip(false, 0.5);

  private static final FreeSlip ON_LINKS = new FreeSlip(true, 0.5);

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
  public Treatment onBody() {
    return ON_LINKS;
  }

  @Override
  public Optional<Treatment> midway() {
    return Optional.of(ON_LINKS);
  }

  @Override
  public Treatment onPlainFace() {
    return cutsLinks ? MIDWAY_MIRROR : this;
  }

  @Override
  public boolean mirrors() {
    return !cutsLinks;
  }

  @Override
  public boolean isFrictionless() {
    return true;
  }

  @Override
  public boolean readsPreviousState() {
    return false;
  }

  @Override
  public Role role() {
    return Role.SLIP;
  }

  @Override
  public String toString() {
    return equals(MIDWAY_MIRROR) ? "midway free-slip wall" : "free-slip wall";
  }
}
