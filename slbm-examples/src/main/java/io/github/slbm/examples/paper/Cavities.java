package io.github.slbm.examples.paper;

import io.github.slbm.Diagnostics;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Cavity;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Section 4.3: profiles, streamlines and vortex centres of the cavity at Re 7500. */
final class Cavities {
  private static final double[] STREAMLINES = {
    -0.11, -0.1, -0.08, -0.06, -0.04, -0.02, -0.005, -1e-4, -1e-5, -1e-6, -1e-7, -1e-8, 1e-9, 1e-8,
    1e-6, 1e-5, 1e-4, 5e-4, 1e-3, 1.5e-3, 2.5e-3
  };

  /** A centre further than this from Ghia's is another vortex. */
  private static final double SAME_VORTEX = 0.05;

  private Cavities() {}

  static Table run(Study study) {
    int[] usual = study.full() ? new int[] {100, 150, 200, 250, 300, 500} : new int[] {100, 150};
    Table table = new Table("paper");
    for (int cells : study.mesh().isPresent() ? new int[] {study.mesh().getAsInt()} : usual) {
      List<Plot> plots = new ArrayList<>();
      run(
          study,
          cells,
          cells < 150 ? Schemes.rslbmC() : Schemes.rslbmE(),
          CavityData.RSLBM,
          table,
          plots);
      run(study, cells, Schemes.slbm(), CavityData.SLBM, table, plots);
      study.draw("cavity-" + cells + ".svg", 3, plots);
    }
    return table;
  }

  private static void run(
      Study study,
      int cells,
      Scheme scheme,
      Map<Integer, double[]> published,
      Table table,
      List<Plot> plots) {
    Cavity cavity = new Cavity(new Case(Lattice.D2Q9, cells, 7500, 0.1), false);
    String name = scheme.name() + ", N = " + cells;
    try (Simulation simulation = study.start(cavity, scheme)) {
      table.text(
          name,
          simulation.runUntil(cavity.stop().or(Stop.atStep(cavity.size().steps(1200)))).toString(),
          "steady");
      Fields fields = simulation.fields();
      Npy.write(
          fields,
          study.folder().resolve("cavity-" + cells + "-" + scheme.name() + ".npy"),
          Field.VELOCITY);
      compareCentres(
          name,
          Diagnostics.vortexCentres(fields),
          cells,
          Optional.ofNullable(published.get(cells)),
          table);
      plots.add(profiles(study, cavity, fields, scheme.name()));
      double[][] psi = Diagnostics.streamFunction(fields);
      plots.add(streamlines(name, psi, 0, cells, cells));
      plots.add(streamlines("bottom right corner", psi, cells - cells / 8, cells / 8, cells));
    }
  }

  private static void compareCentres(
      String name, List<double[]> centres, int cells, Optional<double[]> published, Table table) {
    for (int n = 0; n < CavityData.VORTICES.size(); n++) {
      int x = 2 * n;
      ToDoubleFunction<double[]> distance =
          centre ->
              Math.hypot(
                  centre[0] / cells - CavityData.GHIA_CENTRES[x],
                  centre[1] / cells - CavityData.GHIA_CENTRES[x + 1]);
      Optional<double[]> found =
          centres.stream()
              .filter(centre -> distance.applyAsDouble(centre) < SAME_VORTEX)
              .min(Comparator.comparingDouble(distance));
      for (int axis = 0; axis < 2; axis++) {
        String label = name + ": " + CavityData.VORTICES.get(n) + " " + "xy".charAt(axis);
        double theirs = published.isPresent() ? published.get()[x + axis] : Double.NaN;
        if (found.isPresent()) {
          table.absolute(label, "%.4f", found.get()[axis] / cells, theirs);
        } else {
          table.text(
              label,
              "none",
              published.isEmpty()
                  ? ""
                  : Double.isNaN(theirs) ? "none" : Table.format("%.4f", theirs));
        }
      }
    }
  }

  private static Plot profiles(Study study, Cavity cavity, Fields fields, String scheme) {
    int cells = cavity.size().cells();
    Map<String, double[]> data = new LinkedHashMap<>(Map.of("position", Study.evenly(1, cells)));
    Plot plot =
        Plot.of(
            scheme + " (lines), Ghia et al. (points)", "y / L for u, x / L for v", "velocity / U");
    for (int component = 0; component < 2; component++) {
      String label = component == 0 ? "u" : "v";
      data.put(label, cavity.centreline(fields, component));
      plot.line(label, data.get("position"), data.get(label));
      plot.points(
          label, CavityData.GHIA_POSITIONS[component], CavityData.GHIA_VELOCITIES[component]);
    }
    study.save("cavity-" + cells + "-" + scheme + ".csv", data);
    return plot;
  }

  /** Draws a square of the cavity that starts at a column of its floor. */
  private static Plot streamlines(String title, double[][] psi, int left, int side, int cells) {
    double[][] part =
        Arrays.stream(psi, 0, side + 1)
            .map(row -> Arrays.copyOfRange(row, left, left + side + 1))
            .toArray(double[][]::new);
    return Plot.of(title, "x / L", "y / L")
        .range(0, (double) left / cells, (double) (left + side) / cells)
        .range(1, 0, (double) side / cells)
        .contours(part, Arrays.stream(STREAMLINES).map(level -> level * 0.1 * cells).toArray());
  }
}
