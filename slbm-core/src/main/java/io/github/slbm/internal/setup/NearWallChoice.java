package io.github.slbm.internal.setup;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Update;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Optional;

/** The scheme of the nodes next to a wall on nodes. */
final class NearWallChoice {
  private NearWallChoice() {}

  /** Measured on lid-driven cavities, as the linear analysis knows no walls. */
  private static double greatestTauOfMame(Lattice lattice) {
    return lattice.dimensions() == 2 ? 0.92 : 0.8;
  }

  /** Returns the greatest local τ that the builder's choice for a τ can take. */
  static double greatestTau(Lattice lattice, double tau) {
    return tau > greatestTauOfMame(lattice) ? 1 : greatestTauOfMame(lattice);
  }

  static Update of(Optional<Scheme> chosen, Lattice lattice, double tau) {
    Scheme scheme =
        chosen.orElse(
            tau > greatestTauOfMame(lattice) ? Schemes.nearWallCaseA() : Schemes.nearWallMame());
    Update update = scheme.update(tau);
    if (update.reach() > 1) {
      throw new IllegalArgumentException(
          String.format(
              "the near-wall scheme %s reaches %s nodes; give one that reaches 1, such as"
                  + " Schemes.nearWallMame()",
              scheme.name(), update.reach()));
    }
    return update;
  }

  static void warn(Optional<Scheme> chosen, Setup setup, Warnings warnings) {
    double limit = greatestTauOfMame(setup.lattice());
    if (chosen.equals(Optional.of(Schemes.nearWallMame()))
        && setup.isWide()
        && setup.geometry().has(Treatment::setsNodes)
        && setup.tau() > limit) {
      warnings.add(
          String.format(
              "tau is %s, and Schemes.nearWallMame() may be unstable above %s; leave the near-wall"
                  + " scheme to the builder, or use Schemes.nearWallCaseA()",
              setup.tau(), limit));
    }
  }
}
