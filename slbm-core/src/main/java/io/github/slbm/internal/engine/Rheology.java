package io.github.slbm.internal.engine;

import io.github.slbm.api.Face;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.step.Physics;
import java.util.Map;
import java.util.Optional;

/**
 * How the viscosity departs from the one that τ gives.
 *
 * @param given whether it is set node by node
 * @param sponges the thickness of the layers before some faces, in which it rises
 * @param least the lower end of the range to which it is clipped
 * @param scales the units that the model works in
 */
public record Rheology(
    boolean given,
    Optional<ViscosityModel> model,
    Map<Face, Double> sponges,
    double least,
    double greatest,
    Scales scales) {
  public static final Rheology UNIFORM =
      new Rheology(false, Optional.empty(), Map.of(), 0, 0, Scales.LATTICE);

  public boolean varies() {
    return fields() > 0;
  }

  /** Returns the viscosities that a node holds: a model needs the given one kept apart. */
  int fields() {
    return model.isPresent() ? (given ? 2 : 1) : given || !sponges.isEmpty() ? 1 : 0;
  }

  Physics.Viscosity form() {
    return given
        ? Physics.Viscosity.LAYERED
        : varies() ? Physics.Viscosity.SMOOTH : Physics.Viscosity.UNIFORM;
  }
}
