package io.github.slbm.examples.hosts;

import io.github.slbm.Diagnostics;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import java.util.Arrays;

/** A parameter sweep: one small simulation on each processor. */
public final class ParameterSweep {
  private ParameterSweep() {}

  /** Returns the height of the cavity's main vortex, over the cavity's, at each Reynolds number. */
  public static double[] run(int cells, double... reynolds) {
    return Arrays.stream(reynolds).parallel().map(re -> vortexHeight(cells, re)).toArray();
  }

  private static double vortexHeight(int cells, double reynolds) {
    try (Simulation cavity =
        Simulation.on(Lattice.D2Q9, cells + 1, cells + 1)
            .reynolds(reynolds, 0.1, cells)
            .boundaries(Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.moving(0.1, 0))
            .threads(1)
            .build()) {
      cavity.runUntil(Stop.steady(1e-7));
      return Diagnostics.vortexCentres(cavity.fields()).stream()
          .mapToDouble(centre -> centre[1] / cells)
          .max()
          .orElseThrow();
    }
  }

  public static void main(String[] args) {
    System.out.println(Arrays.toString(run(64, 100, 200, 400, 700, 1000)));
  }
}
