package io.github.slbm.internal.setup;

import io.github.slbm.Schemes;
import io.github.slbm.api.Face;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.internal.engine.Rheology;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.treatment.Treatment;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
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

  /** The viscosity doubles with each level. */
  static double onLevel(double tau, int level) {
    return level == 0 ? tau : 0.5 + Math.scalb(tau - 0.5, level);
  }

  /** Refuses levels whose τ the scheme cannot take. */
  static void checkFinest(Blueprint blueprint, double tau, int level) {
    if (level > 0
        && blueprint.scheme.orElse(Schemes.rslbmE()) instanceof Preset preset
        && onLevel(tau, level) > preset.greatestTau()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "tau is %.4f on level %s, as the viscosity doubles with each level, and %s is stable"
                  + " up to %s; shorten the time step to %.3g of what it is, %s, or refine by fewer"
                  + " levels",
              onLevel(tau, level),
              level,
              preset.name(),
              preset.greatestTau(),
              (preset.greatestTau() - MARGIN - 0.5) / (onLevel(tau, level) - 0.5),
              blueprint.isInSi()
                  ? "as Units.withSuitableTimeStep() does"
                  : "by taking the speeds and the viscosity that much lower"));
    }
  }

  /**
   * Returns the sponges that reach some nodes of a level or their halo, with their thickness there.
   */
  private static Map<Face, Double> sponges(
      Blueprint blueprint, Geometry geometry, List<Box> nodes) {
    Map<Face, Double> sponges = new EnumMap<>(Face.class);
    blueprint.sponges.forEach(
        (face, given) -> {
          if (geometry.grid().isPeriodic(face.axis())) {
            throw new IllegalArgumentException(
                face
                    + " has a sponge but is periodic; give it a boundary, or use"
                    + " viscosity(function)");
          }
          double thickness = given * geometry.scales.fineness();
          if (nodes.stream()
              .anyMatch(box -> geometry.side(face).depthOf(box) < thickness + Layout.STEP_REACH)) {
            sponges.put(face, thickness);
          }
        });
    return sponges;
  }

  /** Returns that of a level with some nodes. */
  static Rheology rheology(
      Blueprint blueprint, Geometry geometry, List<Box> nodes, SchemeChoice choice, double tau) {
    Map<Face, Double> sponges = sponges(blueprint, geometry, nodes);
    boolean given = blueprint.hasViscosityField || blueprint.profile.isPresent();
    if (!given && blueprint.model.isEmpty() && sponges.isEmpty()) {
      return Rheology.UNIFORM;
    }

    double greatest = greatestTau(choice.scheme(), tau);
    if (geometry.has(Treatment::setsNodes) && !Preset.isBgk(choice.scheme())) {
      greatest = Math.min(greatest, NearWallChoice.greatestTau(blueprint.lattice, tau));
    }
    double own = (tau - 0.5) / 3;
    return new Rheology(
        given,
        blueprint.model,
        Map.copyOf(sponges),
        Math.min(own, Math.max(LEAST, (choice.leastTau() - 0.5) / 3)),
        Math.max(own, (greatest - MARGIN - 0.5) / 3),
        geometry.scales);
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
