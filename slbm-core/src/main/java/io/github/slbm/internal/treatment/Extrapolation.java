package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;

/** Polynomials along the normal of a boundary node, evaluated at the node. */
final class Extrapolation {
  private Extrapolation() {}

  /**
   * Returns the parabola through the probes with a given slope at the surface. On a face that is
   * (4·near − far − 2·slope)/3.
   */
  static double withSlope(BoundaryNode node, double slope, double near, double far) {
    double s0 = node.distance(0);
    double s1 = node.distance(1);
    double s2 = node.distance(2);
    double curvature = (far - near - slope * (s2 - s1)) / (s2 * s2 - s1 * s1);
    return near + slope * (s0 - s1) + curvature * (s0 * s0 - s1 * s1);
  }

  /** Returns the density whose normal gradient balances the force: ∂ρ/∂n = 3F·n. */
  static double density(BoundaryNode node) {
    double force = 0;
    for (int axis = 0; axis < node.dimensions(); axis++) {
      force += node.force(axis) * node.normal(axis);
    }
    return withSlope(node, 3 * force, node.density(1), node.density(2));
  }

  /** Returns the parabola through the probes' velocities and a given one at the surface. */
  static double velocity(BoundaryNode node, int axis, double atSurface) {
    double s0 = node.distance(0);
    if (s0 == 0) {
      return atSurface;
    }
    double s1 = node.distance(1);
    double s2 = node.distance(2);
    double near = (node.velocity(1, axis) - atSurface) / s1;
    double far = (node.velocity(2, axis) - atSurface) / s2;
    return atSurface + s0 * (near + (far - near) * (s0 - s1) / (s2 - s1));
  }

  /**
   * Returns the straight line through the nearer probe's velocity and a given one at the surface.
   */
  static double mirrored(BoundaryNode node, int axis, double atSurface) {
    return atSurface + (node.velocity(1, axis) - atSurface) * node.distance(0) / node.distance(1);
  }

  static double normalVelocity(BoundaryNode node, int probe) {
    double sum = 0;
    for (int axis = 0; axis < node.dimensions(); axis++) {
      sum += node.velocity(probe, axis) * node.normal(axis);
    }
    return sum;
  }
}
