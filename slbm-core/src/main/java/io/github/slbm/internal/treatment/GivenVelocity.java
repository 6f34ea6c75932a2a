package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A surface whose velocity is given: a wall or an inlet. */
public final class GivenVelocity implements Treatment {
  /** The share of a wall's velocity that may lie along a computed normal. */
  private static final double NORMAL_TOLERANCE = 1e-3;

  /** What stands in for the turbulence that the grid lacks: at a wall, and at an inlet. */
  private record Models(Optional<LogLaw> law, Optional<Turbulence> turbulence) {
    static final Models NONE = new Models(Optional.empty(), Optional.empty());
  }

  private final String name;
  private final Role role;
  private final double inset;
  private final boolean onBody;
  private final boolean constant;
  private final Scales scales;
  private final Models models;
  private final SpaceTimeFunction[] velocity;

  private GivenVelocity(
      String name,
      Role role,
      double inset,
      boolean onBody,
      boolean constant,
      Scales scales,
      Models models,
      SpaceTimeFunction... velocity) {
    this.models = models;
    this.scales = scales;
    this.name = name;
    this.role = role;
    this.inset = inset;
    this.onBody = onBody;
    this.constant = constant;
    this.velocity = List.of(velocity).toArray(SpaceTimeFunction[]::new);
  }

  public GivenVelocity(String name, Role role, SpaceTimeFunction[] velocity) {
    this(name, role, 0, false, false, Scales.LATTICE, Models.NONE, velocity);
  }

  /** No components stand for rest. */
  public GivenVelocity(String name, Role role, double... velocity) {
    this(
        name,
        role,
        0,
        false,
        true,
        Scales.LATTICE,
        Models.NONE,
        Arrays.stream(velocity)
            .map(component -> Require.finite("the velocity", component))
            .<SpaceTimeFunction>mapToObj(component -> (x, y, z, time) -> component)
            .toArray(SpaceTimeFunction[]::new));
  }

  @Override
  public Treatment onBody() {
    return new GivenVelocity(name, role, inset, true, constant, scales, models, velocity);
  }

  @Override
  public Optional<Treatment> midway() {
    return Optional.of(
        wallLaw().isPresent()
            ? this
            : new GivenVelocity(
                name + ", midway", role, 0.5, onBody, constant, scales, models, velocity));
  }

  @Override
  public Treatment inLattice(Scales given) {
    return new GivenVelocity(
        name,
        role,
        inset,
        onBody,
        constant,
        given,
        new Models(wallLaw().map(law -> law.inLattice(given)), turbulence()),
        Arrays.stream(velocity)
            .map(component -> given.inLattice(component, Quantity.VELOCITY))
            .toArray(SpaceTimeFunction[]::new));
  }

  @Override
  public boolean cutsLinks() {
    return hasSolidBehind() || role == Role.INLET;
  }

  @Override
  public boolean hasSolidBehind() {
    return onBody || inset > 0;
  }

  @Override
  public Optional<GivenVelocity> velocity() {
    return Optional.of(this);
  }

  @Override
  public boolean isAtRest() {
    return role == Role.WALL;
  }

  @Override
  public boolean readsPreviousState() {
    return false;
  }

  /** Returns the same wall with a law. It cuts links. */
  public GivenVelocity with(LogLaw given) {
    String rough = given.roughness() > 0 ? " for the roughness " + given.roughness() : "";
    return new GivenVelocity(
        (isAtRest() ? "wall" : name) + " with the log law" + rough,
        role,
        0.5,
        onBody,
        constant,
        scales,
        new Models(Optional.of(given), Optional.empty()),
        velocity);
  }

  @Override
  public Optional<Treatment> with(Turbulence given) {
    return role != Role.INLET
        ? Optional.empty()
        : Optional.of(
            new GivenVelocity(
                name + " with " + given,
                role,
                inset,
                onBody,
                constant,
                scales,
                new Models(Optional.empty(), Optional.of(given)),
                velocity));
  }

  @Override
  public Optional<Turbulence> turbulence() {
    return models.turbulence;
  }

  @Override
  public Optional<LogLaw> wallLaw() {
    return models.law;
  }

  public boolean isConstant() {
    return constant && turbulence().isEmpty();
  }

  public void requireComponents(int dimensions) {
    if (role != Role.WALL) {
      Require.count("the velocity of the " + name, velocity.length, dimensions);
    }
  }

  /** Returns a component at a point and a time. */
  public double at(int axis, double x, double y, double z, double time) {
    return axis < velocity.length ? velocity[axis].at(x, y, z, time) : 0;
  }

  public Vec vectorAt(Vec point, double time) {
    return new Vec(at(0, point, time), at(1, point, time), at(2, point, time));
  }

  private double at(int axis, Vec point, double time) {
    return at(axis, point.x(), point.y(), point.z(), time);
  }

  /** Returns the speed at a point and a time, or 0 if the functions are not defined there. */
  public double speedAt(Vec point, double time) {
    try {
      double speed = vectorAt(point, time).length();
      return speed < 1 ? speed : 0;
    } catch (RuntimeException e) {
      return 0; // a table may end before this time; a step that needs the value will say so
    }
  }

  /** Returns the speed if it is the same everywhere and always, and else 0. */
  public double constantSpeed() {
    return constant ? vectorAt(Vec.ZERO, 0).length() : 0;
  }

  /** Tells whether a velocity is more than a wall can have along its normal. */
  public boolean pushes(double alongNormal, double squaredSpeed) {
    return role == Role.MOVING_WALL
        && Math.abs(alongNormal) > NORMAL_TOLERANCE * Math.sqrt(squaredSpeed) + 1e-9;
  }

  public IllegalArgumentException refusal(double alongNormal, Vec point, double time) {
    return new IllegalArgumentException(
        String.format(
            "the %s moves at %s along its normal at %s; a wall can only slide within itself, so use"
                + " Openings.inlet for flow through it",
            name, scales.describe(Quantity.VELOCITY, alongNormal), scales.describe(point, time)));
  }

  public IllegalArgumentException tooFast(double speed, Vec point, double time) {
    return new IllegalArgumentException(
        String.format(
            "the speed of the %s is %s at %s; %s",
            name,
            scales.describe(Quantity.VELOCITY, speed),
            scales.describe(point, time),
            scales.adviceOnSpeeds()));
  }

  @Override
  public void init(BoundaryNode node) {
    requireComponents(node.dimensions());
  }

  @Override
  public void apply(BoundaryNode node) {
    node.setDensity(Extrapolation.density(node));
    double x = given(node, 0);
    double y = given(node, 1);
    double z = given(node, 2);
    double leak =
        role == Role.MOVING_WALL ? x * node.normal(0) + y * node.normal(1) + z * node.normal(2) : 0;
    if (pushes(leak, x * x + y * y + z * z)) {
      throw refusal(
          leak, new Vec(node.position(0), node.position(1), node.position(2)), node.time());
    }
    for (int axis = 0; axis < node.dimensions(); axis++) {
      double component = axis == 0 ? x : axis == 1 ? y : z;
      double atSurface = leak == 0 ? component : component - leak * node.normal(axis);
      node.setVelocity(
          axis,
          inset > 0
              ? Extrapolation.mirrored(node, axis, atSurface)
              : Extrapolation.velocity(node, axis, atSurface));
    }
  }

  private double given(BoundaryNode node, int axis) {
    return at(axis, node.position(0), node.position(1), node.position(2), node.time());
  }

  @Override
  public Role role() {
    return role;
  }

  @Override
  public double inset() {
    return inset;
  }

  @Override
  public String toString() {
    return name;
  }
}
