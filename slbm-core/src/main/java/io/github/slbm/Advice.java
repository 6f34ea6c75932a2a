package io.github.slbm;

import io.github.slbm.api.Scheme;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.kernel.Offset;
import java.util.Locale;
import java.util.Optional;

/** The likely cause of a divergence, and what helps against that. */
final class Advice {
  /** Below this cell Reynolds number U/ν the grid resolves the flow. */
  private static final double RESOLVED = 4;

  private Advice() {}

  /** The Mach number is the flow's highest before it began to blow up. */
  static String onDivergence(Domain domain, Scheme scheme, Offset node, double mach) {
    Setup setup = domain.setup;
    Optional<String> pocket = domain.pockets.unbalanced().map(at -> onPocket(setup.grid(), at));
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
    boolean atNodeWall = setup.geometry().isNearImposedNodes(node);
    if (atNodeWall && (cellReynolds < RESOLVED || setup.tau() > 0.7)) {
      return "it began at a wall on nodes; use Walls.midway or Walls.onLinks, or leave the"
          + " near-wall scheme to the builder"
          + state;
    }
    if (cellReynolds >= RESOLVED) {
      return String.format(
              Locale.ROOT,
              "the grid is too coarse for the flow, at a cell Reynolds number of %.0f, and a lower"
                  + " speed does not change that; refine the grid, %sor damp short waves with a"
                  + " lower t4 in Schemes.rslbm",
              cellReynolds,
              atNodeWall ? "use Walls.midway or Walls.onLinks, " : "")
          + state;
    }
    return "the flow was slow and resolved, so the scheme is unstable at this tau; see its range"
        + " with StabilityAnalysis"
        + state;
  }

  static String onPocket(Grid grid, Offset node) {
    return "an inlet feeds the fluid at node "
        + grid.describe(node)
        + ", which has no outlet, so its density runs away; add Openings.outflow() or"
        + " Openings.pressure(0), fill a dead-end pore, or drive the flow by a pressure or a force";
  }
}
