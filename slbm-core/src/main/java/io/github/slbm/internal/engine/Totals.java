package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.TeamSums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The mass of the fluid and its worst node, counted at most once for each state. Each place counts
 * on its finest level, in cells of the builder's grid.
 */
public final class Totals {
  /** A scalar beyond this has run away, and will soon be more than a float holds. */
  public static final double GREATEST_SCALAR = 1e35;

  private final List<Level> levels;
  private final Ranks ranks;
  private final Census[] byThread;
  private final TeamSums sums;
  private final Shares.Task count;
  private final double[] total = new double[Census.SUMS];

  /** The severity, density, squared speed and coordinates of the worst node. */
  private final double[] worst = new double[6];

  private boolean valid;

  Totals(List<Level> levels) {
    this.levels = levels;
    ranks = levels.get(0).domain.ranks;
    byThread =
        Stream.generate(Census::new).limit(levels.get(0).shares.threads()).toArray(Census[]::new);
    sums = levels.get(0).shares.sums(Census.SUMS);
    count = (block, thread) -> byThread[thread].add(block, sums.of(thread));
  }

  void invalidate() {
    valid = false;
  }

  Totals current() {
    if (!valid) {
      Arrays.fill(total, 0);
      worst[0] = 0;
      for (int n = 0; n < levels.size(); n++) {
        add(levels.get(n));
      }
      valid = true;
    }
    return this;
  }

  private void add(Level level) {
    for (Census census : byThread) {
      census.severity = 0;
    }
    level.shares.forEach(count);
    double[] found = sums.totals(ranks);
    for (int n = 0; n < total.length; n++) {
      total[n] += level.volume() * found[n];
    }
    Census all = byThread[0];
    for (Census census : byThread) {
      all.note(census.worstBlock, census.worstCell, census.severity);
    }
    double severity = ranks.greatest(all.severity);
    if (severity > worst[0]) {
      worst[0] = severity;
      if (!isHealthy()) {
        describe(all, level.geometry.scales);
      }
    }
  }

  private void describe(Census own, Scales scales) {
    Optional<Offset> candidate =
        own.severity == worst[0]
            ? Optional.of(own.worstBlock.layout.node(own.worstCell))
            : Optional.empty();
    Offset node = ranks.first(candidate.stream()).orElseThrow();
    boolean owns = candidate.equals(Optional.of(node));
    if (owns) {
      State state = own.worstBlock.state;
      worst[1] = state.get(own.worstCell, 0);
      worst[2] = squaredMomentum(state, own.worstCell) / (worst[1] * worst[1]);
      System.arraycopy(Vec.of(scales.onBuilder(node)).toArray(), 0, worst, 3, 3);
    }
    ranks.broadcast(worst, owns);
  }

  private static double squaredMomentum(State state, int cell) {
    double x = state.get(cell, 1);
    double y = state.get(cell, 2);
    double z = state.layout.grid.dimensions() == 3 ? state.get(cell, 3) : 0;
    return x * x + y * y + z * z;
  }

  /** Nodes count as full while a body covers them, so that its steps leave the sum alone. */
  public double mass() {
    return total[Census.MASS] + total[Census.COVERED];
  }

  public double meanDensity() {
    return total[Census.MASS] / total[Census.NODES];
  }

  /** Returns the root of the mean of (ρ − 1)², as it is stored. */
  public double densityExcess() {
    return Math.sqrt(total[Census.SQUARES] / total[Census.NODES]);
  }

  public double fluidNodes() {
    return total[Census.NODES];
  }

  /** Returns the multiplier of the fluid's densities that gives a mass. */
  double factorFor(double mass) {
    return (mass - total[Census.COVERED]) / total[Census.MASS];
  }

  /** Tells whether every density is positive and every speed below the limit. */
  public boolean isHealthy() {
    return worst[0] <= Census.SQUARED_SPEED_LIMIT;
  }

  /** Returns the highest Mach number of a healthy state, or else that of the worst node. */
  public double mach() {
    return Math.sqrt(3 * (isHealthy() ? worst[0] : worst[2]));
  }

  /** Returns the builder's node at the worst place of a state that is not healthy. */
  public Offset worstNode() {
    return new Offset((int) worst[3], (int) worst[4], (int) worst[5]);
  }

  public double worstDensity() {
    return worst[1];
  }
}
