package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Node;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import io.github.slbm.internal.view.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The mean of a field over time, at every node. The times at which a moving body covers a node are
 * left out. Checkpoints hold it: after a restart, an average of a field of the same name goes on
 * from there.
 */
public final class RunningAverage implements Observer {
  private final Field field;
  private final boolean withCovariances;

  /** By node: the sums of the components, and of their products 00, 10, 11, 20, 21, 22. */
  private Tally tally;

  /** Whether a node's last sum counts the samples in which no moving body covered it. */
  private boolean counts;

  private RunData run;
  private boolean discardsRestored;

  RunningAverage(Field field, boolean withCovariances) {
    this.field = Objects.requireNonNull(field, "field");
    this.withCovariances = withCovariances;
  }

  @Override
  public void init(Fields fields) {
    if (RunData.of(fields).equals(run)) {
      return;
    }
    run = RunData.of(fields);
    int components = field.components(fields.dimensions());
    List<Quantity> summed = new ArrayList<>(Collections.nCopies(components, field.quantity()));
    while (withCovariances && summed.size() < product(components, components, 0)) {
      summed.add(field.quantity().times(field.quantity()));
    }
    if (tally == null) {
      counts = !run.domain.setup.geometry().movers().isEmpty() && !field.equals(Field.SOLID);
      tally = new Tally(field.name(), summed.size() + (counts ? 1 : 0), run.domain);
    }
    run.keep(tally, summed);
    if (discardsRestored) {
      tally.clear();
      discardsRestored = false;
    }
  }

  private static int product(int components, int a, int b) {
    return components + a * (a + 1) / 2 + b;
  }

  @Override
  public void observe(Fields fields) {
    init(fields);
    run.requireHealthy();
    int components = field.components(fields.dimensions());
    LiveFields lattice = new LiveFields(run, false);
    Box piece = run.domain.division.piece();
    int axis = fields.dimensions() - 1;
    for (int layer = piece.low().get(axis); layer < piece.high().get(axis); layer++) {
      Box slice = piece.slice(axis, layer);
      double[] covered = counts ? lattice.covered(slice) : new double[0];
      lattice.forEachLocalLayer(
          field, slice, (values, index) -> add(values, covered, components, tally.layer(index)));
    }
    tally.samples++;
  }

  private void add(double[] values, double[] covered, int components, double[] sums) {
    for (int from = 0, to = 0; from < values.length; from += components, to += tally.width) {
      if (counts && covered[from / components] > 0) {
        continue;
      }
      if (counts) {
        sums[to + tally.width - 1]++;
      }
      for (int a = 0; a < components; a++) {
        sums[to + a] += values[from + a];
        for (int b = 0; withCovariances && b <= a; b++) {
          sums[to + product(components, a, b)] += values[from + a] * values[from + b];
        }
      }
    }
  }

  /** Forgets the states so far, and those of a checkpoint: to leave out the start, for instance. */
  public void reset() {
    discardsRestored = tally == null;
    if (tally != null) {
      tally.clear();
    }
  }

  /** {@return the number of states in the average} */
  public long samples() {
    return tally == null ? 0 : tally.samples;
  }

  /** {@return the average so far, as a field of the observed simulation, to read or write} */
  public Field field() {
    String name = "mean_" + field.name();
    return components() == 1
        ? Field.scalar(name, field.quantity(), node -> mean(node, 0))
        : Field.vector(name, field.quantity(), (node, component) -> mean(node, component));
  }

  /**
   * {@return the covariance of two components so far} For the velocity it is the Reynolds stress
   * ⟨u′v′⟩.
   *
   * @param first a component's number, from 0
   * @param second the same or another
   * @throws IllegalStateException unless this came from {@link Observers#statistics}
   */
  public Field covariance(int first, int second) {
    if (!withCovariances) {
      throw new IllegalStateException(
          "this average of " + field + " keeps no products; use Observers.statistics");
    }
    int components = components();
    int entry =
        product(
            components,
            Math.max(
                Require.index("first", first, components),
                Require.index("second", second, components)),
            Math.min(first, second));
    return Field.scalar(
        field.name() + "_covariance_" + first + second,
        field.quantity().times(field.quantity()),
        node -> {
          double covariance = mean(node, entry) - mean(node, first) * mean(node, second);
          return first == second
              ? Math.max(0, covariance)
              : covariance; // round-off may take a variance below 0
        });
  }

  private double mean(Node node, int entry) {
    return tally.sum(node, entry)
        / Math.max(1, counts ? tally.sum(node, tally.width - 1) : (double) tally.samples);
  }

  private int components() {
    if (samples() == 0) {
      throw new IllegalStateException(
          "mean_" + field.name() + " has no samples yet; run the simulation that it observes");
    }
    return field.components(tally.dimensions());
  }

  @Override
  public String toString() {
    return "RunningAverage[" + field + ", " + samples() + " samples]";
  }
}
