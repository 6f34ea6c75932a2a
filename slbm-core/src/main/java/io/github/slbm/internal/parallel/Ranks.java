package io.github.slbm.internal.parallel;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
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

  /** Returns the nodes that a rank owns. */
  public Box boxOf(int ofRank, Grid grid) {
    long layers = grid.layers();
    return grid.box()
        .with(
            grid.layerAxis(),
            (int) (layers * ofRank / count),
            (int) (layers * (ofRank + 1) / count));
  }

  /**
   * Returns those, and the next ones where another rank follows: all that an interpolation between
   * the rank's nodes reads. Across a periodic face they lie beyond the grid.
   */
  public Box pieceOf(int ofRank, Grid grid) {
    Box box = boxOf(ofRank, grid);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (box.size(axis) < grid.size(axis) && grid.contains(box.high().get(axis), axis)) {
        box = box.with(axis, box.low().get(axis), box.high().get(axis) + 1);
      }
    }
    return box;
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
    double[] values = {value};
    keepGreatest(values);
    return values[0];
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

  /** Gives every rank the values of all, in the order of the ranks. */
  public double[] joined(double[] own) {
    double[] counts = new double[count];
    counts[rank] = own.length;
    sum(counts);
    double[] all = new double[(int) Arrays.stream(counts).sum()];
    Arrays.fill(all, -0.0);
    System.arraycopy(own, 0, all, (int) Arrays.stream(counts, 0, rank).sum(), own.length);
    sum(all);
    return all;
  }
}
