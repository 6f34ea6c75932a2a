package io.github.slbm.internal.setup;

import io.github.slbm.internal.engine.BodyAreas;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.measure.Survey;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.List;
import java.util.Locale;

/** Warns of inlets and outlets that the flow does not reach, or that the grid cannot show. */
final class OpeningRules {
  /** In cells. With fewer across, the resistance of a branch is off by 5 % or more. */
  private static final double LEAST_WIDTH = 4;

  private OpeningRules() {}

  static void warn(Domain domain, Warnings warnings) {
    List<Survey> surveys = GeometryRules.surveys(domain.base);
    Geometry geometry = domain.setup.geometry();
    for (Side side : geometry.bodies().isEmpty() ? List.<Side>of() : geometry.sides.all()) {
      for (Treatment treatment :
          side.treatments().filter(Treatment::isOpening).distinct().toList()) {
        if (domain.ranks.sum(
                (double)
                    surveys.stream().mapToLong(survey -> survey.nodesBefore(side, treatment)).sum())
            == 0) {
          warnings.add(
              String.format(
                  "no fluid touches the %s on %s, so nothing flows there; let the passage reach"
                      + " through the face, or use Stl.passage() and its openings",
                  treatment, side.face()));
        }
      }
    }
    for (Body body : geometry.bodies()) {
      if (body.isOpenPort()) {
        Level finest = BodyAreas.finestAt(body, domain.levels());
        double area =
            domain.ranks.sum(
                GeometryRules.surveys(finest).stream()
                    .mapToDouble(survey -> survey.wetArea(finest.own(body)))
                    .sum());
        double width =
            geometry.grid().dimensions() == 2 ? area : 2 * Math.sqrt(Math.abs(area) / Math.PI);
        if (area == 0) {
          warnings.add(
              "no fluid touches "
                  + body.given()
                  + ", so nothing flows there; check that it lies within the domain and that its"
                  + " normal points out of the fluid, or refine the grid");
        } else if (width < LEAST_WIDTH) {
          warnings.add(
              String.format(
                  Locale.ROOT,
                  "the fluid at %s is %.1f cells across, too few for an accurate flow rate; refine"
                      + " the grid until it has 6 or more",
                  body.given(),
                  width));
        }
      }
    }
  }
}
