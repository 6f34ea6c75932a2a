package io.github.slbm.internal.engine;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.Optional;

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

  /** Returns the first layer of a rank, or the number of layers for the rank after the last. */
  public int firstLayer(int ofRank, int layers) {
    return (int) ((long) layers * ofRank / count);
  }

  public void sum(double[] values) {
    if (!isAlone()) {
      transport.orElseThrow().sum(values);
    }
  }

  /** Gives every rank the values of the one that owns them. */
  public void broadcast(double[] values, boolean owner) {
    if (!owner) {
      Arrays.fill(values, -0.0); // x + (−0) is x, even for x = ±0
    }
    sum(values);
  }

  /**
   * Gives every rank the values of the one with the greatest first value, and the lowest number.
   */
  public void keepGreatest(double[] values) {
    if (isAlone()) {
      return;
    }
    double[] keys = new double[count];
    keys[rank] = values[0];
    sum(keys);
    int winner = 0;
    for (int other = 1; other < count; other++) {
      winner = Double.compare(keys[other], keys[winner]) > 0 ? other : winner;
    }
    broadcast(values, winner == rank);
  }

  /** Gives every rank the node of the first that has one. */
  public Optional<Offset> first(Optional<Offset> own) {
    if (isAlone()) {
      return own;
    }
    Offset node = own.orElse(Offset.ZERO);
    double[] values = {own.isPresent() ? 1 : 0, node.x(), node.y(), node.z()};
    keepGreatest(values);
    return values[0] == 0
        ? Optional.empty()
        : Optional.of(new Offset((int) values[1], (int) values[2], (int) values[3]));
  }

  void exchange(double[] outgoing, int destination, double[] incoming, int source) {
    transport.orElseThrow().exchange(outgoing, destination, incoming, source);
  }

  /** Ends the job after a failure that the other ranks cannot know of. */
  public void abort(Throwable cause) {
    if (!isAlone()) {
      transport.orElseThrow().abort(cause);
    }
  }
}
