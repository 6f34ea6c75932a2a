package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.io.Text;
import io.github.slbm.internal.view.RunData;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Ready observers. Those that write whole fields are in {@link io.github.slbm.output}. */
public final class Observers {
  private Observers() {}

  /**
   * {@return an observer that reports the step, the speed of the run and the highest Mach number}
   *
   * @param sink takes each line, on rank 0; {@code System.out::println}, for instance
   */
  public static Observer progress(Consumer<String> sink) {
    return new Progress(Objects.requireNonNull(sink, "sink"));
  }

  /**
   * {@return a time series of a field at a point, in the units of the set-up}
   *
   * @param field the field
   * @param position one coordinate for each dimension
   */
  public static TimeSeries probe(Field field, double... position) {
    double[] point = position.clone();
    return new TimeSeries(
        Text.columns(List.of(field), point.length), fields -> fields.sample(field, point));
  }

  /**
   * {@return a time series of any numbers}
   *
   * @param measure what to record of a state
   * @param names the names of those numbers
   */
  public static TimeSeries series(Function<Fields, double[]> measure, String... names) {
    return new TimeSeries(List.of(names), Objects.requireNonNull(measure, "measure"));
  }

  /**
   * {@return the running average of a field over the steps at which it is observed}
   *
   * @param field the field
   */
  public static RunningAverage average(Field field) {
    return new RunningAverage(field, false);
  }

  /**
   * {@return a running average that also gives covariances, such as Reynolds stresses}
   *
   * @param field the field
   */
  public static RunningAverage statistics(Field field) {
    return new RunningAverage(field, true);
  }

  private static final class Progress implements Observer {
    private final Consumer<String> sink;
    private long lastStep;
    private long lastNanos;

    Progress(Consumer<String> sink) {
      this.sink = sink;
    }

    @Override
    public void init(Fields fields) {
      lastStep = fields.step();
      lastNanos = System.nanoTime();
    }

    @Override
    public void observe(Fields fields) {
      double updates =
          (double) (fields.step() - lastStep) * RunData.of(fields).domain.updatesPerStep();
      double mlups = 1e3 * updates / Math.max(1, System.nanoTime() - lastNanos);
      double mach = RunData.of(fields).domain.totals().mach();
      if (updates > 0 && fields.rank() == 0) {
        sink.accept(
            String.format(
                Locale.ROOT, "step %d: %.0f MLUPS, Mach %.3f", fields.step(), mlups, mach));
      }
      init(fields);
    }

    @Override
    public String toString() {
      return "progress";
    }
  }
}
