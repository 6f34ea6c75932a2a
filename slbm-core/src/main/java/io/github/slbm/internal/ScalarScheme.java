package io.github.slbm.internal;

/**
 * The numbers of a scalar's step, which the stepper and the stability analysis both read. The terms
 * of the scheme's density carry the scalar θ. With m what they move from a neighbour n to a node,
 *
 * <pre>
 * ρ*(θ* − θ) = Σ ½m(θₙ − θ) + ∇·(κ∇θ) − Σ Δ(δ Δθ) + source
 * ρ*(θ′ − θ*) = ½[∇·(κ∇d) − ∇·(j* d)],  d = θ* − θ
 * </pre>
 *
 * <p>The derivatives are central differences of second order along the axes, Δ being the second.
 */
public final class ScalarScheme {
  /** The ½ of the corrector, which matches the second derivative in time. */
  public static final double CORRECTOR = 0.5;

  /** δ = |u|/12 − κ where that is above 0: at most what an upwind scheme of third order has. */
  public static final double DAMPING_PER_SPEED = 1.0 / 12;

  /** Greater speeds count as this one. */
  public static final double DAMPED_SPEED = 0.24;

  /** The eddy viscosity over the eddy diffusivity. */
  public static final double TURBULENT_PRANDTL = 0.7;

  private ScalarScheme() {}

  public static double damping(double speed, double diffusivity) {
    return Math.max(0, DAMPING_PER_SPEED * Math.min(speed, DAMPED_SPEED) - diffusivity);
  }

  /** Returns the κ at which the shortest wave no longer decays where the density is 0.8. */
  public static double greatestDiffusivity(int dimensions) {
    return 0.4 / dimensions;
  }
}
