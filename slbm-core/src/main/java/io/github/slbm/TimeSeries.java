package io.github.slbm;

import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import io.github.slbm.internal.io.SeriesFile;
import io.github.slbm.internal.io.Text;
import io.github.slbm.internal.view.RunData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers recorded as a simulation runs. {@link Observers} makes them. */
public final class TimeSeries implements Observer {
  private static final Pattern STEP = Pattern.compile("^(\\d{1,18}),");

  private final List<String> names;
  private final Function<Fields, double[]> measure;
  private final List<double[]> rows = new ArrayList<>();
  private Optional<Path> file = Optional.empty();

  TimeSeries(List<String> names, Function<Fields, double[]> measure) {
    this.names = names;
    this.measure = measure;
  }

  /**
   * Also appends each row to a CSV file, after the step and the time. A restart goes on with the
   * rows up to its step; a run from step 0 starts the file anew.
   *
   * @param csv the file
   * @return this series
   */
  public TimeSeries savedTo(Path csv) {
    file = Optional.of(csv);
    return this;
  }

  @Override
  public void init(Fields fields) {
    if (file.isPresent() && fields.rank() == 0) {
      String header = "step,time," + Text.csvNames(names);
      Extensions.check(fields, file.get(), "CSV", "csv");
      AtomicFile.write(
          file.get(),
          header + String.join("", SeriesFile.linesUpTo(fields.step(), file.get(), header, STEP)));
    }
  }

  @Override
  public void observe(Fields fields) {
    double[] values = measure.apply(fields);
    Require.count("the measurement of " + names, values.length, names.size());
    double time = RunData.inSiIfKnown(fields).time();
    double[] row =
        DoubleStream.concat(DoubleStream.of((double) fields.step(), time), Arrays.stream(values))
            .toArray();
    rows.add(row);
    if (file.isPresent() && fields.rank() == 0) {
      SeriesFile.append(file.get(), Text.csvNumbers(row));
    }
  }

  /** {@return the times of the rows: in seconds if the simulation has units, and else in steps} */
  public double[] times() {
    return rows.stream().mapToDouble(row -> row[1]).toArray();
  }

  /**
   * {@return one of the recorded numbers, at each of the {@link #times}}
   *
   * @param column its position among the names, or a probe's component
   */
  public double[] values(int column) {
    Require.index("column", column, names.size());
    return rows.stream().mapToDouble(row -> row[2 + column]).toArray();
  }

  @Override
  public String toString() {
    return "TimeSeries[" + String.join(", ", names) + "; " + rows.size() + " rows]";
  }
}
