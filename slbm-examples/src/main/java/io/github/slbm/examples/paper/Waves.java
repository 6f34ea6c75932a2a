package io.github.slbm.examples.paper;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.lsa.Branch;
import io.github.slbm.lsa.Mode;
import io.github.slbm.lsa.StabilityAnalysis;
import io.github.slbm.lsa.WaveFit;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 3.3: shear waves in the real stepper, laid over the analysis. */
final class Waves {
  private static final double TAU = 0.501;
  private static final int NODES = 40;
  private static final int STEPS = 400;

  private Waves() {}

  static Table run(Study study) {
    Table table = new Table("paper");
    List<Plot> dissipation = new ArrayList<>();
    List<Plot> dispersion = new ArrayList<>();
    for (double flow : new double[] {0.05, 0.1, 0}) {
      Plot damping =
          Plot.of("U = " + flow + ": analysis (lines), stepper (points)", "k", "|ν_num / ν|")
              .logarithmic(1);
      Plot speed = Plot.of("U = " + flow, "k", "c / U");
      double worst = 0;
      for (Scheme scheme :
          List.of(
              Schemes.rslbmA(),
              Schemes.rslbmB(),
              Schemes.rslbmC(),
              Schemes.rslbmD(),
              Schemes.rslbmE())) {
        worst = Math.max(worst, overlay(study, scheme, flow, damping, speed));
      }
      dissipation.add(damping);
      if (flow > 0) {
        dispersion.add(speed);
      }
      table.text(
          "U = " + flow + ": fitted against predicted viscosity",
          Table.format("within %.1e", worst),
          "on the curves");
    }
    study.draw("waves.svg", 3, Stream.concat(dissipation.stream(), dispersion.stream()).toList());
    return table;
  }

  /** Returns the largest relative difference between the fitted and the predicted viscosity. */
  private static double overlay(Study study, Scheme scheme, double flow, Plot damping, Plot speed) {
    StabilityAnalysis analysis =
        StabilityAnalysis.of(Lattice.D2Q9, scheme, TAU).withVelocity(flow, 0);
    DoubleUnaryOperator excess = viscosity -> Math.abs(viscosity / analysis.viscosity() - 1);
    double[] dense = Arrays.copyOfRange(Study.evenly(Math.PI, 200), 4, 200);
    List<Mode> modes =
        Arrays.stream(dense).mapToObj(k -> analysis.mode(Branch.SHEAR, k, 0)).toList();
    List<WaveFit> fits =
        IntStream.range(1, NODES / 2)
            .mapToObj(waves -> analysis.measureShearWave(NODES, waves, STEPS))
            .filter(fit -> fit.determination() > 0.999)
            .toList();
    Map<String, double[]> data = new LinkedHashMap<>();
    data.put("k", fits.stream().mapToDouble(WaveFit::wavenumber).toArray());
    data.put("viscosity", fits.stream().mapToDouble(WaveFit::effectiveViscosity).toArray());
    data.put("phase_speed", fits.stream().mapToDouble(WaveFit::phaseSpeed).toArray());
    data.put("r_squared", fits.stream().mapToDouble(WaveFit::determination).toArray());
    study.save("waves-" + scheme.name() + "-" + flow + ".csv", data);
    damping.line(
        scheme.name(),
        dense,
        modes.stream().mapToDouble(Mode::effectiveViscosity).map(excess).toArray());
    damping.points(
        scheme.name(), data.get("k"), Arrays.stream(data.get("viscosity")).map(excess).toArray());
    speed.line(
        scheme.name(),
        dense,
        modes.stream().mapToDouble(mode -> mode.phaseSpeed() / flow).toArray());
    speed.points(
        scheme.name(),
        data.get("k"),
        Arrays.stream(data.get("phase_speed")).map(c -> c / flow).toArray());
    return fits.stream()
        .mapToDouble(
            fit ->
                Math.abs(
                    fit.effectiveViscosity()
                            / analysis.mode(Branch.SHEAR, fit.wavenumber(), 0).effectiveViscosity()
                        - 1))
        .max()
        .orElseThrow();
  }
}
