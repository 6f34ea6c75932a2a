package io.github.slbm.examples.flows;

import io.github.slbm.Observers;
import io.github.slbm.Schedule;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.TimeSeries;
import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Load;
import io.github.slbm.api.Shape;
import io.github.slbm.output.Plot;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The drag and lift coefficients of a body over time. */
final class Coefficients {
  /** The lift must fall this far below its mean before it counts as rising again. */
  private static final double LEAST_SWING = 0.02;

  private final Case size;
  private final Shape body;
  private final double scale;
  private final TimeSeries series = Observers.series(this::of, "drag", "lift");

  /** The area is that of the part of the body that the grid holds. */
  Coefficients(Case size, Shape body, double area) {
    this.size = size;
    this.body = body;
    scale = 2 / (size.speed() * size.speed() * area);
  }

  SimulationBuilder watch(SimulationBuilder builder) {
    return watch(builder, 0.02);
  }

  /** Takes the convective time between two samples. */
  SimulationBuilder watch(SimulationBuilder builder, double interval) {
    return builder.observe(Schedule.every(Math.max(1, size.steps(interval))), series);
  }

  /** Returns the drag and the lift now. */
  double[] of(Fields fields) {
    Load load = fields.loadOn(body);
    return new double[] {scale * load.force(0), scale * load.force(1)};
  }

  private double[] since(double step, double[] values) {
    return Arrays.copyOfRange(
        values,
        (int) Arrays.stream(series.times()).filter(time -> time < step).count(),
        values.length);
  }

  DoubleSummaryStatistics dragSince(double step) {
    return Arrays.stream(since(step, series.values(0))).summaryStatistics();
  }

  /** Returns the mean of the drag times a function of the step. */
  double weightedDragSince(double step, DoubleUnaryOperator weight) {
    double[] times = since(step, series.times());
    double[] drag = since(step, series.values(0));
    return IntStream.range(0, drag.length)
        .mapToDouble(n -> drag[n] * weight.applyAsDouble(times[n]))
        .average()
        .orElse(0);
  }

  DoubleSummaryStatistics liftSince(double step) {
    return Arrays.stream(since(step, series.values(1))).summaryStatistics();
  }

  /** Returns fD/U of the lift's rises through its mean, or 0 if no vortices are shed. */
  double strouhalSince(double step) {
    double[] times = since(step, series.times());
    DoubleSummaryStatistics range = liftSince(step);
    double[] lift =
        Arrays.stream(since(step, series.values(1)))
            .map(value -> value - range.getAverage())
            .toArray();
    // Turbulence would add crossings of its own.
    double swing = Math.max(LEAST_SWING, 0.1 * (range.getMax() - range.getMin()));
    DoubleSummaryStatistics crossings = new DoubleSummaryStatistics();
    boolean armed = false;
    for (int n = 1; n < lift.length; n++) {
      armed |= lift[n - 1] < -swing;
      if (armed && lift[n] >= 0) {
        crossings.accept(times[n] - (times[n] - times[n - 1]) * lift[n] / (lift[n] - lift[n - 1]));
        armed = false;
      }
    }
    return crossings.getCount() < 2
        ? 0
        : (crossings.getCount() - 1)
            / (crossings.getMax() - crossings.getMin())
            * size.length()
            / size.speed();
  }

  /** Leaves out the blow of the start, which would take up the whole scale. */
  void plot(String title, Path folder) {
    double from =
        Math.min((double) size.steps(1), Arrays.stream(series.times()).max().orElse(0) / 10);
    double[] times =
        Arrays.stream(since(from, series.times()))
            .map(step -> step * size.speed() / size.length())
            .toArray();
    Plot.of(title, "t U/D", "coefficient")
        .line("drag", times, since(from, series.values(0)))
        .line("lift", times, since(from, series.values(1)))
        .write(folder.resolve("forces.svg"));
  }

  /**
   * Adds the means since a step, or with no sample the values now. The published drag may be NaN.
   */
  Table addMeans(Table table, Fields fields, double step, double publishedDrag) {
    DoubleSummaryStatistics drag = dragSince(step);
    double[] means =
        drag.getCount() > 0
            ? new double[] {drag.getAverage(), liftSince(step).getAverage()}
            : of(fields);
    return table
        .relative("drag", "%.4f", means[0], publishedDrag)
        .add("lift", "%.4f", means[1])
        .add("drag_range", "%.4f", drag.getCount() > 0 ? drag.getMax() - drag.getMin() : 0);
  }

  /** Writes the results on the body's surface. */
  void writeSurface(Fields fields, Path folder) {
    BodySurface surface = fields.surfaceOf(body);
    Vtk.write(surface, folder.resolve("surface.vtp"));
    Png.write(surface, folder.resolve("surface-pressure.png"), Field.PRESSURE);
  }
}
