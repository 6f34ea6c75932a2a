package io.github.slbm;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import java.util.Arrays;
import java.util.List;

/** A surface whose velocity is given: a wall or an inlet. */
final class GivenVelocity implements BoundaryTreatment {
  /** The share of a wall's velocity that may lie along a computed normal. */
  private static final double NORMAL_TOLERANCE = 1e-3;

  private final String name;
  private final Role role;
  private final double inset;
  private final SpaceTimeFunction[] velocity;

  /** No components stand for rest. */
  GivenVelocity(String name, Role role, double inset, SpaceTimeFunction... velocity) {
    this.name = name;
    this.role = role;
    this.inset = inset;
    this.velocity = List.of(velocity).toArray(SpaceTimeFunction[]::new);
  }

  static SpaceTimeFunction[] constant(double... velocity) {
    return Arrays.stream(velocity)
        .map(component -> Require.finite("the velocity", component))
        .<SpaceTimeFunction>mapToObj(component -> (x, y, z, time) -> component)
        .toArray(SpaceTimeFunction[]::new);
  }

  GivenVelocity midway() {
    return new GivenVelocity(name + ", midway", role, 0.5, velocity);
  }

  @Override
  public void init(BoundaryNode node) {
    if (role == Role.WALL) {
      return;
    }
    Require.count("the velocity of the " + name, velocity.length, node.dimensions());
    double squared = 0;
    double normal = 0;
    for (int axis = 0; axis < velocity.length; axis++) {
      double component = given(node, axis);
      squared += component * component;
      normal += component * node.normal(axis);
    }
    if (role == Role.MOVING_WALL
        && Math.abs(normal) > NORMAL_TOLERANCE * Math.sqrt(squared) + 1e-9) {
      throw new IllegalArgumentException(
          "the "
              + name
              + " moves at "
              + normal
              + " along its normal at "
              + List.of(node.position(0), node.position(1), node.position(2))
              + "; a wall can only slide within itself, so use Openings.inlet for flow through it");
    }
  }

  @Override
  public void apply(BoundaryNode node) {
    node.setDensity(Extrapolation.density(node));
    double x = given(node, 0);
    double y = given(node, 1);
    double z = given(node, 2);
    double leak =
        role == Role.MOVING_WALL ? x * node.normal(0) + y * node.normal(1) + z * node.normal(2) : 0;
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
    return axis < velocity.length
        ? velocity[axis].at(node.position(0), node.position(1), node.position(2), node.time())
        : 0;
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
