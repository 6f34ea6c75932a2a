package io.github.slbm;

/** The laws of the wall as docs/method.md gives them. They share no code with the library. */
final class LiteralLaw {
  private LiteralLaw() {}

  /** Returns u_τ for a speed 2.5 cells from the wall, by bisection. */
  static double friction(double speed, double viscosity, double roughness) {
    double low = 0;
    double high = 1;
    for (int round = 0; round < 80; round++) {
      double middle = (low + high) / 2;
      double y = 2.5 * middle / viscosity;
      double plus =
          Math.log(1 + 0.41 * y / (1 + 0.3 * roughness * middle / viscosity)) / 0.41
              + 7.8 * (1 - Math.exp(-y / 11) - y / 11 * Math.exp(-y / 3));
      if (plus * middle > speed) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** Returns Kader's flux for a difference of 1. */
  static double transfer(double friction, double viscosity, double prandtl) {
    double y = 2.5 * friction / viscosity;
    double gamma = 0.01 * Math.pow(prandtl * y, 4) / (1 + 5 * Math.pow(prandtl, 3) * y);
    double beta = Math.pow(3.85 * Math.pow(prandtl, 1.0 / 3) - 1.3, 2) + 2.12 * Math.log(prandtl);
    return friction
        / (prandtl * y * Math.exp(-gamma) + (2.12 * Math.log(1 + y) + beta) * Math.exp(-1 / gamma));
  }
}
