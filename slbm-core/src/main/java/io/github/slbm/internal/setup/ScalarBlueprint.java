package io.github.slbm.internal.setup;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.ScalarScheme;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What a builder has been told of a scalar, in the units of the set-up. */
public final class ScalarBlueprint {
  /** The free-fall speed √(gβΔθH) of convection; the flow itself has about a third of it. */
  private static final double FREE_FALL = 0.15;

  /** The most that convection gives the viscosity or the diffusivity. */
  private static final double GREATEST = 0.15;

  public final List<Scalar.Rule> rules = new ArrayList<>();
  public OptionalDouble diffusivity = OptionalDouble.empty();
  public Optional<SpaceTimeFunction> source = Optional.empty();
  public boolean hostSource;
  public Vec lift = Vec.ZERO;
  public double reference;
  private final Field field;

  ScalarBlueprint(Field field) {
    field.source(); // refuses other fields
    this.field = field;
  }

  /**
   * Sets the numbers of convection across a height, for a scalar from −½ to ½ that rises along y.
   */
  public void convect(Blueprint blueprint, double rayleigh, double prandtl, double height) {
    if (blueprint.isInSi()) {
      throw new IllegalArgumentException(
          "rayleigh(...) chooses its own time step; in SI use scalar(...) and buoyancy(...)");
    }
    double root =
        Math.sqrt(
            Require.positive("the Rayleigh number", rayleigh)
                * Require.positive("the Prandtl number", prandtl));
    double speed =
        Math.min(
            FREE_FALL,
            Math.min(
                    GREATEST / Math.max(1, prandtl),
                    0.99 * ScalarScheme.greatestDiffusivity(blueprint.dimensions()))
                * root
                / Require.positive("the height", height));
    diffusivity = OptionalDouble.of(speed * height / root);
    lift = new Vec(0, speed * speed / height, 0);
    reference = 0;
    blueprint.setTau(0.5 + 3 * prandtl * diffusivity.getAsDouble());
    blueprint.referenceSpeed = speed / 2;
  }

  /** The function gives the shape of a patch on a face. */
  Scalar inLattice(Blueprint blueprint, Scales scales, BiFunction<Face, Shape, Shape> patches) {
    double unit = scales.of(Quantity.VISCOSITY);
    double given =
        diffusivity.orElseThrow(
            () ->
                new IllegalArgumentException(
                    field + " has no diffusivity; give it one with scalar(field, diffusivity)"));
    double greatest = ScalarScheme.greatestDiffusivity(blueprint.dimensions());
    if (given / unit > greatest) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the diffusivity of %s is %.4g in lattice units%s, and the step is stable up to %.3f;"
                  + " shorten the time step to %.3g of what it is, by a lattice speed that much"
                  + " lower%s",
              field,
              given / unit,
              scales.level() > 0 ? " on level " + scales.level() : "",
              greatest,
              0.99 * greatest * unit / given,
              blueprint.isInSi()
                  ? " (Units.withLatticeSpeed)"
                  : ", and scale the viscosity and the diffusivity with it"));
    }
    return new Scalar(
        field,
        given / unit,
        rules.stream().map(rule -> inLattice(rule, blueprint, scales, patches)).toList(),
        source.map(function -> scales.inLattice(function, Quantity.FREQUENCY)),
        hostSource,
        lift.times(scales.of(Quantity.TIME) / scales.of(Quantity.VELOCITY)),
        reference,
        scales);
  }

  private Scalar.Rule inLattice(
      Scalar.Rule rule,
      Blueprint blueprint,
      Scales scales,
      BiFunction<Face, Shape, Shape> patches) {
    boolean exists =
        rule.face().isPresent()
            ? blueprint.faces.containsKey(rule.face().get())
            : Stream.concat(
                    blueprint.bodies.stream().map(Blueprint.FixedBody::shape),
                    blueprint.movingBodies.stream().map(Blueprint.MovingBody::shape))
                .anyMatch(rule.shape().orElseThrow()::equals);
    if (rule.face().isEmpty()
        && blueprint.bodies.stream()
            .anyMatch(
                body ->
                    body.treatment().role() == BoundaryTreatment.Role.OUTLET
                        && !(body.shape() instanceof Opening
                            && rule.exchange().coefficient() == Double.POSITIVE_INFINITY)
                        && rule.shape().orElseThrow().equals(body.shape()))) {
      throw new IllegalArgumentException(
          field
              + " has an exchange on the outlet "
              + rule.shape().orElseThrow()
              + ", where it just leaves; remove the exchange");
    }
    if (!exists) {
      throw new IllegalArgumentException(
          String.format(
              "%s has an exchange on %s",
              field,
              rule.face()
                  .map(face -> face + ", which is periodic; give the face a boundary")
                  .orElseGet(
                      () ->
                          rule.shape().orElseThrow()
                              + ", which is no body; pass the shape that body(...) was given")));
    }
    Exchange exchange = rule.exchange();
    return new Scalar.Rule(
        rule.face(),
        rule.face().isPresent()
            ? rule.shape().map(shape -> patches.apply(rule.face().get(), shape))
            : rule.shape(),
        new Exchange(
            scales.inLattice(exchange.value(), Quantity.NUMBER),
            exchange.coefficient() / scales.of(Quantity.VELOCITY),
            scales.inLattice(exchange.flux(), Quantity.VELOCITY)));
  }

  /** Refuses what cannot carry a scalar. */
  static void check(Blueprint blueprint, Geometry geometry) {
    List<String> names = blueprint.scalars.keySet().stream().map(Field::name).toList();
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "the scalars are " + names + "; make each field once, under its own name");
    }
    if (!names.isEmpty() && blueprint.scheme.filter(Preset::isBgk).isPresent()) {
      throw new IllegalArgumentException(
          "bgk cannot carry " + names.get(0) + "; choose another scheme");
    }
    if (!names.isEmpty()
        && geometry.has(
            treatment ->
                treatment.setsNodes() && treatment.role() != BoundaryTreatment.Role.OUTLET)) {
      throw new IllegalArgumentException(
          names.get(0)
              + " cannot share a grid with a wall on nodes, which would leak it; use Walls.midway"
              + " or Walls.onLinks");
    }
  }
}
