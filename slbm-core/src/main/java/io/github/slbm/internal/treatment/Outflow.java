package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.internal.grid.Vec;

/**
 * An outlet that lets waves leave. {@code OutflowNodes} serves a face. On a body, or called by
 * another treatment, it takes an upwind step of Sommerfeld's condition ∂j/∂t = c ∂j/∂n, and of
 *
 * <pre>∂ρ/∂t = α c ∂ρ/∂n − (1 − α) ∂jₙ/∂n − (c/L)(ρ − 1)</pre>
 *
 * <p>Both of the first two terms are exact for outgoing sound. The second alone is stable at any
 * viscosity, but turns vortices into sound; the first alone passes them, but lets short waves grow
 * unless the flow carries them off. So α rises from 0 with the speed of the outflow.
 */
public record Outflow() implements Treatment {
  public static final double SOUND_SPEED = 1 / Math.sqrt(3);
  private static final double GREATEST_ALPHA = 0.25;
  private static final double ALPHA_PER_SPEED = 5;

  @Override
  public void apply(BoundaryNode node) {
    double travel = SOUND_SPEED * node.timeStep();
    double share = Math.min(1, travel / (node.distance(1) - node.distance(0)));
    double own = node.previousDensity(0);
    double upwind = node.previousDensity(1);
    double outflow = 0;
    double outwardChange = 0;
    for (int axis = 0; axis < node.dimensions(); axis++) {
      outflow -= node.normal(axis) * node.previousVelocity(0, axis);
      outwardChange -= node.normal(axis) * share * momentumGap(node, axis);
    }
    double alpha = Math.max(0, Math.min(GREATEST_ALPHA, ALPHA_PER_SPEED * outflow));
    double density =
        own
            + alpha * share * (upwind - own)
            + (1 - alpha) * outwardChange / SOUND_SPEED
            - travel * (own - 1) / node.domainLength();
    node.setDensity(density);
    for (int axis = 0; axis < node.dimensions(); axis++) {
      node.setVelocity(
          axis, (own * node.previousVelocity(0, axis) + share * momentumGap(node, axis)) / density);
    }
  }

  private static double momentumGap(BoundaryNode node, int axis) {
    return node.previousDensity(1) * node.previousVelocity(1, axis)
        - node.previousDensity(0) * node.previousVelocity(0, axis);
  }

  /** Openings hold sound down by themselves. */
  @Override
  public Treatment onOpening(Vec centre) {
    return new OpeningLaw.Pressure(toString(), (time, flow) -> 0);
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public Role role() {
    return Role.OUTLET;
  }

  @Override
  public String toString() {
    return "outflow";
  }
}
