package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Searches for the parameters at which a scheme is stable. */
public final class Tuner {
  private static final double LEAST_EXCESS = 1e-5;
  private static final double GREATEST_EXCESS = 4.5;
  private static final int TAU_SAMPLES = 40;

  private Tuner() {}

  /**
   * {@return the widest range of τ in which a scheme is stable, if there is one}
   *
   * @param lattice the lattice
   * @param scheme the scheme
   * @param velocity the uniform flow, one component for each dimension
   */
  public static Optional<TauRange> stableTauRange(
      Lattice lattice, Scheme scheme, double... velocity) {
    DoublePredicate stable =
        tau ->
            StabilityAnalysis.of(lattice, scheme, tau).withVelocity(velocity).verdict().isStable();
    double[] taus = new double[TAU_SAMPLES + 1];
    Arrays.setAll(
        taus, n -> 0.5 + LEAST_EXCESS + GREATEST_EXCESS * Math.pow((double) n / TAU_SAMPLES, 3));
    List<TauRange> ranges = new ArrayList<>();
    double least = 0.5;
    boolean wasStable = stable.test(taus[0]);
    for (int n = 1; n < taus.length; n++) {
      boolean isStable = stable.test(taus[n]);
      if (isStable && !wasStable) {
        least = Bisection.edge(stable, taus[n], taus[n - 1], 1e-6);
      } else if (wasStable && !isStable) {
        ranges.add(new TauRange(least, Bisection.edge(stable, taus[n - 1], taus[n], 1e-6)));
      }
      wasStable = isStable;
    }
    if (wasStable) {
      ranges.add(new TauRange(least, 0.5 + GREATEST_EXCESS));
    }
    return ranges.stream()
        .max(Comparator.comparingDouble(range -> range.greatest() - range.least()));
  }

  /**
   * {@return the largest t₄, and so the least damping, with which RSLBM is stable; empty if none
   * is} It holds for flows up to a speed in any direction, and is within 1e-7 of the edge.
   *
   * @param lattice the lattice
   * @param tau the relaxation time
   * @param t3 the scheme's t₃, as a rule 0
   * @param topSpeed the highest speed in the flow
   */
  public static OptionalDouble largestStableT4(
      Lattice lattice, double tau, double t3, double topSpeed) {
    Require.tau(tau);
    Require.finite("t3", t3);
    if (topSpeed != 0) {
      Require.positive("topSpeed", topSpeed);
    }
    return new T4Search(lattice, tau, t3, topSpeed).run();
  }
}
