package io.github.slbm.examples.paper;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.lsa.Branch;
import io.github.slbm.lsa.Spectrum;
import io.github.slbm.lsa.StabilityAnalysis;
import io.github.slbm.lsa.Verdict;
import io.github.slbm.lsa.WavenumberMap;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 3.2: spectra, stability maps, modal viscosities, and their control by t₄. */
final class Spectra {
  private static final int POINTS = 129;

  private Spectra() {}

  static Table run(Study study) {
    Table table = new Table("paper");
    List<StabilityAnalysis> baseline =
        List.of(
            analysis(Schemes.rslbmC(), 0.503),
            analysis(Schemes.slbm(), 0.503),
            analysis(Schemes.rslbmC(), 0.501),
            analysis(Schemes.slbm(), 0.501));
    List<String> names = List.of("rslbm-0.503", "slbm-0.503", "rslbm-0.501", "slbm-0.501");
    List<Spectrum> spectra =
        baseline.stream().map(analysis -> analysis.spectrum(49, 1, 0)).toList();
    IntStream.range(0, spectra.size())
        .forEach(
            n ->
                spectra
                    .get(n)
                    .writeCsv(study.folder().resolve("spectrum-" + names.get(n) + ".csv")));
    study.draw(
        "spectra.svg",
        4,
        Stream.concat(
                spectra.stream().map(Spectrum::dispersionPlot),
                spectra.stream().map(Spectrum::dissipationPlot))
            .toList());
    radii(
        study,
        "spectral-radius",
        baseline,
        names,
        List.of("stable", "stable", "unstable", "stable"),
        table);
    viscosities(study, "modal-viscosity", baseline.subList(0, 2), names);

    List<StabilityAnalysis> control =
        Stream.of(0.0, -0.0002, -0.0005)
            .map(t4 -> analysis(Schemes.rslbm(0, t4).named("t4=" + t4), 0.501))
            .toList();
    List<String> t4s = List.of("t4=0", "t4=-0.0002", "t4=-0.0005");
    radii(
        study, "t4-spectral-radius", control, t4s, List.of("unstable", "less so", "stable"), table);
    viscosities(study, "t4-modal-viscosity", control, t4s);
    return table;
  }

  private static StabilityAnalysis analysis(Scheme scheme, double tau) {
    return StabilityAnalysis.of(Lattice.D2Q9, scheme, tau).withVelocity(0.1 / Math.sqrt(3), 0);
  }

  private static void radii(
      Study study,
      String file,
      List<StabilityAnalysis> analyses,
      List<String> names,
      List<String> published,
      Table table) {
    List<Plot> plots = new ArrayList<>();
    for (int n = 0; n < analyses.size(); n++) {
      WavenumberMap map = analyses.get(n).spectralRadiusMap(POINTS);
      map.writeCsv(study.folder().resolve(file + "-" + names.get(n) + ".csv"));
      plots.add(map.plot());
      Verdict verdict = analyses.get(n).verdict();
      table.text(
          names.get(n),
          verdict.isStable() ? "stable" : Table.format("unstable, growth %.3e", verdict.growth()),
          published.get(n));
    }
    study.draw(file + ".svg", analyses.size() == 4 ? 2 : 3, plots);
  }

  private static void viscosities(
      Study study, String file, List<StabilityAnalysis> analyses, List<String> names) {
    List<Plot> plots = new ArrayList<>();
    for (int n = 0; n < analyses.size(); n++) {
      for (Branch branch : Branch.values()) {
        WavenumberMap map = analyses.get(n).viscosityMap(branch, POINTS);
        map.writeCsv(
            study
                .folder()
                .resolve(
                    file
                        + "-"
                        + names.get(n)
                        + "-"
                        + branch.name().toLowerCase(Locale.ROOT)
                        + ".csv"));
        plots.add(map.plot());
      }
    }
    study.draw(file + ".svg", 3, plots);
  }
}
