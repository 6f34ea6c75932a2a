package io.github.slbm.api;

/**
 * One node, in the lattice units of the builder's grid, as a {@link Field} sees it. It is valid
 * during the call only. A solid node reads as fluid at rest at density 1. The library implements
 * this interface, and may add methods.
 */
public interface Node {
  /** {@return the number of space dimensions} */
  int dimensions();

  /**
   * {@return the node's index along an axis} A node of a finer level gives that of the builder's
   * node in whose cell it lies.
   *
   * @param axis 0, 1 or 2
   */
  int index(int axis);

  /**
   * {@return a coordinate of the node on the builder's grid} It is the index, except on a finer
   * level.
   *
   * @param axis 0, 1 or 2
   */
  default double position(int axis) {
    return index(axis);
  }

  /**
   * {@return the distance between nodes: 1, except on a finer level and for a viscosity model of a
   * set-up in SI}
   */
  default double spacing() {
    return 1;
  }

  /** {@return whether the node is inside a body or behind a wall} */
  boolean isSolid();

  /** {@return the density} */
  double density();

  /** {@return the gauge pressure} It is (ρ − 1)/3 above the level that the set-up gives it. */
  default double pressure() {
    return (density() - 1) / 3;
  }

  /**
   * {@return a component of the velocity; 0 along z in two dimensions}
   *
   * @param axis 0, 1 or 2
   */
  double velocity(int axis);

  /**
   * {@return a derivative of the velocity, by second-order differences}
   *
   * @param component the component of the velocity: 0, 1 or 2
   * @param axis the direction of the derivative: 0, 1 or 2
   */
  double velocityGradient(int component, int axis);

  /** {@return the strain rate √(2 S:S), with S = (∇u + ∇uᵀ)/2; in a plain shear it is |du/dy|} */
  default double strainRate() {
    double squares = 0;
    for (int a = 0; a < dimensions(); a++) {
      for (int b = 0; b <= a; b++) {
        double sum = velocityGradient(a, b) + velocityGradient(b, a);
        squares += a == b ? sum * sum / 2 : sum * sum;
      }
    }
    return Math.sqrt(squares);
  }

  /** {@return the kinematic viscosity} */
  default double viscosity() {
    throw new UnsupportedOperationException(this + " has no viscosity; use a simulation's nodes");
  }

  /**
   * {@return a component of the viscous force per area along the wall beside the node; 0 away from
   * walls}
   *
   * @param axis 0, 1 or 2
   */
  default double wallShearStress(int axis) {
    throw new UnsupportedOperationException(this + " has no walls; use a simulation's nodes");
  }

  /** {@return the distance from the wall beside the node in wall units, y⁺; 0 away from walls} */
  default double yPlus() {
    throw new UnsupportedOperationException(this + " has no walls; use a simulation's nodes");
  }

  /**
   * {@return the value of a transported scalar, or of its source}
   *
   * @param field a field that the simulation carries, or its {@link Field#source}
   */
  default double valueOf(Field field) {
    throw new UnsupportedOperationException(this + " has no scalars; use a simulation's nodes");
  }

  /**
   * {@return a component of the force density}
   *
   * @param axis 0, 1 or 2
   */
  double force(int axis);
}
