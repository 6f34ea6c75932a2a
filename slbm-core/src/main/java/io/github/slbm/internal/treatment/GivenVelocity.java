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

  private final String name;
  private final Role role;
  private final double inset;
  private final boolean onBody;
  private final boolean constant;
  private final SpaceTimeFunction[] velocity;

  private GivenVelocity(
      String name,
      Role role,
      double inset,
      boolean onBody,
      boolean constant,
      SpaceTimeFunction... velocity) {
    this.name = name;
    this.role = role;
    this.inset = inset;
    this.onBody = onBody;
    this.constant = constant;
    this.velocity = List.of(velocity).toArray(SpaceTimeFunction[]::new);
  }

  public GivenVelocity(String name, Role role, SpaceTimeFunction[] velocity) {
    this(name, role, 0, false, false, velocity);
  }

  /** No components stand for rest. */
  public GivenVelocity(String name, Role role, double... velocity) {
    this(
        name,
        role,
        0,
        false,
        true,
        Arrays.stream(velocity)
            .map(component -> Require.finite("the velocity", component))
            .<SpaceTimeFunction>mapToObj(component -> (x, y, z, time) -> component)
            .toArray(SpaceTimeFunction[]::new));
  }

  @Override
  public Treatment onBody() {
    return new GivenVelocity(name, role, inset, true, constant, velocity);
  }

  @Override
  public Optional<Treatment> midway() {
    return Optional.of(new GivenVelocity(name + ", midway", role, 0.5, onBody, constant, velocity));
  }

  @Override
  public Treatment inLattice(Scales scales) {
    return new GivenVelocity(
        name,
        role,
        inset,
        onBody,
        constant,
        Arrays.stream(velocity)
            .map(component -> scales.inLattice(component, Quantity.VELOCITY))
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

  public boolean isConstant() {
    return constant;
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

  /** Returns the speed at a point and a time, or 0 if the functions are not defined there. */
  public double speedAt(Vec point, double time) {
    try {
      double speed =
          new Vec(
                  at(0, point.x(), point.y(), point.z(), time),
                  at(1, point.x(), point.y(), point.z(), time),
                  at(2, point.x(), point.y(), point.z(), time))
              .length();
      return speed < 1 ? speed : 0;
    } catch (RuntimeException e) {
      return 0; // a table may end before this time; a step that needs the value will say so
    }
  }

  /** Returns the speed if it is the same everywhere and always, and else 0. */
  public double constantSpeed() {
    return constant ? new Vec(at(0, 0, 0, 0, 0), at(1, 0, 0, 0, 0), at(2, 0, 0, 0, 0)).length() : 0;
  }

  /** Tells whether a velocity is more than a wall can have along its normal. */
  public boolean pushes(double alongNormal, double squaredSpeed) {
    return role == Role.MOVING_WALL
        && Math.abs(alongNormal) > NORMAL_TOLERANCE * Math.sqrt(squaredSpeed) + 1e-9;
  }

  public IllegalArgumentException refusal(double alongNormal, Vec point, double time) {
    return new IllegalArgumentException(
        String.format(
            "the %s moves at %s along its normal at %s, time %s; a wall can only slide within"
                + " itself, so use Openings.inlet for flow through it",
            name, alongNormal, point, time));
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
