package io.github.slbm.internal.setup;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.ScalarScheme;
import io.github.slbm.internal.engine.PressureLevel;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.BoundedViscosity;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Placement;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Shortens a suitable time step for all else that a set-up in SI tells. It does so only where
 * results would be wrong, as a host may rely on the time step of its units. It then leaves room to
 * spare.
 */
final class TimeStepChoice {
  /**
   * A lattice number that grows with a power of the time step, the most it may be, and what it is
   * then made.
   */
  private record Limit(double power, double most, double wanted) {
    double share(double value) {
      return value > most ? Math.pow(wanted / value, 1 / power) : 1;
    }
  }

  private static final Limit PULSE = new Limit(1, Pulsation.GREATEST_LAG, 0.15);
  private static final Limit SPEED = new Limit(1, 0.15, 0.05);
  private static final Limit DENSITY = new Limit(2, PressureLevel.GREATEST_EXCESS, 0.01);

  /** τ is 0.98 where the default scheme clips it. */
  private static final Limit VISCOSITY = new Limit(1, 0.16, 0.15);

  /**
   * Functions are sampled at this many points along each axis, and at times that grow by this
   * factor.
   */
  private static final int POINTS = 9;

  private static final double LATER = 1.3;

  private final Blueprint blueprint;
  private final Scales scales;
  private final Units units;
  private final List<Vec> points;

  private TimeStepChoice(Blueprint blueprint) {
    this.blueprint = blueprint;
    units = blueprint.units.orElseThrow();
    scales = new Scales(blueprint.units, Vec.ZERO);
    Vec side = Vec.of(blueprint.extent).times(1.0 / POINTS);
    Box samples =
        new Box(Offset.ZERO, new Offset(POINTS, POINTS, blueprint.dimensions() == 3 ? POINTS : 1));
    points =
        samples.stream()
            .map(
                at ->
                    new Vec(
                        (at.x() + 0.5) * side.x(),
                        (at.y() + 0.5) * side.y(),
                        (at.z() + 0.5) * side.z()))
            .toList();
  }

  /** Returns the share of its units' time step that a blueprint is to take. */
  static double share(Blueprint blueprint) {
    return blueprint.isInSi() && blueprint.units.orElseThrow().allowsShorterTimeStep()
        ? new TimeStepChoice(blueprint).share()
        : 1;
  }

  private double share() {
    double greatest = ScalarScheme.greatestDiffusivity(blueprint.dimensions());
    Limit diffusivity = new Limit(1, greatest, 0.75 * greatest);
    double fastest =
        blueprint.scalars.values().stream()
            .mapToDouble(scalar -> scalar.diffusivity.orElse(0))
            .max()
            .orElse(0);
    return DoubleStream.of(
            SPEED.share(speed()),
            PULSE.share(
                Pulsation.lag(blueprint, longestSide() / units.spacing(), units.timeStep())),
            DENSITY.share(3 * pressureDifference()),
            DENSITY.share(3 * differenceOfOpenings()),
            VISCOSITY.share(blueprint.fineness() * viscosity()),
            diffusivity.share(blueprint.fineness() * units.toLattice(Quantity.VISCOSITY, fastest)))
        .min()
        .orElseThrow();
  }

  private double longestSide() {
    return Arrays.stream(blueprint.extent).max().orElseThrow();
  }

  /** Returns times in seconds, up to that in which a slow stream passes the box. */
  private DoubleStream times() {
    double horizon = 100 * longestSide() / units.spacing();
    return DoubleStream.iterate(0, step -> step < horizon, step -> 1 + LATER * step)
        .map(step -> Math.rint(step) * units.timeStep());
  }

  /** Takes the treatments, each with points in metres at which it may act. */
  private void forEachSurface(BiConsumer<Treatment, List<Vec>> action) {
    blueprint.faces.forEach((face, treatment) -> action.accept(treatment, on(face).toList()));
    blueprint.patches.forEach(
        patch ->
            action.accept(
                patch.treatment(),
                on(patch.face()).map(at -> towards(patch.shape(), at)).toList()));
    blueprint.bodies.stream()
        .filter(
            body ->
                !body.treatment().isAtRest()
                    && !(body.shape() instanceof Opening
                        && body.treatment().role() == BoundaryTreatment.Role.OUTLET))
        .forEach(
            body ->
                action.accept(
                    body.treatment(),
                    points.stream().map(at -> onSurface(body.shape(), at)).toList()));
  }

  private Stream<Vec> on(Face face) {
    return points.stream()
        .map(at -> at.with(face.axis(), face.isUpper() ? blueprint.extent[face.axis()] : 0))
        .distinct();
  }

  private Vec towards(Shape shape, Vec point) {
    return shape.distance(point.x(), point.y(), point.z()) <= 0 ? point : onSurface(shape, point);
  }

  /** Takes one step of Newton's method, which is exact for a true distance. */
  private Vec onSurface(Shape shape, Vec point) {
    Shape inCells = scales.inLattice(shape);
    Vec at = point.times(1 / units.spacing());
    Vec slope = Body.gradient(any -> Body.distance(inCells, any), at, blueprint.dimensions());
    return at.plus(-Body.distance(inCells, at) / (slope.dot(slope) + 1e-12), slope)
        .times(units.spacing());
  }

  /**
   * A function need not be defined everywhere and always; a step that needs a value will say so.
   */
  static DoubleStream defined(DoubleSupplier function) {
    try {
      return DoubleStream.of(function.getAsDouble()).filter(Double::isFinite);
    } catch (RuntimeException e) {
      return DoubleStream.empty();
    }
  }

  private double speed() {
    DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    speeds.accept(0);
    forEachSurface(
        (treatment, places) ->
            treatment
                .velocity()
                .ifPresent(
                    wall ->
                        times()
                            .forEach(
                                time ->
                                    places.forEach(
                                        at ->
                                            defined(() -> wall.vectorAt(at, time).length())
                                                .forEach(speeds)))));
    for (Blueprint.FixedBody body : blueprint.bodies) {
      if (body.shape() instanceof Opening opening
          && body.treatment() instanceof OpeningLaw.Flow inlet) {
        double area = blueprint.dimensions() == 2 ? opening.diameter() : opening.area();
        double peak = inlet.developed() ? (blueprint.dimensions() + 1) / 2.0 : 1;
        times()
            .flatMap(
                time -> defined(() -> peak * Math.abs(inlet.rate().applyAsDouble(time)) / area))
            .forEach(speeds);
      }
    }
    for (Blueprint.MovingBody body : blueprint.movingBodies) {
      times()
          .flatMap(
              time ->
                  defined(
                      () ->
                          Placement.of(body.path().apply(time + units.timeStep()), scales)
                              .position()
                              .plus(-1, Placement.of(body.path().apply(time), scales).position())
                              .length()))
          .forEach(speed -> speeds.accept(units.toSi(Quantity.VELOCITY, speed)));
    }
    return Math.max(
        units.toLattice(Quantity.VELOCITY, speeds.getMax()), blueprint.topSpeed.orElse(0));
  }

  /**
   * Returns the greatest difference among the outlets' pressures, or that a force holds up between
   * walls.
   */
  private double pressureDifference() {
    DoubleSummaryStatistics ever = new DoubleSummaryStatistics();
    forEachSurface(
        (treatment, places) -> {
          if (treatment.isOpen() && treatment.pressure().isEmpty()) {
            ever.accept(0);
          }
          treatment
              .pressure()
              .ifPresent(
                  given ->
                      times()
                          .forEach(
                              time ->
                                  places.forEach(
                                      at ->
                                          defined(() -> given.at(at.x(), at.y(), at.z(), time))
                                              .forEach(ever))));
        });
    double held = 0;
    for (int axis = 0; axis < blueprint.dimensions(); axis++) {
      held +=
          blueprint.faces.containsKey(Sides.face(axis, false))
              ? Math.abs(blueprint.forcing.uniform().get(axis)) * blueprint.extent[axis]
              : 0;
    }
    return units.toLattice(Quantity.PRESSURE, Math.max(held, ever.getMax() - ever.getMin()));
  }

  /** The level follows the openings, so only what their pressures differ by at one time counts. */
  private double differenceOfOpenings() {
    List<DoubleUnaryOperator> laws = Pulsation.pressures(blueprint);
    return units.toLattice(
        Quantity.PRESSURE,
        times()
            .mapToObj(
                time ->
                    laws.stream()
                        .flatMapToDouble(law -> defined(() -> law.applyAsDouble(time)))
                        .summaryStatistics())
            .mapToDouble(pressures -> pressures.getMax() - pressures.getMin())
            .reduce(0, Math::max));
  }

  private double viscosity() {
    DoubleStream.Builder given = DoubleStream.builder();
    blueprint.profile.ifPresent(
        profile ->
            points.forEach(at -> defined(() -> profile.at(at.x(), at.y(), at.z())).forEach(given)));
    if (blueprint.model.orElse(null) instanceof BoundedViscosity model) {
      double speed = units.mach() / Math.sqrt(3);
      double cells = units.reynolds() * (units.tau() - 0.5) / 3 / speed;
      given.add(model.greatest(units.toSi(Quantity.FREQUENCY, speed / cells)));
    }
    return Math.max(
        (blueprint.tau.orElseThrow() - 0.5) / 3,
        units.toLattice(Quantity.VISCOSITY, given.build().max().orElse(0)));
  }
}
