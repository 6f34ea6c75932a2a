package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.seam.BlockSeams;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Moves the bodies of a level from step to step, and refuses what the grid cannot follow. */
final class Motions {
  private final List<Body> bodies;
  private final List<Mover> movers;
  private final Shares shares;
  private final Ranks ranks;
  private final Scales scales;
  private final boolean hasSeams;
  private final LongSupplier step;

  Motions(Setup setup, Shares shares, Ranks ranks, LongSupplier step) {
    Geometry geometry = setup.geometry();
    hasSeams = setup.nesting().hasSeams();
    this.shares = shares;
    this.ranks = ranks;
    this.step = step;
    bodies = geometry.bodies().stream().filter(Body::moves).toList();
    movers = geometry.movers();
    scales = geometry.scales;
  }

  /** Finds the velocities of the coming step. Several readers may ask at once. */
  synchronized void plan() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).plan(step.getAsLong());
    }
  }

  /** Does that, and throws if one is too high, or if a body is about to leave its level. */
  void check() {
    plan();
    for (int n = 0; n < bodies.size(); n++) {
      check(bodies.get(n));
      if (hasSeams) {
        checkPlace(bodies.get(n));
      }
    }
  }

  private void checkPlace(Body body) {
    if (ranks.greatest(shares.greatest(block -> block.seams.isReachedBy(body) ? 1 : 0)) > 0) {
      throw new IllegalArgumentException(
          String.format(
              "the moving body %s has come to the edge of a refined region at %s, with its position"
                  + " at %s, and cannot pass to another level; refine all of its way alike, with %s"
                  + " coarser cells to spare",
              body.given(),
              scales.describeStep(step.getAsLong()),
              scales.describe(body.mover().orElseThrow().placement().position()),
              BlockSeams.clearance(scales) + 1));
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

  /**
   * Changes the velocities of some bodies, and returns what undoes that; or else throws and changes
   * nothing.
   */
  Runnable drive(List<Body> driven, UnaryOperator<Vec> velocity, UnaryOperator<Vec> spin) {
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
    Runnable undo =
        () ->
            IntStream.range(0, all.size())
                .forEach(n -> all.get(n).drive(velocities.get(n), spins.get(n)));
    try {
      driven.forEach(this::check);
    } catch (IllegalArgumentException e) {
      undo.run();
      throw e;
    }
    return undo;
  }
}
