package io.github.slbm.internal.setup;

import io.github.slbm.api.Scheme;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.measure.Survey;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Gusts;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.List;
import java.util.Locale;

/** What a wall with a law and a turbulent inlet cannot go with. */
final class TurbulenceRules {
  private static final int SHORTEST_EDDIES = 2;

  /**
   * The share of the bodies' faces. A riser has the drag of about fifty that lie along the stream.
   */
  private static final double MOST_RISERS = 0.01;

  private TurbulenceRules() {}

  /** Refuses the schemes that take a part of the viscous stress outside their predictor. */
  static void check(Geometry geometry, Scheme scheme, double tau) {
    if (geometry.hasWallLaw()
        && (Preset.isBgk(scheme) || Program.greatestLocalTau(scheme.update(tau), tau).isEmpty())) {
      throw new IllegalArgumentException(
          "the scheme is "
              + scheme.name()
              + ", whose links cannot carry the stress of Walls.logLaw; use the default scheme or"
              + " another RSLBM");
    }
  }

  static void warn(Domain domain, Warnings warnings) {
    domain.levels().forEach(level -> warnOfShortEddies(level, warnings));
    if (domain.setup.geometry().hasWallLaw()) {
      List<Survey> surveys = GeometryRules.surveys(domain);
      warnOfRoughness(domain, surveys, warnings);
      warnOfSteps(domain, surveys, warnings);
    }
  }

  private static void warnOfShortEddies(Level level, Warnings warnings) {
    for (Gusts gusts : level.geometry.gusts) {
      if (gusts.length < SHORTEST_EDDIES
          && GeometryRules.count(
                  level.domain,
                  GeometryRules.surveys(level),
                  survey -> survey.meets(gusts.inlet) ? 1 : 0)
              > 0) {
        warnings.addOnce(
            String.format(
                Locale.ROOT,
                "the eddies of the %s are %.2g cells long, so the grid loses most of them at"
                    + " once; make them %s cells or more, or refine the inlet",
                gusts.inlet,
                gusts.length,
                SHORTEST_EDDIES));
      }
    }
  }

  private static void warnOfRoughness(Domain domain, List<Survey> surveys, Warnings warnings) {
    double tallest =
        domain.ranks.greatest(surveys.stream().mapToDouble(Survey::roughness).max().orElse(0));
    if (tallest > LogLaw.HEIGHTS.get(0)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "a wall's roughness is %.3g cells, and its law reads the flow %s cells from it, among"
                  + " the grains; check its units, use coarser cells there, or give the grains as a"
                  + " shape",
              tallest,
              LogLaw.HEIGHTS.get(0)));
    }
  }

  private static void warnOfSteps(Domain domain, List<Survey> surveys, Warnings warnings) {
    if (GeometryRules.count(domain, surveys, survey -> survey.risers().count())
        > MOST_RISERS * GeometryRules.count(domain, surveys, survey -> survey.risers().faces())) {
      warnings.add(
          "a body with the log law has steps of one cell, as a mask has, and the flow takes them"
              + " for real ones. If they stand for a slope or a curve, they add several times its"
              + " friction; give a smooth shape or an STL file");
    }
  }
}
