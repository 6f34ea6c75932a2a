package io.github.slbm.lsa;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Lowers t₄ from an unstable value, each time just far enough to tame the worst wave, until no wave
 * is left. Every value passed over has an unstable wave to show for it, so the end is the largest.
 *
 * <p>A wave is a wavevector followed by the direction of the flow, which need not be of length 1.
 */
final class T4Search {
  private static final double MARGIN = 2e-8;

  /**
   * The span of t₄ below t₂/3 in which the shortest shear wave can be stable, with room to spare.
   */
  private static final double SPAN = 0.5;

  private final Lattice lattice;
  private final int dimensions;
  private final double tau;
  private final double t3;
  private final double topSpeed;

  T4Search(Lattice lattice, double tau, double t3, double topSpeed) {
    this.lattice = lattice;
    dimensions = lattice.dimensions();
    this.tau = tau;
    this.t3 = t3;
    this.topSpeed = topSpeed;
  }

  OptionalDouble run() {
    double ceiling = (tau - 0.5) / 3 + 0.01; // above t₂/3, a shear wave with k = π grows at rest
    double t4 = ceiling;
    List<double[]> flows = flows();
    int clean = 0;
    for (int n = 0; clean < flows.size(); n = (n + 1) % flows.size()) {
      double speed = Directions.length(flows.get(n));
      Climb.Point worst = worstWave(t4, flows.get(n));
      clean = worst.height > 0 ? 0 : clean + 1;
      while (worst.height > 0) {
        OptionalDouble lower = tame(worst.at, speed, t4, ceiling - SPAN);
        if (lower.isEmpty()) {
          return lower;
        }
        t4 = lower.getAsDouble();
        worst = Climb.from(worst.at, 0.02, height(t4, speed));
      }
    }
    return OptionalDouble.of(t4);
  }

  /** Returns the flows to start from; by symmetry, those with descending components suffice. */
  private List<double[]> flows() {
    double[][] directions =
        dimensions == 2
            ? new double[][] {{1, 1}, {1, 0}, {1, 0.4}}
            : new double[][] {{1, 1, 1}, {1, 1, 0}, {1, 0, 0}, {1, 0.5, 0.25}};
    List<double[]> flows = new ArrayList<>();
    Arrays.stream(directions)
        .forEach(direction -> flows.add(Directions.times(topSpeed, Directions.unit(direction))));
    flows.add(Directions.times(0.5, flows.get(0)));
    flows.add(new double[dimensions]);
    return flows;
  }

  private Climb.Point worstWave(double t4, double[] flow) {
    double speed = Directions.length(flow);
    double[] direction =
        speed == 0 ? Arrays.copyOf(new double[] {1}, dimensions) : Directions.unit(flow);
    ToDoubleFunction<double[]> height = height(t4, speed);
    return ZoneSearch.peaks(new Amplification(lattice, update(t4), flow, false)::growth, dimensions)
        .stream()
        .limit(3)
        .map(
            peak -> DoubleStream.concat(Arrays.stream(peak.at), Arrays.stream(direction)).toArray())
        .map(wave -> Climb.from(wave, 0.05, height))
        .min(Climb.HIGHEST_FIRST)
        .orElseThrow();
  }

  private OptionalDouble tame(double[] wave, double speed, double unstable, double floor) {
    DoublePredicate stable = t4 -> height(t4, speed).applyAsDouble(wave) <= 0;
    for (double drop = MARGIN; unstable - drop > floor; drop *= 1.5) {
      if (stable.test(unstable - drop)) {
        return OptionalDouble.of(
            Bisection.edge(stable, unstable - drop, unstable, MARGIN) - MARGIN);
      }
    }
    return OptionalDouble.empty();
  }

  private ToDoubleFunction<double[]> height(double t4, double speed) {
    Update update = update(t4);
    return wave -> {
      double[] k = Arrays.copyOf(wave, dimensions);
      double[] flow =
          Directions.times(
              speed, Directions.unit(Arrays.copyOfRange(wave, dimensions, wave.length)));
      return ZoneSearch.weighted(new Amplification(lattice, update, flow, false).growth(k), k);
    };
  }

  private Update update(double t4) {
    return Schemes.rslbm(t3, t4).update(tau);
  }
}
