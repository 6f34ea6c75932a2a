package io.github.slbm.examples.paper;

import io.github.slbm.Diagnostics;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.ShearLayer;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 4.2.1: energy, vorticity contours and centreline vorticity of the double shear layer. */
final class ShearLayers {
  private static final int CELLS = 256;
  private static final int SAMPLES = 20;
  private static final double[] TIMES = Study.evenly(2, SAMPLES);

  /** What one run leaves: its energies, and its vorticity at t* = 0.6 and 1. */
  private static final class Run {
    final String name;
    final double[] energy = new double[SAMPLES + 1];
    final List<double[][]> vorticity = new ArrayList<>();

    Run(Study study, Scheme scheme, int cells, int samples) {
      name = scheme.name() + (cells == CELLS ? "" : " " + cells);
      Arrays.fill(energy, Double.NaN);
      ShearLayer flow = ShearLayer.ofPaper(cells);
      try (Simulation simulation = study.start(flow, scheme)) {
        for (int n = 0; n <= samples; n++) {
          simulation.runUntil(Stop.atStep(flow.size().steps(TIMES[n])));
          energy[n] = flow.energy(simulation.fields());
          if (n == 6 || n == 10) {
            vorticity.add(vorticity(flow, simulation.fields()));
          }
        }
      }
    }

    double[] centreline() {
      return Arrays.stream(vorticity.get(1)).mapToDouble(row -> row[CELLS / 2]).toArray();
    }
  }

  private ShearLayers() {}

  static Table run(Study study) {
    List<Run> runs = new ArrayList<>();
    Stream.of(
            Schemes.slbm(),
            Schemes.rslbmC(),
            Schemes.rslbmD(),
            Schemes.rslbmA(),
            Schemes.rslbmB(),
            Schemes.rslbmE(),
            Schemes.mame2(),
            Schemes.mame4())
        .forEach(scheme -> runs.add(new Run(study, scheme, CELLS, SAMPLES)));
    Run reference =
        study.full()
            ? new Run(study, Schemes.bgk(), 1024, SAMPLES / 2)
            : new Run(study, Schemes.bgk(), CELLS, SAMPLES);
    runs.add(reference);

    Table table = new Table("paper");
    Plot decay = Plot.of("Double shear layer", "t*", "kinetic energy");
    Map<String, double[]> energies = new LinkedHashMap<>(Map.of("time", TIMES));
    Map<String, double[]> centrelines = new LinkedHashMap<>(Map.of("y", Study.evenly(1, CELLS)));
    for (Run run : runs) {
      decay.line(run.name, TIMES, run.energy);
      energies.put(run.name, run.energy);
      centrelines.put(run.name, run.centreline());
      table.add(run.name + " energy, t* = 1", "%.6f", run.energy[SAMPLES / 2]);
      table.add(
          run.name + " centreline peak vorticity",
          "%.1f",
          Arrays.stream(run.centreline()).map(Math::abs).max().orElseThrow());
    }
    study.save("shear-layer-energy.csv", energies);
    study.save("shear-layer-centreline.csv", centrelines);
    study.draw(
        "shear-layer.svg",
        3,
        List.of(
            decay,
            centrelines(runs.subList(0, 3), reference),
            centrelines(runs.subList(3, 6), reference)));
    Stream<Plot> late =
        runs.stream().map(run -> contours(run.name + ", t* = 1", run.vorticity.get(1)));
    Stream<Plot> early =
        runs.subList(6, 8).stream()
            .map(run -> contours(run.name + ", t* = 0.6", run.vorticity.get(0)));
    study.draw("shear-layer-vorticity.svg", 3, Stream.concat(late, early).toList());
    return table;
  }

  private static Plot centrelines(List<Run> runs, Run reference) {
    Plot plot = Plot.of("Vorticity at x = L/2, t* = 1", "y / L", "ωL/U").range(0, 0.45, 1);
    Stream.concat(runs.stream(), Stream.of(reference))
        .forEach(run -> plot.line(run.name, Study.evenly(1, CELLS), run.centreline()));
    return plot;
  }

  /** Returns ωL/U on at most 257² points, the periodic edges included. */
  static double[][] vorticity(ShearLayer flow, Fields fields) {
    int cells = flow.size().cells();
    int intervals = Math.min(cells, CELLS);
    double scale = cells / flow.size().speed();
    return Arrays.stream(Study.evenly(cells, intervals))
        .mapToObj(
            y ->
                Diagnostics.profile(
                    fields,
                    Field.VORTICITY,
                    new double[] {0, y},
                    new double[] {cells, y},
                    intervals + 1)[0])
        .map(row -> Arrays.stream(row).map(value -> scale * value).toArray())
        .toArray(double[][]::new);
  }

  static Plot contours(String title, double[][] vorticity) {
    double[] levels =
        IntStream.rangeClosed(-7, 7).filter(n -> n != 0).mapToDouble(n -> 10 * n).toArray();
    return Plot.of(title, "x / L", "y / L")
        .range(0, 0, 1)
        .range(1, 0, 1)
        .map("ωL/U", vorticity, -80, 80)
        .contours(vorticity, levels);
  }
}
