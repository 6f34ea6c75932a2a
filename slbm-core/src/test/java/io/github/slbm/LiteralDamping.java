package io.github.slbm;

import io.github.slbm.api.Lattice;

/** The default scheme's damping as docs/schemes.md gives it. It shares no code with the library. */
record LiteralDamping(Lattice lattice, double tau) {
  private double share() {
    double nu = (tau - 0.5) / 3;
    return nu < 0.01 ? 1 - nu * nu / 1e-4 : 0;
  }

  double densityT4() {
    return -0.03 * share();
  }

  /** Returns δ·Δv at a node with the fields q. */
  double times(double bend, double[] q, double viscosity, double floor) {
    double u = Math.sqrt(q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) / q[0];
    boolean lean = lattice == Lattice.D3Q19;
    double viscous = 0.053 * u + (lean ? 5.5 : 3) * u * u * u;
    double inviscid =
        lean ? 0.02 * u + 7.4 * u * u * u : 0.0125 * u + u * u * u + 85 * Math.pow(u, 5);
    double bySpeed = Math.max(floor, share() * inviscid + (1 - share()) * viscous);
    return bend
        * (Math.max(0, Math.min(0.1, bySpeed - viscosity))
            + Math.max(0, Math.abs(bend) / 8 - 20 * (tau - 0.5) / 3));
  }
}
