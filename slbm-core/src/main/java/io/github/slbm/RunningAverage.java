package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import io.github.slbm.internal.view.Tally;
import java.util.Objects;

/**
 * The mean of a field over time, at every node. Checkpoints hold it: after a restart, an average of
 * a field of the same name goes on from there.
 */
public final class RunningAverage implements Observer {
  private final Field field;
  private final boolean withCovariances;

  /** By node: the sums of the components, and of their products 00, 10, 11, 20, 21, 22. */
  private Tally tally;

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
    int width = withCovariances ? product(components, components, 0) : components;
    tally = run.keep(tally != null ? tally : new Tally(field.name(), width, run.domain));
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
    lattice.forEachLocalLayer(
        field,
        run.domain.division.piece(),
        (values, layer) -> add(values, components, tally.layer(layer)));
    tally.samples++;
  }

  private void add(double[] values, int components, double[] sums) {
    for (int from = 0, to = 0; from < values.length; from += components, to += tally.width) {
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
        ? Field.scalar(name, field.quantity(), node -> tally.mean(node, 0))
        : Field.vector(name, field.quantity(), (node, component) -> tally.mean(node, component));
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
          double covariance =
              tally.mean(node, entry) - tally.mean(node, first) * tally.mean(node, second);
          return first == second
              ? Math.max(0, covariance)
              : covariance; // round-off may take a variance below 0
        });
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
