package io.github.slbm;

import io.github.slbm.api.Stencil;
import io.github.slbm.internal.Require;

/**
 * Converts between a {@link Stencil} and the Taylor coefficients t₀ … t₄ of its reconstruction,
 * where tₙ multiplies the n-th derivative (He and Chen, arXiv:2605.29887, Appendix A).
 */
public final class TaylorMatching {
  private TaylorMatching() {}

  /**
   * {@return the stencil with the given Taylor coefficients} This solves the 5×5 system.
   *
   * @param t0 the weight of the value: 1 in a predictor
   * @param t1 the weight of the first derivative: −1 in a predictor
   * @param t2 the weight of the second: ½ for the density, τ − ½ for the momentum
   * @param t3 the weight of the third, which sets the dispersion
   * @param t4 the weight of the fourth; lower values damp short waves more
   */
  public static Stencil stencil(double t0, double t1, double t2, double t3, double t4) {
    Require.finite("t0", t0);
    Require.finite("t1", t1);
    Require.finite("t2", t2);
    Require.finite("t3", t3);
    Require.finite("t4", t4);
    // The system splits into the sums (even n) and differences (odd n) of opposite weights.
    double nearSum = (8 * t2 - 24 * t4) / 3;
    double nearDifference = (4 * t1 - 6 * t3) / 3;
    double farSum = cancelled(12 * t4, t2) / 6;
    double farDifference = cancelled(6 * t3, t1) / 6;
    return new Stencil(
        (nearSum - nearDifference) / 2,
        cancelled(farSum, farDifference) / 2,
        (nearSum + nearDifference) / 2,
        cancelled(farSum, -farDifference) / 2,
        nearSum + farSum - t0);
  }

  /** Returns a − b, and exactly 0 where only round-off is left, so one layer stays one layer. */
  private static double cancelled(double a, double b) {
    return Math.abs(a - b) < 1e-15 ? 0 : a - b;
  }

  /**
   * {@return the Taylor coefficients t₀ … t₄ of a stencil}
   *
   * @param stencil the stencil
   */
  public static double[] coefficients(Stencil stencil) {
    double[] t = new double[5];
    double factorial = 1;
    for (int n = 0; n < t.length; n++) {
      double sign = n % 2 == 0 ? 1 : -1;
      double near = stencil.c() + sign * stencil.a();
      double far = stencil.d() + sign * stencil.b();
      t[n] = (near + (1 << n) * far) / factorial;
      factorial *= n + 1;
    }
    t[0] -= stencil.n();
    return t;
  }

  /**
   * {@return the corrector stencil, with N = 0, that has the given Taylor coefficients} This solves
   * the 5×4 system, which has a solution only if t₀/6 − 5t₂/12 + t₄ = 0.
   *
   * @param t0 the weight of the value
   * @param t1 the weight of the first derivative
   * @param t2 the weight of the second
   * @param t3 the weight of the third
   * @param t4 the weight of the fourth
   * @throws IllegalArgumentException if the coefficients are incompatible
   */
  public static Stencil corrector(double t0, double t1, double t2, double t3, double t4) {
    Stencil full = stencil(t0, t1, t2, t3, t4);
    if (Math.abs(full.n()) > 1e-12 * (Math.abs(t0) + Math.abs(t2) + Math.abs(t4))) {
      throw new IllegalArgumentException(
          "t4 is "
              + t4
              + ", but a corrector needs t0/6 - 5*t2/12 + t4 = 0; use t4 = "
              + (5 * t2 / 12 - t0 / 6));
    }
    return new Stencil(full.a(), full.b(), full.c(), full.d(), 0);
  }
}
