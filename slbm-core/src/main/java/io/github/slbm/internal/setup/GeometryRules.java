package io.github.slbm.internal.setup;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.PressureLevel;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.Survey;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Patch;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** What makes faces and bodies contradictory, or suspect. */
final class GeometryRules {
  /** Two faces, and two probes that belong to neither. */
  private static final int LEAST_BOUNDED_SIZE = 4;

  /** With more of the fluid beside a wall than this, passages are three nodes wide or less. */
  private static final double MOST_AT_WALLS = 0.6;

  /** In a tube, which has wall all round, that share is this at five nodes across. */
  private static final double MOST_IN_TUBES = 0.82;

  private static final double LEAST_TAU_AT_OPEN_EDGES = 0.515;

  private GeometryRules() {}

  static Geometry checked(
      int[] size,
      Map<Face, Treatment> faces,
      List<Patch> patches,
      List<Body.Description> bodies,
      Scalars scalars,
      Scales scales) {
    faces.forEach((face, treatment) -> checkFace(face, faces, size[face.axis()]));
    for (Patch patch : patches) {
      if (!faces.containsKey(patch.face())) {
        throw new IllegalArgumentException(
            patch.face()
                + " has the patch "
                + patch.shape()
                + " but is periodic; give the rest of the face a boundary");
      }
      checkInset(patch.face(), patch.treatment());
    }
    Offset nodes = new Offset(size[0], size[1], size.length == 3 ? size[2] : 1);
    Geometry geometry = new Geometry(size.length, nodes, faces, patches, bodies, scalars, scales);
    patches.forEach(patch -> checkPatch(geometry.side(patch.face()), geometry.grid(), patch));
    if (!geometry.movers().isEmpty() && geometry.has(Treatment::setsNodes)) {
      throw new IllegalArgumentException(
          "the moving body "
              + geometry.movers().get(0)
              + " cannot share a grid with a wall on nodes; use Walls.midway or Walls.onLinks");
    }
    return geometry;
  }

  private static void checkFace(Face face, Map<Face, Treatment> faces, int size) {
    if (!faces.containsKey(face.opposite())) {
      throw new IllegalArgumentException(
          face.opposite()
              + " is periodic but "
              + face
              + " is not; give both a boundary, or neither");
    }
    Require.atLeast(
        "the number of nodes between " + face + " and " + face.opposite(),
        size,
        LEAST_BOUNDED_SIZE);
    checkInset(face, faces.get(face));
  }

  private static void checkInset(Face face, BoundaryTreatment treatment) {
    double inset = treatment.inset();
    if (!(inset >= 0 && inset <= 0.5)) {
      throw new IllegalArgumentException(
          "the inset of " + face + " is " + inset + "; give 0 to 0.5");
    }
  }

  private static void checkPatch(Side side, Grid grid, Patch patch) {
    if (side.nodesIn(grid.box(), 0).stream()
        .noneMatch(node -> side.covers(patch.shape(), Vec.of(node)))) {
      throw new IllegalArgumentException(
          String.format(
              "no node of %s, at %s = %s, lies in the patch %s; check its position and units, or"
                  + " refine the grid",
              patch.face(), "xyz".charAt(side.axis()), side.index(), patch.shape()));
    }
  }

  static void warn(Domain domain, Warnings warnings) {
    Geometry geometry = domain.setup.geometry();
    if (geometry.hasInletOnNodes() && !geometry.has(BoundaryTreatment.Role.OUTLET)) {
      warnings.add(
          "there is an inlet but no outlet, so the density will rise unless the flows balance; add"
              + " Openings.outflow() or Openings.pressure(0)");
    }
    warnOfOpenEdges(domain.setup, warnings);
    double range = domain.pressureLevel.densityRange();
    if (range > PressureLevel.GREATEST_EXCESS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the openings' pressures differ by %s, which changes the density by %.0f %%, and the"
                  + " results by about as much. That falls with the square of the time step; %s",
              geometry.scales.describe(Quantity.PRESSURE, range / 3),
              100 * range,
              geometry.scales.adviceOnPressures()));
    }
    List<Survey> surveys = surveys(domain);
    OpeningRules.warn(domain, warnings);
    Hierarchy.warn(domain, warnings);
    for (Body body : geometry.bodies()) {
      if (!body.isOpenPort()
          && count(domain, surveys, survey -> survey.linksTo(survey.geometry.own(body)))
              < domain.setup.lattice().size() - 1) {
        warnings.add(
            "the flow touches less than one node's worth of "
                + (body.treatment().isOpening() ? "the inlet or outlet " : "")
                + body.shape()
                + "; check its position and units, or refine the grid");
      }
    }
    Optional<Offset> thin =
        domain.ranks.first(surveys.stream().flatMap(survey -> survey.thinFeature().stream()));
    if (thin.isPresent()) {
      warnings.add(
          "a body or a gap is too thin for the grid near node "
              + geometry.describe(thin.get())
              + "; refine until bodies are 2 nodes thick and gaps 4, or give the body a built-in"
              + " wall or Walls.onLinks");
    }
    if (!geometry.linkSolids.isEmpty()) {
      double share =
          count(domain, surveys, Survey::wallNodes) / count(domain, surveys, Survey::fluidNodes);
      boolean tubes =
          geometry.grid().dimensions() == 3 && !geometry.linkSolids.openings().isEmpty();
      if (share > (tubes ? MOST_IN_TUBES : MOST_AT_WALLS)) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%.0f %% of the fluid's nodes touch a wall, so its passages are too narrow for an"
                    + " accurate flow rate; refine the grid until they are 6 nodes wide",
                100 * share));
      }
    }
  }

  static List<Survey> surveys(Domain domain) {
    return domain.levels().stream().flatMap(level -> surveys(level).stream()).toList();
  }

  static List<Survey> surveys(Level level) {
    return level.division.blocks().stream().map(block -> block.meters.survey()).toList();
  }

  private static void warnOfOpenEdges(Setup setup, Warnings warnings) {
    long axes = setup.bareOutlets().map(Side::axis).distinct().count();
    if (axes > 1 && setup.lattice() == Lattice.D3Q19 && setup.tau() < LEAST_TAU_AT_OPEN_EDGES) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "tau is %.6f, and on D3Q19 noise grows below %s where two outlets meet; give them a"
                  + " sponge of 3 cells or more",
              setup.tau(),
              LEAST_TAU_AT_OPEN_EDGES));
    }
  }

  static double count(Domain domain, List<Survey> surveys, ToLongFunction<Survey> part) {
    return domain.ranks.sum((double) surveys.stream().mapToLong(part).sum());
  }
}
