package io.github.slbm.internal.setup;

import io.github.slbm.api.Face;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.engine.Forcing;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Patch;
import io.github.slbm.internal.surface.Placement;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Turns the lengths and functions of a blueprint into those of the lattice. */
final class Conversion {
  /** A side that whole cells miss by a greater share gets a warning. */
  private static final double MISFIT = 0.01;

  final Scales scales;
  final int[] size;
  private final Blueprint blueprint;
  private final Datum datum;

  Conversion(Blueprint blueprint, Warnings warnings) {
    this.blueprint = blueprint;
    datum = new Datum(blueprint.scalars.size());
    if (!blueprint.isInSi()) {
      scales = Scales.LATTICE;
      size = blueprint.size;
      return;
    }
    size = IntStream.range(0, blueprint.dimensions()).map(axis -> nodes(axis, warnings)).toArray();
    scales =
        new Scales(
            blueprint.units,
            new Vec(0 - inset(Face.X_MIN), 0 - inset(Face.Y_MIN), 0 - inset(Face.Z_MIN)));
  }

  private double inset(Face face) {
    return blueprint.faces.containsKey(face) ? onFace(blueprint.faces.get(face)).inset() : 0;
  }

  private int nodes(int axis, Warnings warnings) {
    double spacing = blueprint.units.orElseThrow().spacing();
    double cells = blueprint.extent[axis] / spacing;
    Face lower = Sides.face(axis, false);
    double spare =
        blueprint.faces.containsKey(lower) ? 1 + inset(lower) + inset(lower.opposite()) : 0;
    double nodes = Math.floor(cells + spare + 0.5 + 1e-9);
    String side = "the extent along " + "xyz".charAt(axis) + ", " + blueprint.extent[axis] + " m, ";
    if (nodes - spare < 0.5 || nodes > Integer.MAX_VALUE / 2.0) {
      throw new IllegalArgumentException(
          side + "is " + cells + " cells of " + spacing + " m; give it in metres, or other Units");
    }
    if (Math.abs(nodes - spare - cells) > MISFIT * cells) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%sbecomes %.4g m, or %s cells; choose a number of cells that fits it",
              side,
              (nodes - spare) * spacing,
              nodes - spare));
    }
    return (int) nodes;
  }

  /** A set-up in SI does not count nodes, so it can have the better wall. */
  private Treatment onFace(Treatment treatment) {
    return blueprint.isInSi()
            && !treatment.isOpening()
            && !treatment.mirrors()
            && treatment.inset() == 0
        ? treatment.midway().orElse(treatment)
        : treatment;
  }

  private boolean isPlain(Face face) {
    return blueprint.patches.stream().noneMatch(patch -> patch.face() == face)
        && blueprint.scalars.values().stream()
            .flatMap(scalar -> scalar.rules.stream())
            .noneMatch(rule -> rule.face().equals(Optional.of(face)));
  }

  private Treatment inLattice(Treatment treatment) {
    return (blueprint.isInSi() ? treatment.inLattice(scales) : treatment).relativeTo(datum);
  }

  private static Treatment checked(Treatment treatment, String place) {
    if (treatment instanceof OpeningLaw law) {
      throw law.refusal(place);
    }
    return treatment;
  }

  Geometry geometry() {
    Map<Face, Treatment> faces = new EnumMap<>(Face.class);
    blueprint.faces.forEach(
        (face, treatment) ->
            faces.put(
                face,
                inLattice(
                    onFace(
                        checked(
                            isPlain(face) ? treatment.onPlainFace() : treatment,
                            face.toString())))));
    List<Patch> patches = new ArrayList<>();
    for (Patch patch : blueprint.patches) {
      Treatment treatment =
          inLattice(onFace(checked(patch.treatment(), "a patch of " + patch.face())));
      patches.add(new Patch(patch.face(), scales.inLattice(patch.shape()), treatment));
    }
    List<Body.Description> bodies = new ArrayList<>();
    for (Blueprint.FixedBody body : blueprint.bodies) {
      Shape shape = scales.inLattice(body.shape());
      Treatment treatment =
          inLattice(
                  body.shape() instanceof Aperture opening
                      ? body.treatment().onOpening(opening.centre)
                      : checked(body.treatment(), body.shape().toString()))
              .onBody();
      bodies.add(new Body.Description(shape, treatment, body.shape(), Optional.empty()));
    }
    blueprint.movingBodies.forEach(body -> bodies.add(inLattice(body)));
    List<Scalar> scalars =
        blueprint.scalars.values().stream().map(told -> told.inLattice(blueprint, scales)).toList();
    return GeometryRules.checked(
        size, faces, patches, bodies, new Scalars(size.length, scalars, datum), scales);
  }

  private Body.Description inLattice(Blueprint.MovingBody body) {
    double timeStep = scales.of(Quantity.TIME);
    LongFunction<Placement> path = step -> Placement.of(body.path().apply(step * timeStep), scales);
    Shape shape = new Scales(scales.si(), Vec.ZERO).inLattice(body.shape());
    Vec gravity = blueprint.gravity.times(timeStep / scales.of(Quantity.VELOCITY));
    Optional<Mover.Weight> weight =
        body.density().stream()
            .mapToObj(density -> new Mover.Weight(density / scales.of(Quantity.DENSITY), gravity))
            .findFirst();
    return new Mover(
            shape, path.apply(0), body.driven() ? Optional.empty() : Optional.of(path), weight)
        .body(body.shape(), blueprint.dimensions());
  }

  Forcing forcing() {
    return new Forcing(
        blueprint.forcing.uniform().times(1 / scales.of(Quantity.FORCE_DENSITY)),
        blueprint.forcing.functions().stream()
            .map(force -> scales.inLattice(force, Quantity.FORCE_DENSITY))
            .toList(),
        blueprint.forcing.steady(),
        blueprint.forcing.hostOwned());
  }

  /**
   * Warns of pulses and units that do not suit the lattice, and of speeds that seem to be in the
   * wrong ones.
   */
  void check(Geometry geometry, Warnings warnings) {
    if (blueprint.gravity.length() > 0
        && geometry.movers().stream().allMatch(mover -> mover.weight().isEmpty())) {
      warnings.add(
          "gravity acts on free bodies only, and there is none; give the fluid its weight with"
              + " force or buoyancy");
    }
    double lag =
        Pulsation.lag(blueprint, Arrays.stream(size).max().orElseThrow(), scales.of(Quantity.TIME));
    // A chosen time step has that limit, but counted the cells without those of the walls.
    if (lag > 1.2 * Pulsation.GREATEST_LAG) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the openings pulse so fast that the lattice's sound lags by %.2g radians across the"
                  + " domain, so the passage acts as if it were elastic; shorten the time step to"
                  + " %.2g of what it is, %s",
              lag,
              0.15 / lag,
              blueprint.isInSi()
                  ? "as withSuitableTimeStep() does"
                  : "by taking the speeds, the viscosity and the frequency that much lower"));
    }
    if (blueprint.units.isEmpty()) {
      return;
    }
    Units units = blueprint.units.get();
    if (units.mach() > 0.3) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the time step of %s gives Mach %.3g, and errors grow with its square; use"
                  + " withSuitableTimeStep()",
              units,
              units.mach()));
    }
    double given = geometry.constantSpeed();
    double own = units.mach() / Math.sqrt(3);
    double inSi = units.toSi(Quantity.VELOCITY, own);
    if (blueprint.isInSi() && given >= 1) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a wall or an inlet has %.4g m/s, or %.3g cells a step; give Units.of the flow's"
                  + " greatest speed, and use withSuitableTimeStep()",
              units.toSi(Quantity.VELOCITY, given),
              given));
    }
    if (!blueprint.isInSi()
        && Math.abs(given / inSi - 1) < 1e-9
        && Math.abs(given / own - 1) > MISFIT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "a wall or an inlet has the speed %s in lattice units, which is %.4g m/s; if you"
                  + " meant m/s, begin with Simulation.inSi",
              given,
              units.toSi(Quantity.VELOCITY, given)));
    }
  }
}
