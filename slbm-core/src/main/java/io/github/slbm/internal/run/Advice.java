package io.github.slbm.internal.run;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.Rheology;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.Bends;
import io.github.slbm.internal.setup.Preset;
import io.github.slbm.internal.setup.SchemeChoice;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The likely cause of a divergence, and what helps against that. */
final class Advice {

  /**
   * The Reynolds numbers from which on the flow in a duct, and along a plate, is turbulent as a
   * rule.
   */
  private static final double TURBULENT_DUCT = 3000;

  private static final double TURBULENT_LAYER = 1e5;

  private Advice() {}

  /** The Mach number is the flow's highest before it began to blow up. */
  static String onDivergence(Domain domain, SchemeChoice choice, Offset node, double mach) {
    Scheme scheme = choice.scheme();
    Setup setup = domain.setup;
    Optional<String> pocket = domain.pockets.unbalanced().map(at -> onPocket(setup.geometry(), at));
    Optional<String> outOfRange =
        scheme instanceof Preset preset ? preset.warning(setup.tau()) : Optional.empty();
    if (pocket.isPresent() || outOfRange.isPresent()) {
      return pocket.or(() -> outOfRange).orElseThrow();
    }
    double cellReynolds = mach * Math.sqrt(3) / (setup.tau() - 0.5);
    String state = String.format(Locale.ROOT, " (%s, tau = %.6f)", scheme.name(), setup.tau());
    if (mach > Watchdog.HIGH_MACH) {
      return String.format(
              Locale.ROOT,
              "the flow had reached Mach %.2f; lower the lattice speed or the force, and refine the"
                  + " grid as much to keep tau",
              mach)
          + state;
    }
    if (setup.geometry().movingSolids.distance(Vec.of(node)) < Layout.STEP_REACH) {
      return "it began at a moving body; lower the lattice speed, and start the body gently"
          + state;
    }
    boolean atNodeWall = setup.geometry().isNearImposedNodes(node);
    if (atNodeWall && (cellReynolds < SchemeChoice.RESOLVED || setup.tau() > 0.7)) {
      return "it began at a wall on nodes; use Walls.midway or Walls.onLinks, or leave the"
          + " near-wall scheme to the builder"
          + state;
    }
    if (cellReynolds >= SchemeChoice.RESOLVED) {
      return String.format(
              Locale.ROOT,
              "the grid is too coarse for the flow, at a cell Reynolds number of %.0f; refine the"
                  + " grid, %sor %s",
              cellReynolds,
              atNodeWall ? "use Walls.midway or Walls.onLinks, " : "",
              choice.isDamped()
                  ? "lower the speed, which makes the flow less compressible"
                  : choice.chosen()
                      ? "leave the scheme to the builder, which lowers t4 to damp short waves"
                      : "tell the builder the flow's speed with topSpeed, so that it lowers t4")
          + state;
    }
    return "the flow was slow and resolved, so the scheme is unstable at this tau; see its range"
        + " with StabilityAnalysis"
        + state;
  }

  /** Returns what to add if the flow diverged at an open face that has no sponge. */
  static String onOutlets(Setup setup, Offset node) {
    boolean atOutlet =
        setup
            .bareOutlets()
            .anyMatch(side -> side.depth(node.get(side.axis())) <= Layout.STEP_REACH);
    return atOutlet
        ? ". That node lies at an outlet, where fluid that flows back in can run away; give the"
            + " face by which the stream leaves a sponge"
        : "";
  }

  /** Returns a warning if there are walls, whose boundary layers the grid is too coarse for. */
  static Optional<String> onCoarseGrid(Setup setup, double speed) {
    Geometry geometry = setup.geometry();
    boolean rubs =
        (!geometry.bodies().isEmpty() && !geometry.hasWallLaw())
            || geometry.has(wall -> hasFriction(wall) && wall.wallLaw().isEmpty());
    return rubs
        ? Optional.of(
            String.format(
                    Locale.ROOT,
                    "the cell Reynolds number is %.0f, so the grid may be too coarse for the"
                        + " boundary layers, and friction and the separation from round bodies may"
                        + " be wrong; to trust loads, refine until it is below %.0f or they no"
                        + " longer change, or give a turbulent layer Walls.logLaw()",
                    speed / setup.viscosity(),
                    SchemeChoice.COARSE)
                + (geometry.has(Treatment::setsNodes)
                    ? ". Walls on nodes may diverge there; use Walls.midway or Walls.onLinks"
                    : ""))
        : Optional.empty();
  }

  private static boolean hasFriction(Treatment wall) {
    return wall.role() == BoundaryTreatment.Role.WALL
        || wall.role() == BoundaryTreatment.Role.MOVING_WALL;
  }

  /**
   * Returns a warning if the lattice would distort the streaks of a turbulent layer. The walls are
   * taken to be as long as the grid's longest side.
   */
  static Optional<String> onLattice(Setup setup, double speed) {
    int side = IntStream.range(0, 3).map(setup.grid()::size).max().orElseThrow();
    boolean endless = setup.grid().periodicAxes() != 0 && setup.isForced();
    double reynolds =
        speed
            * (endless ? IntStream.range(0, 3).map(setup.grid()::size).sorted().toArray()[1] : side)
            / setup.viscosity();
    double bore =
        setup.geometry().linkSolids.openings().stream()
            .mapToDouble(body -> 2 * body.port().orElseThrow().opening.radius)
            .max()
            .orElse(0);
    boolean turbulent =
        setup.geometry().hasWallLaw()
            || speed * bore / setup.viscosity() > TURBULENT_DUCT
            || reynolds > (endless ? TURBULENT_DUCT : TURBULENT_LAYER);
    return setup.lattice() == Lattice.D3Q19
            && turbulent
            && setup.geometry().has(Advice::hasFriction)
        ? Optional.of(
            "the flow is likely turbulent at its walls, and D3Q19 distorts the streaks there, so"
                + " the friction may be far too low; use D3Q27")
        : Optional.empty();
  }

  static String onBends(double share) {
    return String.format(
        Locale.ROOT,
        "%.0f %% of the log law's friction on bodies acts where they bend along the stream with a"
            + " radius below %.0f cells. The grid may add several times that friction there, so the"
            + " flow separates early and torques are wrong; refine around them",
        100 * share,
        Bends.TIGHT);
  }

  static String onClipping(Level level, Offset node) {
    Rheology rheology = level.setup.rheology();
    Geometry geometry = level.geometry;
    String unit = geometry.scales.si().isPresent() ? " m^2/s" : "";
    double scale = geometry.scales.of(Quantity.VISCOSITY);
    return String.format(
        Locale.ROOT,
        "the viscosity at node %s left the stable range %.3g to %.3g%s by %s, and is clipped to it;"
            + " read Field.VISCOSITY to see where. A lower lattice speed makes room at the top, and"
            + " a lower viscosity for the builder at the bottom",
        geometry.describe(node),
        scale * rheology.least(),
        scale * rheology.greatest(),
        unit,
        geometry.scales.describeStep(level.step()));
  }

  static String onDensity(Domain domain) {
    Scales scales = domain.setup.geometry().scales;
    return String.format(
        Locale.ROOT,
        "the density is %.0f %% off on average at %s, and the results by about as much. Differences"
            + " of pressure cause that, and it falls with the square of the time step; %s",
        100 * domain.totals().densityExcess(),
        scales.describeStep(domain.step()),
        scales.adviceOnPressures());
  }

  static String onPocket(Geometry geometry, Offset node) {
    return "an inlet feeds the fluid at node "
        + geometry.describe(node)
        + ", which has no outlet, so its density runs away; add Openings.outflow() or"
        + " Openings.pressure(0), fill a dead-end pore, or drive the flow by a pressure or a force";
  }
}
