package io.github.slbm.api;

import java.util.List;

/**
 * The coefficients of an equilibrium reconstruction of a quantity q, the density or the momentum.
 *
 * <pre>
 * Σᵢ mᵢ [A fᵢ(r − eᵢ) + B fᵢ(r − 2eᵢ) + C fᵢ(r + eᵢ) + D fᵢ(r + 2eᵢ)] − N q(r)
 *
 *      B     A    −N     C     D
 *      o-----o-----x-----o-----o----→ eᵢ
 * </pre>
 *
 * <p>Here fᵢ is the equilibrium distribution, and mᵢ is 1 for the density and eᵢ for the momentum.
 *
 * @param a the weight one node upstream
 * @param b the weight two nodes upstream
 * @param c the weight one node downstream
 * @param d the weight two nodes downstream
 * @param n the multiple of the node's own value to subtract
 */
public record Stencil(double a, double b, double c, double d, double n) {
  /**
   * Creates a stencil from finite coefficients.
   *
   * @param a the weight one node upstream
   * @param b the weight two nodes upstream
   * @param c the weight one node downstream
   * @param d the weight two nodes downstream
   * @param n the multiple of the node's own value to subtract
   */
  public Stencil {
    if (!Double.isFinite(a + b + c + d + n)) {
      throw new IllegalArgumentException(
          "the stencil (A, B, C, D, N) is " + List.of(a, b, c, d, n) + "; give finite numbers");
    }
  }

  /**
   * {@return this stencil with every coefficient multiplied}
   *
   * @param factor the multiplier
   */
  public Stencil times(double factor) {
    return new Stencil(a * factor, b * factor, c * factor, d * factor, n * factor);
  }
}
