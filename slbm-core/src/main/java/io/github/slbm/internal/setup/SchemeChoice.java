package io.github.slbm.internal.setup;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.internal.step.Damping;
import io.github.slbm.internal.step.EddyViscosity;
import io.github.slbm.internal.surface.Geometry;
import java.util.Locale;

/**
 * The scheme of a simulation: the one that was chosen, or else case E, damped if need be.
 *
 * @param speed the speed that the set-up shows, or 0
 */
public record SchemeChoice(Scheme scheme, boolean chosen, double speed, String reason) {
  /** The speed that is assumed for a flow whose set-up shows none. */
  static final double USUAL_SPEED = 0.1;

  /** Up to this cell Reynolds number U/ν the grid resolves a flow. */
  public static final double RESOLVED = 4;

  /** The speed in a wake over that of the stream. */
  private static final double RISE = 2.5;

  /** Beyond this cell Reynolds number, the loads on a body depend on the grid. */
  public static final double COARSE = 30;

  static SchemeChoice of(Blueprint blueprint, Geometry geometry, double tau, double speed) {
    if (blueprint.scheme.isPresent()) {
      return new SchemeChoice(
          blueprint.scheme.get(), true, speed, blueprint.scheme.get().name() + " was chosen");
    }
    double cellReynolds = cellReynolds(speed, tau);
    String flow =
        String.format(
            Locale.ROOT,
            "at the speed %.3g and tau = %.6f (a cell Reynolds number of %.3g)",
            speed,
            tau,
            cellReynolds);
    boolean hasWakes = geometry.isOpen() || !geometry.bodies().isEmpty();
    if (hasWakes
        && cellReynolds > RESOLVED
        && Damping.isNeededByEddies(blueprint.lattice, tau, RISE * speed)) {
      return damped(
          speed,
          "bodies and openings leave eddies that the grid does not resolve "
              + flow
              + lowered(blueprint.lattice, tau, speed, RISE));
    }
    if (tau < Damping.leastTauWithout(blueprint.lattice, speed)) {
      return damped(
          speed, "case E alone is unstable " + flow + lowered(blueprint.lattice, tau, speed, 1.5));
    }
    if (blueprint.model.filter(model -> !(model instanceof EddyViscosity)).isPresent()) {
      return damped(speed, "the viscosity model may take tau close to 1/2");
    }
    return new SchemeChoice(Schemes.rslbmE(), false, speed, "case E needs no damping " + flow);
  }

  static SchemeChoice damped(double speed, String cause) {
    return new SchemeChoice(
        Preset.DAMPED_E,
        false,
        speed,
        "case E with a t4 that falls where the flow is fast or rough, as " + cause);
  }

  private static String lowered(Lattice lattice, double tau, double speed, double rise) {
    return String.format(
        Locale.ROOT,
        "; in smooth flow t4 is lower by %.2g at that speed, and by %.2g at %s times it",
        Damping.at(lattice, tau, speed),
        Damping.at(lattice, tau, rise * speed),
        rise);
  }

  private static double cellReynolds(double speed, double tau) {
    return 3 * speed / (tau - 0.5);
  }

  public boolean isDamped() {
    return Preset.isDamped(scheme);
  }

  /**
   * Returns the least τ at which the scheme is stable at the set-up's speed, as far as is known.
   */
  double leastTau() {
    return scheme instanceof Preset preset ? preset.leastTau(speed * Math.sqrt(3)) : 0.5;
  }
}
