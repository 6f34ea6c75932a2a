package io.github.slbm.internal.parallel;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The processes that share a simulation, and the collective operations built on their transport.
 */
public final class Ranks {
  private final Optional<Transport> transport;
  private final int rank;
  private final int count;

  public Ranks(Optional<Transport> transport) {
    this.transport = transport;
    count =
        (int) Require.atLeast("the transport's size", transport.map(Transport::size).orElse(1), 1);
    rank = Require.index("the transport's rank", transport.map(Transport::rank).orElse(0), count);
  }

  public int rank() {
    return rank;
  }

  public int count() {
    return count;
  }

  public boolean isAlone() {
    return count == 1;
  }

  public void sum(double[] values) {
    if (!isAlone()) {
      transport.orElseThrow().sum(values);
    }
  }

  /** Returns the sum of one number from each rank. */
  public double sum(double value) {
    double[] values = {value};
    sum(values);
    return values[0];
  }

  /** Returns the greatest of one number from each rank. */
  public double greatest(double value) {
    if (isAlone()) {
      return value;
    }
    double[] values = new double[count];
    Arrays.fill(values, -0.0);
    values[rank] = value;
    sum(values);
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Gives every rank the values of the one that owns them. */
  public void broadcast(double[] values, boolean owner) {
    if (!owner) {
      Arrays.fill(values, -0.0); // x + (−0) is x, even for x = ±0
    }
    sum(values);
  }

  /** Gives every rank the node that comes first in C order, among some from each. */
  public Optional<Offset> first(Stream<Offset> own) {
    double[] all =
        joined(own.min(Offset.C_ORDER).stream().flatMapToDouble(Offset::numbers).toArray());
    return IntStream.range(0, all.length / 3)
        .mapToObj(n -> Offset.at(all, 3 * n))
        .min(Offset.C_ORDER);
  }

  void exchange(double[] outgoing, double[] incoming, int partner) {
    transport.orElseThrow().exchange(outgoing, partner, incoming, partner);
  }

  /** Ends the job after a failure that the other ranks cannot know of. */
  public void abort(Throwable cause) {
    if (!isAlone()) {
      transport.orElseThrow().abort(cause);
    }
  }

  /** Gives every rank the values of all, in the order of the ranks. */
  public double[] joined(double[] own) {
    double[] counts = new double[count];
    counts[rank] = own.length;
    sum(counts);
    double[] all = new double[(int) Arrays.stream(counts).sum()];
    if (all.length == 0) {
      return all;
    }
    Arrays.fill(all, -0.0);
    System.arraycopy(own, 0, all, (int) Arrays.stream(counts, 0, rank).sum(), own.length);
    sum(all);
    return all;
  }
}
