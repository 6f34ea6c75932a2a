package io.github.slbm.internal.engine;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.boundary.Mover;
import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.Locale;

/** Moves the bodies of a domain from step to step, and refuses what the grid cannot follow. */
public final class Motions {

  private final Domain domain;
  private final List<Mover> movers;

  Motions(Domain domain) {
    this.domain = domain;
    movers = domain.setup.geometry().movers();
    movers.forEach(mover -> mover.begin(domain.step()));
  }

  /** Finds the velocities of the coming step. */
  public void plan() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).plan(domain.step());
    }
  }

  /** Does that, and throws if one is too high. */
  public void check() {
    plan();
    for (int n = 0; n < movers.size(); n++) {
      check(movers.get(n));
    }
  }

  private void check(Mover mover) {
    double[] top = {mover.velocity().length()};
    for (Block block : domain.division.blocks()) {
      top[0] = Math.max(top[0], block.boundaries.moving.orElseThrow().topSpeed(mover));
    }
    domain.ranks.keepGreatest(top);
    if (!(top[0] <= Mover.GREATEST_SPEED * (1 + 1e-9))) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would move at %.3g cells a step at step %d, and the grid can follow %s; lower the"
                  + " lattice speed, which shortens the time step, and let the path make no jumps",
              mover,
              top[0],
              domain.step(),
              Mover.GREATEST_SPEED));
    }
  }

  void advance() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).advance();
    }
  }

  /** Returns the body that the builder was given as a shape. */
  public Mover of(Shape given) {
    return domain.setup.geometry().bodies().stream()
        .filter(body -> body.given().equals(given))
        .flatMap(body -> body.mover().stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    given
                        + " is no moving body of this simulation; pass the shape that movingBody"
                        + " was given"));
  }

  /** Gives a body its velocities, or else throws and changes nothing. */
  public void drive(Mover mover, Vec velocity, Vec spin) {
    if (mover.followsPath()) {
      throw new IllegalArgumentException(
          mover
              + " follows its path; to drive it, give movingBody a Pose in place of the function");
    }
    Vec lastVelocity = mover.velocity();
    Vec lastSpin = mover.spin();
    mover.drive(velocity, spin);
    try {
      check(mover);
    } catch (IllegalArgumentException e) {
      mover.drive(lastVelocity, lastSpin);
      throw e;
    }
    domain.unprepare();
  }
}
