package io.github.slbm.internal.setup;

import io.github.slbm.api.Face;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.engine.Forcing;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.partition.Refinement;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Patch;
import io.github.slbm.internal.surface.Placement;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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

  private Treatment inLattice(Treatment treatment, Scales level) {
    return (blueprint.isInSi() || level.level() > 0 ? treatment.inLattice(level) : treatment)
        .relativeTo(datum);
  }

  private static Treatment checked(Treatment treatment, String place) {
    if (treatment instanceof OpeningLaw law) {
      throw law.refusal(place);
    }
    return treatment;
  }

  /** Returns that of the builder's grid. */
  Geometry geometry() {
    List<Body.Description> bodies =
        bodies(scales, body -> scales.inLattice(blueprint.bodies.get(body).shape()));
    return GeometryRules.checked(
        size, faces(scales), patches(scales), bodies, scalars(scales), scales);
  }

  /**
   * Returns that of a finer level. Its fixed bodies are those that the builder's grid has fitted to
   * its faces.
   */
  Geometry geometry(Geometry base, Grid grid, Scales finer) {
    return new Geometry(
        size.length,
        grid.size(),
        faces(finer),
        patches(finer),
        bodies(finer, body -> finer.fromBuilder(base.bodies().get(body).shape())),
        scalars(finer),
        finer);
  }

  private Map<Face, Treatment> faces(Scales level) {
    Map<Face, Treatment> faces = new EnumMap<>(Face.class);
    blueprint.faces.forEach(
        (face, given) -> {
          // A mirror on nodes lies between their children.
          Treatment treatment =
              level.level() > 0 && given.mirrors() ? given.midway().orElseThrow() : given;
          faces.put(
              face,
              inLattice(
                  onFace(
                      checked(
                          isPlain(face) ? treatment.onPlainFace() : treatment, face.toString())),
                  level));
        });
    return faces;
  }

  private List<Patch> patches(Scales level) {
    return blueprint.patches.stream()
        .map(
            patch ->
                new Patch(
                    patch.face(),
                    onFace(patch.face(), patch.shape(), level),
                    inLattice(
                        onFace(checked(patch.treatment(), "a patch of " + patch.face())), level)))
        .toList();
  }

  /** Returns a patch's shape. On every level it is what meets the nodes of the builder's face. */
  private Shape onFace(Face face, Shape given, Scales level) {
    Shape shape = scales.inLattice(given);
    if (level.level() == 0 || shape instanceof Mask) {
      return level.fromBuilder(shape);
    }
    int index = face.isUpper() ? size[face.axis()] - 1 : 0;
    Shape projected = (x, y, z) -> Body.distance(shape, new Vec(x, y, z).with(face.axis(), index));
    return level.fromBuilder(
        shape.isTrueDistance()
            ? new PureShape(shape.toString(), projected)
            : projected.named(shape.toString()));
  }

  /** The function gives the shape of a fixed body by its number. */
  private List<Body.Description> bodies(Scales level, IntFunction<Shape> shapes) {
    List<Body.Description> bodies = new ArrayList<>();
    for (Blueprint.FixedBody body : blueprint.bodies) {
      Treatment treatment =
          body.shape() instanceof Aperture opening
              ? body.treatment().onOpening(opening.centre)
              : checked(body.treatment(), body.shape().toString());
      bodies.add(
          new Body.Description(
              shapes.apply(bodies.size()),
              inLattice(treatment, level).onBody(),
              body.shape(),
              Optional.empty()));
    }
    blueprint.movingBodies.forEach(body -> bodies.add(inLattice(body, level)));
    return bodies;
  }

  private Scalars scalars(Scales level) {
    return new Scalars(
        size.length,
        blueprint.scalars.values().stream()
            .map(
                told ->
                    told.inLattice(blueprint, level, (face, shape) -> onFace(face, shape, level)))
            .toList(),
        datum);
  }

  /** Returns the wishes for finer cells on the builder's grid. */
  List<Refinement> refinements() {
    return blueprint.refinements.stream()
        .map(
            wish ->
                new Refinement(
                    scales.inLattice(wish.shape()),
                    wish.reach() / scales.of(Quantity.LENGTH),
                    wish.levels()))
        .toList();
  }

  private Body.Description inLattice(Blueprint.MovingBody body, Scales level) {
    double timeStep = level.of(Quantity.TIME);
    LongFunction<Placement> path = step -> Placement.of(body.path().apply(step * timeStep), level);
    Shape shape =
        magnified(new Scales(scales.si(), Vec.ZERO).inLattice(body.shape()), level.fineness());
    Vec gravity = blueprint.gravity.times(timeStep / scales.of(Quantity.VELOCITY));
    Optional<Mover.Weight> weight =
        body.density().stream()
            .mapToObj(density -> new Mover.Weight(density / scales.of(Quantity.DENSITY), gravity))
            .findFirst();
    return new Mover(
            shape, path.apply(0), body.driven() ? Optional.empty() : Optional.of(path), weight)
        .body(
            body.shape(),
            blueprint.dimensions(),
            Treatment.of(body.surface()).wallLaw().map(law -> law.inLattice(level)));
  }

  /** A mask's distance is no true one for a quadrature. */
  private static Shape magnified(Shape shape, int factor) {
    Shape plain = (x, y, z) -> shape.distance(x, y, z);
    return factor == 1
        ? shape
        : (shape instanceof Mask ? plain : shape).scaled(factor).named(shape.toString());
  }

  Forcing forcing(Scales level) {
    return new Forcing(
        blueprint.forcing.uniform().times(1 / level.of(Quantity.FORCE_DENSITY)),
        blueprint.forcing.functions().stream()
            .map(force -> level.inLattice(force, Quantity.FORCE_DENSITY))
            .toList(),
        blueprint.forcing.steady(),
        blueprint.forcing.hostOwned());
  }
}
