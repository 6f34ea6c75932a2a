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
 * A boundary of one's own, for faces: a wall along which the fluid slips at u = λ ∂u/∂n.
 *
 * @param slipLength λ, in cells
 */
public record NavierSlip(double slipLength) implements BoundaryTreatment {
  @Override
  public void apply(BoundaryNode node) {
    node.setDensity((4 * node.density(1) - node.density(2)) / 3);
    for (int axis = 0; axis < node.dimensions(); axis++) {
      // ∂u/∂n = (4u₁ − u₂ − 3u₀)/2, solved for u₀.
      double sliding =
          slipLength * (4 * node.velocity(1, axis) - node.velocity(2, axis)) / (2 + 3 * slipLength);
      node.setVelocity(axis, node.normal(axis) == 0 ? sliding : 0);
    }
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
