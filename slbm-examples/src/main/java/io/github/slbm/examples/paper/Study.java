package io.github.slbm.examples.paper;

import io.github.slbm.Simulation;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Flow;
import io.github.slbm.output.Csv;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Where a study writes, and how hard it works.
 *
 * @param full whether to add the fine meshes
 * @param mesh the one cavity mesh to run, in place of the usual ones
 */
public record Study(Path folder, int threads, boolean full, OptionalInt mesh) {
  Simulation start(Flow flow, Scheme scheme) {
    return flow.setUp().scheme(scheme).threads(threads).build();
  }

  /** Saves columns of equal length. */
  void save(String file, Map<String, double[]> columns) {
    int length = columns.values().iterator().next().length;
    Csv.write(
        folder.resolve(file),
        List.copyOf(columns.keySet()),
        IntStream.range(0, length)
            .mapToObj(n -> columns.values().stream().mapToDouble(column -> column[n]).toArray())
            .toList());
  }

  void draw(String file, int columns, List<Plot> plots) {
    Plot.write(folder.resolve(file), columns, plots);
  }

  /** Returns the points from 0 to an end that bound a number of equal intervals. */
  static double[] evenly(double end, int intervals) {
    return IntStream.rangeClosed(0, intervals).mapToDouble(n -> end * n / intervals).toArray();
  }
}
