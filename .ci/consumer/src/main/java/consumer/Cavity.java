package consumer;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.lsa.StabilityAnalysis;

/** Runs a cavity at Re 100, and fails unless it is right and on the back end that is named. */
public final class Cavity {
  /** u at the centre: Ghia, Ghia and Shin, J. Comput. Phys. 48 (1982) 387. */
  private static final double PUBLISHED = -0.20581;

  private Cavity() {}

  public static void main(String[] args) {
    // Left open on purpose: the JVM must end all the same.
    Simulation cavity =
        Simulation.on(Lattice.D2Q9, 49, 49)
            .reynolds(100, 0.1, 48)
            .boundaries(Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.moving(0.1, 0))
            .build();
    cavity.runUntil(Stop.steady(1e-7));
    double u = cavity.fields().velocityAt(24, 24)[0] / 0.1;
    System.out.println(cavity + ", u = " + u + ": " + cavity.backendReason());
    if (cavity.backend() != Backend.valueOf(args[0])
        || Math.abs(u - PUBLISHED) > 0.006
        || !StabilityAnalysis.of(Lattice.D2Q9, cavity.scheme(), cavity.tau())
            .verdict()
            .isStable()) {
      throw new AssertionError("expected a stable scheme, u = " + PUBLISHED + " and " + args[0]);
    }
  }
}
