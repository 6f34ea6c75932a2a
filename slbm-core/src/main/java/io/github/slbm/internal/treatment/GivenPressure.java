package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import java.util.Optional;

/**
 * A surface whose gauge pressure is given. {@code PressureNodes} serves a face, and {@link #apply}
 * a body.
 */
public record GivenPressure(String name, SpaceTimeFunction given) implements Treatment {
  @Override
  public void apply(BoundaryNode node) {
    double density =
        1 + 3 * given.at(node.position(0), node.position(1), node.position(2), node.time());
    node.setDensity(density);
    for (int axis = 0; axis < node.dimensions(); axis++) {
      node.setVelocity(axis, node.density(1) * node.velocity(1, axis) / density);
    }
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public Treatment inLattice(Scales scales) {
    return new GivenPressure(name, scales.inLattice(given, Quantity.PRESSURE));
  }

  @Override
  public Treatment onOpening(Vec centre) {
    return new OpeningLaw.Pressure(
        name, (time, flow) -> given.at(centre.x(), centre.y(), centre.z(), time));
  }

  @Override
  public Treatment relativeTo(Datum datum) {
    return new GivenPressure(name, (x, y, z, time) -> given.at(x, y, z, time) - datum.pressure());
  }

  @Override
  public Optional<SpaceTimeFunction> pressure() {
    return Optional.of(given);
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
