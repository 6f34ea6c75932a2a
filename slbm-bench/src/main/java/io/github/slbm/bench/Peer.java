package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.api.Precision;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workload on one thread beside another program, with which it takes turns. */
public final class Peer {
  private static final int ROUNDS = 7;
  private static final int TURNS_PER_ROUND = 5;
  private static final Pattern RATE = Pattern.compile("mlups=([0-9]+(\\.[0-9]+)?)");

  private Peer() {}

  /**
   * Takes a workload, and a command that prints {@code mlups=} and its rate. Prints the median of
   * that rate, and of ours over it in each precision.
   */
  public static void main(String[] args) throws IOException {
    Workload workload = Workload.valueOf(args[0]);
    List<String> command = Arrays.asList(args).subList(1, args.length);
    rateOf(command); // a wrong command fails before the long warm-up
    try (Simulation single = workload.start(Backend.VECTOR, Precision.SINGLE, 1);
        Simulation twice = workload.start(Backend.VECTOR, Precision.DOUBLE, 1)) {
      Workload.warmUp(single);
      Workload.warmUp(twice);
      double[] theirs = new double[ROUNDS];
      double[] ofSingle = new double[ROUNDS];
      double[] ofDouble = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        theirs[round] = rateOf(command);
        ofSingle[round] = rateOf(single) / theirs[round];
        ofDouble[round] = rateOf(twice) / theirs[round];
      }
      System.out.printf(
          Locale.ROOT,
          "it has %.0f MLUPS; ours over that is %.2f in single precision, and %.2f in double",
          Duel.median(theirs),
          Duel.median(ofSingle),
          Duel.median(ofDouble));
    }
  }

  private static double rateOf(Simulation simulation) {
    double[] rates = new double[TURNS_PER_ROUND];
    Arrays.setAll(rates, turn -> 1e3 * Duel.rate(simulation, simulation::step));
    return Duel.median(rates);
  }

  private static double rateOf(List<String> command) throws IOException {
    Matcher found = RATE.matcher(Processes.output(command));
    if (!found.find()) {
      throw new IOException(command + " has printed no rate; let it print one as mlups=123");
    }
    return Double.parseDouble(found.group(1));
  }
}
