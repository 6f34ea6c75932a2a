package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.view.Averaging;
import io.github.slbm.internal.view.RunData;
import io.github.slbm.internal.view.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The mean of a field over time, at every node of every level. The times at which a moving body
 * covers a node are left out. Checkpoints hold it: after a restart, an average of a field of the
 * same name goes on from there.
 */
public final class RunningAverage implements Observer {
  private final Field field;
  private final boolean withCovariances;

  /** Null until it observes. */
  private Averaging sums;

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
    while (withCovariances && summed.size() < Averaging.product(components, components, 0)) {
      summed.add(field.quantity().times(field.quantity()));
    }
    if (sums == null) {
      boolean counts =
          !run.domain.setup.geometry().movers().isEmpty() && !field.equals(Field.SOLID);
      sums =
          new Averaging(
              field,
              run.domain.levels().stream()
                  .map(level -> new Tally(field.name(), summed.size() + (counts ? 1 : 0), level))
                  .toList(),
              withCovariances,
              counts);
    }
    sums.tallies().forEach(tally -> run.keep(tally, summed));
    if (discardsRestored) {
      sums.tallies().forEach(Tally::clear);
      discardsRestored = false;
    }
  }

  @Override
  public void observe(Fields fields) {
    init(fields);
    run.requireHealthy();
    sums.sample(run);
  }

  /** Forgets the states so far, and those of a checkpoint: to leave out the start, for instance. */
  public void reset() {
    discardsRestored = sums == null;
    if (sums != null) {
      sums.tallies().forEach(Tally::clear);
    }
  }

  /** {@return the number of states in the average} */
  public long samples() {
    return sums == null ? 0 : sums.tallies().get(0).samples;
  }

  /** {@return the average so far, as a field of the observed simulation, to read or write} */
  public Field field() {
    String name = "mean_" + field.name();
    Field mean =
        components() == 1
            ? Field.scalar(name, field.quantity(), node -> sums.meanOfComponent(node, 0))
            : Field.vector(name, field.quantity(), sums::meanOfComponent);
    return field.isPure() ? mean.pure() : mean;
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
        Averaging.product(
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
                  sums.mean(node, entry) - sums.mean(node, first) * sums.mean(node, second);
              return first == second
                  ? Math.max(0, covariance)
                  : covariance; // round-off may take a variance below 0
            })
        .pure();
  }

  private int components() {
    if (samples() == 0) {
      throw new IllegalStateException(
          "mean_" + field.name() + " has no samples yet; run the simulation that it observes");
    }
    return field.components(sums.tallies().get(0).dimensions());
  }

  @Override
  public String toString() {
    return "RunningAverage[" + field + ", " + samples() + " samples]";
  }
}
