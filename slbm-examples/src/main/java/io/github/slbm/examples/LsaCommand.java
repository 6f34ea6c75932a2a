package io.github.slbm.examples;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.lsa.Branch;
import io.github.slbm.lsa.Spectrum;
import io.github.slbm.lsa.StabilityAnalysis;
import io.github.slbm.lsa.TauRange;
import io.github.slbm.lsa.Tuner;
import io.github.slbm.lsa.WavenumberMap;
import io.github.slbm.output.Plot;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** The verdict and the pictures for one scheme. */
record LsaCommand() implements Command {
  private static final int POINTS = 129;

  @Override
  public String name() {
    return "lsa";
  }

  @Override
  public String summary() {
    return "linear stability of a scheme (rslbm-e, tau = 0.503 or from --re and --n, Mach 0.1 along"
        + " x)";
  }

  @Override
  public Set<Option> options() {
    return EnumSet.of(
        Option.SCHEME,
        Option.T3,
        Option.T4,
        Option.LATTICE,
        Option.TAU,
        Option.U,
        Option.RE,
        Option.N,
        Option.OUT);
  }

  @Override
  public void run(CommandLine line, PrintStream out) {
    Lattice lattice = line.choice(Option.LATTICE, Lattice.class).orElse(Lattice.D2Q9);
    Scheme scheme = line.scheme().orElse(Schemes.rslbmE());
    double speed = line.number(Option.U).orElse(0.1 / Math.sqrt(3));
    double tau = tau(line, Math.abs(speed));
    double[] velocity = Arrays.copyOf(new double[] {speed}, lattice.dimensions());
    StabilityAnalysis analysis = StabilityAnalysis.of(lattice, scheme, tau).withVelocity(velocity);
    Path folder = line.folder(name());
    out.println(analysis + "\nverdict: " + analysis.verdict());
    out.println(
        "stable range: "
            + Tuner.stableTauRange(lattice, scheme, velocity)
                .map(TauRange::toString)
                .orElse("none"));
    OptionalDouble t4 =
        Tuner.largestStableT4(lattice, tau, line.number(Option.T3).orElse(0.0), Math.abs(speed));
    out.println(
        "largest stable t4 of rslbm, for this speed in any direction: "
            + (t4.isPresent() ? Table.format("%.4e", t4.getAsDouble()) : "none"));

    Spectrum spectrum =
        analysis.spectrum(49, Arrays.copyOf(new double[] {1}, lattice.dimensions()));
    spectrum.writeCsv(folder.resolve("spectrum.csv"));
    WavenumberMap radius = analysis.spectralRadiusMap(POINTS);
    radius.writeCsv(folder.resolve("spectral-radius.csv"));
    List<Plot> plots =
        new ArrayList<>(
            List.of(spectrum.dispersionPlot(), spectrum.dissipationPlot(), radius.plot()));
    for (Branch branch : Branch.values()) {
      WavenumberMap viscosity = analysis.viscosityMap(branch, POINTS);
      viscosity.writeCsv(folder.resolve("viscosity-" + Option.spelling(branch) + ".csv"));
      plots.add(viscosity.plot());
    }
    Plot.write(folder.resolve("lsa.svg"), 3, plots);
    out.println("results are in " + folder);
  }

  private static double tau(CommandLine line, double speed) {
    if (!line.has(Option.RE) && !line.has(Option.N)) {
      return line.number(Option.TAU).orElse(0.503);
    }
    if (line.has(Option.TAU) || line.has(Option.RE) != line.has(Option.N)) {
      throw new IllegalArgumentException(
          "tau is given twice or only in part; give either --tau, or both --re and --n");
    }
    return 0.5
        + 3
            * speed
            * line.integer(Option.N, 1, Integer.MAX_VALUE).orElseThrow()
            / line.positive(Option.RE).orElseThrow();
  }
}
