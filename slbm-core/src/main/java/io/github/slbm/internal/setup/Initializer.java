package io.github.slbm.internal.setup;

import io.github.slbm.api.Field;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.checkpoint.Restart;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.view.Assignment;
import java.util.List;
import java.util.function.Consumer;

/** Puts values into a domain, and leaves it ready to step. */
public final class Initializer {
  private Initializer() {}

  static Domain start(List<Setup> setups, Ranks ranks, List<Assignment> assignments) {

    return filled(new Domain(setups, ranks, 0), domain -> start(domain, assignments));
  }

  /** The assignments give what the file may not hold. */
  static Domain restart(
      List<Setup> setups, Ranks ranks, Restart checkpoint, List<Assignment> assignments) {
    return filled(
        new Domain(setups, ranks, checkpoint.step()),
        domain -> {
          assignments.forEach(assignment -> assignment.write(domain));
          restart(domain, checkpoint);
        });
  }

  /** Leaves no thread behind if the values are refused. */
  private static Domain filled(Domain domain, Consumer<Domain> filling) {
    try {
      filling.accept(domain);
      return domain;
    } catch (RuntimeException | Error e) {
      domain.close();
      throw e;
    }
  }

  private static void start(Domain domain, List<Assignment> assignments) {
    assignments.forEach(assignment -> assignment.write(domain));
    if (assignments.stream().anyMatch(Assignment::setsDensityItself)) {
      domain.pressureLevel.adoptDensity(domain.totals().meanDensity());
    }
    share(domain);
    domain.initTreatments();
    domain.impose();
    Totals totals = domain.totals();
    Scales scales = domain.setup.geometry().scales;
    if (!totals.isHealthy()) {
      throw new IllegalArgumentException(
          String.format(
              "the speed at node %s is %s at the start; %s",
              domain.setup.geometry().describe(totals.worstNode()),
              scales.describe(Quantity.VELOCITY, totals.mach() / Math.sqrt(3)),
              scales.adviceOnSpeeds()));
    }
    if (totals.mass() == 0) {
      throw new IllegalArgumentException(
          "the bodies fill the whole grid; a shape's distance must be positive in the fluid");
    }
    domain.keepMass(totals.mass());
  }

  /**
   * The boundary nodes are restored as they were, so nothing is imposed unless the levels are
   * others.
   */
  private static void restart(Domain domain, Restart checkpoint) {
    double kept = checkpoint.load(domain);
    share(domain);
    domain.initTreatments();
    if (!checkpoint.hasSameLevels()) {
      domain.impose();
    }
    domain.keepMass(kept > 0 ? kept : domain.totals().mass());
    if (kept > 0
        && domain.keptMass() == 0
        && domain.setup.restoreMass()
        && !domain.setup.geometry().isOpen()) {
      domain.scale(kept / domain.totals().mass()); // the file's walls leaked, and these do not
    }
  }

  public static void replace(Domain domain, Assignment assignment) {
    assignment.requireSettable(domain.setup);
    assignment.check(domain);
    assignment.write(domain);
    int scalar = domain.setup.scalars().numberOf(assignment.field());
    if (scalar >= 0) {
      domain.clearAccounts(scalar);
    }
    Content content = assignment.content(domain.setup);
    if (content != Content.VALUES) {
      domain.share(content);
      return;
    }
    domain.impose();
    if (assignment.field().equals(Field.DENSITY)) {
      domain.keepMass(domain.totals().mass());
    }
  }

  private static void share(Domain domain) {
    domain.share(Content.VALUES);
    if (domain.levels().stream().anyMatch(level -> level.setup.rheology().varies())) {
      domain.share(Content.VISCOSITY);
    }
    if (domain.setup.scalars().all().stream().anyMatch(Scalar::hostSource)) {
      domain.share(Content.SOURCE);
    }
    if (domain.setup.forcing().hostOwned()) {
      domain.share(Content.FORCE);
    }
  }
}
