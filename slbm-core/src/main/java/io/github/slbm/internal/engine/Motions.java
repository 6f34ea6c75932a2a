package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Moves the bodies of a domain from step to step, and refuses what the grid cannot follow. */
public final class Motions {
  private final List<Body> bodies;
  private final List<Mover> movers;
  private final Shares shares;
  private final Ranks ranks;
  private final Scales scales;
  private final LongSupplier step;

  Motions(Geometry geometry, Shares shares, Ranks ranks, LongSupplier step) {
    this.shares = shares;
    this.ranks = ranks;
    this.step = step;
    bodies = geometry.bodies().stream().filter(Body::moves).toList();
    movers = geometry.movers();
    scales = geometry.scales;
  }

  /** Finds the velocities of the coming step. Several readers may ask at once. */
  public synchronized void plan() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).plan(step.getAsLong());
    }
  }

  /** Does that, and throws if one is too high. */
  public void check() {
    plan();
    for (int n = 0; n < bodies.size(); n++) {
      check(bodies.get(n));
    }
  }

  private void check(Body body) {
    Mover mover = body.mover().orElseThrow();
    double top =
        ranks.greatest(
            Math.max(
                mover.velocity().length(),
                shares.greatest(block -> block.meters.surfaceSpeed(body))));
    if (!(top <= Mover.GREATEST_SPEED * (1 + 1e-9))) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would move at %.3g cells a step%s at %s, and the grid can follow %s; lower the"
                  + " lattice speed, which shortens the time step, and let the path make no"
                  + " jumps%s",
              mover,
              top,
              scales.si().isPresent()
                  ? ", or " + scales.describe(Quantity.VELOCITY, top) + ","
                  : "",
              scales.describeStep(step.getAsLong()),
              Mover.GREATEST_SPEED,
              mover.followsPath() || mover.weight().isPresent()
                  ? ""
                  : ". If you drive it by its load, that runs away for a light body; use"
                      + " freeBody"));
    }
  }

  void advance() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).advance();
    }
  }

  /** Changes the velocities of some bodies, or else throws and changes nothing. */
  void drive(List<Body> driven, UnaryOperator<Vec> velocity, UnaryOperator<Vec> spin) {
    List<Mover> all = driven.stream().map(body -> body.mover().orElseThrow()).toList();
    if (all.stream().allMatch(Mover::followsPath)) {
      throw new IllegalArgumentException(
          all.get(0)
              + " follows its path; to drive it, give movingBody a Pose in place of the function");
    }
    plan();
    List<Vec> velocities = all.stream().map(Mover::velocity).toList();
    List<Vec> spins = all.stream().map(Mover::spin).toList();
    all.stream()
        .filter(mover -> !mover.followsPath())
        .forEach(mover -> mover.drive(velocity.apply(mover.velocity()), spin.apply(mover.spin())));
    try {
      driven.forEach(this::check);
    } catch (IllegalArgumentException e) {
      IntStream.range(0, all.size())
          .forEach(n -> all.get(n).drive(velocities.get(n), spins.get(n)));
      throw e;
    }
  }
}
