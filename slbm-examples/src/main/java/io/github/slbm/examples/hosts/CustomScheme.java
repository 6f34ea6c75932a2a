package io.github.slbm.examples.hosts;

import io.github.slbm.Diagnostics;
import io.github.slbm.Simulation;
import io.github.slbm.TaylorMatching;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import io.github.slbm.lsa.StabilityAnalysis;
import java.util.Random;
import java.util.stream.Stream;

/** A scheme of one's own: tuned, analysed, and then run like any other. */
public final class CustomScheme {
  private CustomScheme() {}

  /** RSLBM's predictor with a cheaper corrector of second order. */
  public static Scheme scheme(double t4) {
    Scheme scheme =
        tau ->
            Update.predictor(
                    TaylorMatching.stencil(1, -1, 0.5, 0, 0),
                    TaylorMatching.stencil(1, -1, tau - 0.5, 0, t4))
                .withCorrector(Term.difference(tau - 1, 1, 2).of(Term.State.CHANGE));
    return scheme.named("short corrector, t4=" + t4);
  }

  /** Returns the least damped of some candidates that the analysis finds stable. */
  public static Scheme firstStable(double tau, double speed) {
    return Stream.of(0.0, -0.001, -0.01, -0.03, -0.06)
        .map(CustomScheme::scheme)
        .filter(
            candidate ->
                StabilityAnalysis.of(Lattice.D2Q9, candidate, tau)
                    .withVelocity(speed, 0)
                    .verdict()
                    .isStable())
        .findFirst()
        .orElseThrow();
  }

  /** Returns a uniform flow with noise on it, which a stable scheme damps. */
  public static Simulation noisyFlow(Scheme scheme, double tau, double speed) {
    double[] density = new Random(1).doubles(64 * 64, 0.999, 1.001).toArray();
    return Simulation.on(Lattice.D2Q9, 64, 64)
        .tau(tau)
        .scheme(scheme)
        .initial(Field.DENSITY, density)
        .initial(Field.VELOCITY, (x, y, z) -> speed, (x, y, z) -> 0)
        .build();
  }

  public static void main(String[] args) {
    try (Simulation flow = noisyFlow(firstStable(0.501, 0.1), 0.501, 0.1)) {
      flow.step(5000);
      System.out.println(flow + ": enstrophy " + Diagnostics.enstrophy(flow.fields()));
    }
  }
}
