package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Scales;

/**
 * A user's rule on a finer level, whose nodes it sees in the lattice units of the builder's grid.
 */
record OnFinerLevel(BoundaryTreatment rule, Scales scales) implements BoundaryTreatment {
  @Override
  public void init(BoundaryNode node) {
    rule.init(new Seen(node, scales));
  }

  @Override
  public void apply(BoundaryNode node) {
    rule.apply(new Seen(node, scales));
  }

  @Override
  public Role role() {
    return rule.role();
  }

  @Override
  public String toString() {
    return rule.toString();
  }

  private record Seen(BoundaryNode node, Scales scales) implements BoundaryNode {
    @Override
    public int dimensions() {
      return node.dimensions();
    }

    @Override
    public double time() {
      return node.time() / scales.fineness();
    }

    @Override
    public double timeStep() {
      return node.timeStep() / scales.fineness();
    }

    @Override
    public double position(int axis) {
      return (node.position(axis) + scales.corner().get(axis)) / scales.fineness();
    }

    @Override
    public double normal(int axis) {
      return node.normal(axis);
    }

    @Override
    public double domainLength() {
      return node.domainLength() / scales.fineness();
    }

    @Override
    public double distance(int point) {
      return node.distance(point) / scales.fineness();
    }

    @Override
    public double density(int point) {
      return node.density(point);
    }

    @Override
    public double velocity(int point, int axis) {
      return node.velocity(point, axis);
    }

    @Override
    public double previousDensity(int point) {
      return node.previousDensity(point);
    }

    @Override
    public double previousVelocity(int point, int axis) {
      return node.previousVelocity(point, axis);
    }

    @Override
    public double force(int axis) {
      return node.force(axis) * scales.fineness();
    }

    @Override
    public void setDensity(double density) {
      node.setDensity(density);
    }

    @Override
    public void setVelocity(int axis, double velocity) {
      node.setVelocity(axis, velocity);
    }
  }
}
