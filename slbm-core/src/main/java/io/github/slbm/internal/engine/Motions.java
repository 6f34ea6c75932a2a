package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Moves the bodies of a domain from step to step, and refuses what the grid cannot follow. */
public final class Motions {
  private final List<Body> bodies;
  private final List<Mover> movers;
  private final List<Block> blocks;
  private final Ranks ranks;
  private final Scales scales;
  private final LongSupplier step;

  Motions(Geometry geometry, List<Block> blocks, Ranks ranks, LongSupplier step) {
    this.blocks = blocks;
    this.ranks = ranks;
    this.step = step;
    bodies = geometry.bodies().stream().filter(Body::moves).toList();
    movers = geometry.movers();
    scales = geometry.scales;
  }

  /** Finds the velocities of the coming step. */
  public void plan() {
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
            blocks.stream()
                .mapToDouble(block -> block.meters.surfaceSpeed(body))
                .reduce(mover.velocity().length(), Math::max));
    if (!(top <= Mover.GREATEST_SPEED * (1 + 1e-9))) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would move at %.3g cells a step%s at %s, and the grid can follow %s; lower the"
                  + " lattice speed, which shortens the time step, and let the path make no jumps",
              mover,
              top,
              scales.si().isPresent()
                  ? ", or " + scales.describe(Quantity.VELOCITY, top) + ","
                  : "",
              scales.describeStep(step.getAsLong()),
              Mover.GREATEST_SPEED));
    }
  }

  void advance() {
    for (int n = 0; n < movers.size(); n++) {
      movers.get(n).advance();
    }
  }

  /** Returns the moving body that the builder was given as a shape. */
  public Body of(Shape given) {
    return bodies.stream()
        .filter(body -> body.given().equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    given
                        + " is no moving body of this simulation; pass the shape that movingBody"
                        + " was given"));
  }

  /** Gives a body its velocities, or else throws and changes nothing. */
  void drive(Body body, Vec velocity, Vec spin) {
    Mover mover = body.mover().orElseThrow();
    if (mover.followsPath()) {
      throw new IllegalArgumentException(
          mover
              + " follows its path; to drive it, give movingBody a Pose in place of the function");
    }
    Vec lastVelocity = mover.velocity();
    Vec lastSpin = mover.spin();
    mover.drive(velocity, spin);
    try {
      check(body);
    } catch (IllegalArgumentException e) {
      mover.drive(lastVelocity, lastSpin);
      throw e;
    }
  }
}
