package io.github.slbm.internal.setup;

import io.github.slbm.api.Face;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.internal.engine.Rheology;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The viscosity that a set-up asks for, and the range in which its scheme can follow. */
final class ViscosityRules {
  /** Keeps a local τ this far below the limit, at which the shortest wave would not decay. */
  private static final double MARGIN = 0.02;

  /** BGK is stable at any τ, but loses its accuracy. */
  private static final double GREATEST_TAU_OF_BGK = 2;

  /** A harmonic mean needs viscosities above 0. */
  private static final double LEAST = 1e-12;

  private ViscosityRules() {}

  /** Returns the scheme's τ: of a viscosity that varies in space, the least. */
  static double tau(Blueprint blueprint, int[] size, Scales scales) {
    if (blueprint.profile.isEmpty()) {
      return blueprint.tau.orElseThrow(
          () ->
              new IllegalArgumentException(
                  "the viscosity is not set; call tau, viscosity, reynolds or units"));
    }
    SpaceFunction profile = scales.inLattice(blueprint.profile.get(), Quantity.VISCOSITY);
    Box nodes = new Box(Offset.ZERO, new Offset(size[0], size[1], size.length == 3 ? size[2] : 1));
    DoubleStream values = nodes.stream().mapToDouble(at -> profile.at(at.x(), at.y(), at.z()));
    // What is unusable is refused later, unless it lies in a solid.
    double least = values.filter(value -> value > 0).min().orElse(Double.POSITIVE_INFINITY);
    return Math.min(1 - MARGIN, 0.5 + 3 * Math.max(LEAST, least));
  }

  static Rheology rheology(
      Blueprint blueprint, Geometry geometry, SchemeChoice choice, double tau, Scales scales) {
    boolean given = blueprint.hasViscosityField || blueprint.profile.isPresent();
    if (!given && blueprint.model.isEmpty() && blueprint.sponges.isEmpty()) {
      return Rheology.UNIFORM;
    }
    for (Face face : blueprint.sponges.keySet()) {
      if (geometry.grid().isPeriodic(face.axis())) {
        throw new IllegalArgumentException(
            face + " has a sponge but is periodic; give it a boundary, or use viscosity(function)");
      }
    }
    double greatest = greatestTau(choice.scheme(), tau);
    if (geometry.has(Treatment::setsNodes) && !Preset.isBgk(choice.scheme())) {
      greatest = Math.min(greatest, NearWallChoice.greatestTau(blueprint.lattice, tau));
    }
    double own = (tau - 0.5) / 3;
    return new Rheology(
        given,
        blueprint.model,
        Map.copyOf(blueprint.sponges),
        Math.min(own, Math.max(LEAST, (choice.leastTau() - 0.5) / 3)),
        Math.max(own, (greatest - MARGIN - 0.5) / 3),
        scales);
  }

  private static double greatestTau(Scheme scheme, double tau) {
    if (Preset.isBgk(scheme)) {
      return GREATEST_TAU_OF_BGK;
    }
    double limit =
        Program.greatestLocalTau(scheme.update(tau), tau)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the corrector of "
                            + scheme.name()
                            + " has no conservative form for a viscosity that varies; use the"
                            + " default scheme, another RSLBM, or BGK"));
    return scheme instanceof Preset preset ? Math.min(limit, preset.greatestTau()) : limit;
  }
}
