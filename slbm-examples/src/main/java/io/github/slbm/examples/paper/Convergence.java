package io.github.slbm.examples.paper;

import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Orders;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.examples.flows.TaylorGreen;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Section 4.1: the order of accuracy on the Taylor–Green vortex. */
final class Convergence {
  private static final int[] MESHES = {50, 75, 100};
  private static final double[] TIMES = {0.5, 1};
  private static final double[][] PUBLISHED_SLOPES = {
    {1.9994, 1.9942, 1.9912, 2.0086, 1.9969, 2.0024},
    {1.9980, 1.9885, 1.9828, 2.0056, 1.9940, 2.0312}
  };

  private Convergence() {}

  static Table run(Study study) {
    List<Scheme> schemes =
        List.of(
            Schemes.bgk(),
            Schemes.slbm(),
            Schemes.mame2(),
            Schemes.mame4(),
            Schemes.rslbmC(),
            Schemes.rslbmE());
    List<double[][]> errors = schemes.stream().map(scheme -> errors(study, scheme)).toList();
    double[] spacings = Arrays.stream(MESHES).mapToDouble(cells -> 1.0 / cells).toArray();
    Table table = new Table("paper");
    List<Plot> plots = new ArrayList<>();
    for (int time = 0; time < TIMES.length; time++) {
      Plot plot =
          Plot.of("Taylor–Green vortex, t* = " + TIMES[time], "δx / L", "L2 error")
              .logarithmic(0)
              .logarithmic(1);
      Map<String, double[]> data = new LinkedHashMap<>(Map.of("spacing", spacings));
      for (int n = 0; n < schemes.size(); n++) {
        String name = schemes.get(n).name();
        double[] error = errors.get(n)[time];
        plot.line(name, spacings, error).points(name, spacings, error);
        data.put(name, error);
        table.absolute(
            name + " slope, t* = " + TIMES[time],
            "%.4f",
            Orders.slope(spacings, error),
            PUBLISHED_SLOPES[time][n]);
      }
      plots.add(plot);
      study.save("taylor-green-" + TIMES[time] + ".csv", data);
    }
    study.draw("taylor-green.svg", 2, plots);
    return table;
  }

  /** Returns the errors by time and mesh. */
  private static double[][] errors(Study study, Scheme scheme) {
    double[][] errors = new double[TIMES.length][MESHES.length];
    for (int mesh = 0; mesh < MESHES.length; mesh++) {
      TaylorGreen flow = TaylorGreen.ofPaper(MESHES[mesh]);
      try (Simulation simulation = study.start(flow, scheme)) {
        for (int time = 0; time < TIMES.length; time++) {
          simulation.runUntil(Stop.atStep(flow.size().steps(TIMES[time])));
          errors[time][mesh] = flow.error(simulation.fields());
        }
      }
    }
    return errors;
  }
}
