package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;

/** A surface whose gauge pressure is given. On a face, {@link ImageFaces} does the work. */
public record GivenPressure(String name, SpaceTimeFunction pressure) implements BoundaryTreatment {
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
