package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Node;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.engine.Ranks;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** The mean of a field over time, at every node. A checkpoint does not hold it. */
public final class RunningAverage implements Observer {
  private final Field field;
  private final Map<Integer, double[]> sumsByLayer = new HashMap<>();
  private Grid grid;
  private long samples;

  RunningAverage(Field field) {
    this.field = Objects.requireNonNull(field, "field");
  }

  @Override
  public void observe(Fields fields) {
    Source source = Source.of(fields);
    source.requireHealthy();
    grid = source.domain.setup.grid();
    Ranks ranks = source.domain.ranks;
    // Interpolation and VTK pieces read one layer beyond a rank's own.
    int first = ranks.firstLayer(ranks.rank(), grid.layers());
    int end = ranks.firstLayer(ranks.rank() + 1, grid.layers());
    boolean goesOn = end < grid.layers() || (grid.isPeriodic(grid.layerAxis()) && !ranks.isAlone());
    PrimitiveIterator.OfInt layers = IntStream.rangeClosed(first, end).iterator();
    new LiveFields(source, false)
        .forEachLocalLayer(
            field,
            first,
            goesOn ? end + 1 : end,
            values -> {
              double[] sums =
                  sumsByLayer.computeIfAbsent(
                      layers.nextInt() % grid.layers(), layer -> new double[values.length]);
              Arrays.setAll(sums, n -> sums[n] + values[n]);
            });
    samples++;
  }

  /** {@return the number of states in the average} */
  public long samples() {
    return samples;
  }

  /** {@return the average so far, as a field of the observed simulation, to read or write} */
  public Field field() {
    String name = "mean_" + field.name();
    if (samples == 0) {
      throw new IllegalStateException(
          name + " has no samples yet; run the simulation that it observes");
    }
    return field.components(grid.dimensions()) == 1
        ? Field.scalar(name, field.quantity(), node -> mean(node, 0))
        : Field.vector(name, field.quantity(), this::mean);
  }

  private double mean(Node node, int component) {
    int within = node.index(0) + (grid.dimensions() == 3 ? node.index(1) * grid.size(0) : 0);
    return sumsByLayer
            .get(node.index(grid.layerAxis()))[
            within * field.components(grid.dimensions()) + component]
        / samples;
  }

  @Override
  public String toString() {
    return "RunningAverage[" + field + ", " + samples + " samples]";
  }
}
