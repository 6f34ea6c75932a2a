package io.github.slbm.examples.hosts;

import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import java.util.Arrays;

/**
 * A boundary of one's own, for faces and bodies: a wall along which the fluid slips at u = λ ∂u/∂n.
 *
 * <p>Given as it is, it sets the nodes of a face. {@code Walls.onLinks} makes it a wall on links.
 *
 * @param slipLength λ, in cells
 */
public record NavierSlip(double slipLength) implements BoundaryTreatment {
  @Override
  public void apply(BoundaryNode node) {
    double near = node.distance(1);
    double far = node.distance(2);
    // The parabola through the probes with u₀ = λ ∂u/∂n at the surface has u₀ = a·u₁ − b·u₂.
    double scale = slipLength / ((far - near) * (near * far + slipLength * (near + far)));
    double alongNormal = 0;
    for (int axis = 0; axis < node.dimensions(); axis++) {
      alongNormal += node.normal(axis) * sliding(node, axis, scale);
    }
    for (int axis = 0; axis < node.dimensions(); axis++) {
      node.setVelocity(axis, sliding(node, axis, scale) - alongNormal * node.normal(axis));
    }
    node.setDensity((4 * node.density(1) - node.density(2)) / 3); // only a wall on nodes needs it
  }

  private static double sliding(BoundaryNode node, int axis, double scale) {
    return scale
        * (Math.pow(node.distance(2), 2) * node.velocity(1, axis)
            - Math.pow(node.distance(1), 2) * node.velocity(2, axis));
  }

  /** Returns the velocity across a channel of 10 cells with such walls, at ν = 0.1 and F = 1e-4. */
  public double[] channelProfile() {
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, 1, 11)
            .viscosity(0.1)
            .force(1e-4, 0)
            .boundary(Face.Y_MIN, this)
            .boundary(Face.Y_MAX, this)
            .build()) {
      channel.runUntil(Stop.steady(1e-12).or(Stop.atStep(50_000)));
      return channel.fields().toArray(Field.VELOCITY.component(0));
    }
  }

  public static void main(String[] args) {
    System.out.println(Arrays.toString(new NavierSlip(2).channelProfile()));
  }
}
