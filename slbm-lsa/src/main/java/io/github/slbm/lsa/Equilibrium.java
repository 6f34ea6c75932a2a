package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;

/** The derivatives of the equilibrium populations by (ρ, j) at a uniform velocity. */
final class Equilibrium {
  private Equilibrium() {}

  /**
   * Returns ∂fᵢ/∂Q as [i][field]. With {@code extended}, third moments carry ρuuu where they can.
   */
  static double[][] jacobian(Lattice lattice, double[] velocity, boolean extended) {
    int dimensions = lattice.dimensions();
    double[][] jacobian = new double[lattice.size()][1 + dimensions];
    for (int i = 0; i < lattice.size(); i++) {
      double weight = lattice.weight(i);
      addMonomial(jacobian[i], weight, velocity);
      for (int a = 0; a < dimensions; a++) {
        addMonomial(jacobian[i], 3 * weight * lattice.velocity(i, a), velocity, a);
        for (int b = 0; b < dimensions; b++) {
          addMonomial(jacobian[i], 4.5 * weight * hermite(lattice, i, a, b), velocity, a, b);
          if (extended && a != b) {
            addMonomial(jacobian[i], weight * thirdOrder(lattice, i, a, b), velocity, a, a, b);
          }
        }
      }
      if (extended && dimensions == 3) {
        addMonomial(
            jacobian[i],
            27 * weight * hermite(lattice, i, 0, 1) * lattice.velocity(i, 2),
            velocity,
            0,
            1,
            2);
      }
    }
    return jacobian;
  }

  private static double hermite(Lattice lattice, int i, int a, int b) {
    return lattice.velocity(i, a) * lattice.velocity(i, b) - (a == b ? 1.0 / 3 : 0);
  }

  /** Returns the polynomial whose moment aab is 1. On D3Q19 the Hermite ones are not orthogonal. */
  private static double thirdOrder(Lattice lattice, int i, int a, int b) {
    double own = hermite(lattice, i, a, a);
    double polynomial =
        lattice == Lattice.D3Q19
            ? 18 * own + 9 * hermite(lattice, i, 3 - a - b, 3 - a - b)
            : 13.5 * own;
    return polynomial * lattice.velocity(i, b);
  }

  /** Adds the derivatives of weight·ρ·u_a·u_b…, which is j_a·j_b…/ρⁿ⁻¹. */
  private static void addMonomial(
      double[] derivatives, double weight, double[] velocity, int... axes) {
    double product = weight;
    for (int n = 0; n < axes.length; n++) {
      product *= velocity[axes[n]];
      double others = weight;
      for (int m = 0; m < axes.length; m++) {
        others *= m == n ? 1 : velocity[axes[m]];
      }
      derivatives[1 + axes[n]] += others;
    }
    derivatives[0] += (1 - axes.length) * product;
  }
}
