package io.github.slbm.output;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import io.github.slbm.internal.io.NumberSink;
import io.github.slbm.internal.io.Text;
import io.github.slbm.internal.io.Written;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Comma-separated values in UTF-8, with a header line and a point as the decimal mark. */
public final class Csv {
  /** The threads encode about this many lines at once, or a layer. */
  private static final int BATCH = 1 << 16;

  private Csv() {}

  /**
   * Writes a line for each node: its coordinates, then the fields.
   *
   * @param fields the state
   * @param file the file
   * @param written the fields to write; density and velocity if there are none
   */
  public static void write(Fields fields, Path file, Field... written) {
    List<Field> list = Written.orDefault(written);
    Grid grid = RunData.of(fields).domain.setup.grid();
    List<String> names = new ArrayList<>(List.of("x", "y", "z").subList(0, grid.dimensions()));
    names.addAll(Text.columns(list, grid.dimensions()));
    Extensions.check(fields, file, "CSV", "csv");
    AtomicFile.writeOnce(
        fields,
        file,
        out -> {
          NumberSink sink = new NumberSink(out);
          sink.putText(Text.csvNames(names));
          int layers = (int) Math.max(1, BATCH / grid.nodesPerLayer());
          for (int layer = 0; layer < grid.layers(); layer += layers) {
            writeLines(
                LiveFields.of(fields),
                grid.box().with(grid.layerAxis(), layer, Math.min(grid.layers(), layer + layers)),
                list,
                sink);
          }
          sink.flush();
        });
  }

  private static void writeLines(LiveFields fields, Box box, List<Field> list, NumberSink sink) {
    List<double[]> columns =
        list.stream().map(field -> fields.level(0).gather(field, box)).toList();
    Map<Integer, byte[]> parts = Collections.synchronizedMap(new TreeMap<>());
    RunData.of(fields)
        .forRanges(
            (int) box.nodes(),
            (from, to, thread) ->
                parts.put(
                    thread,
                    IntStream.range(from, to)
                        .mapToObj(n -> line(fields, box, columns, n))
                        .collect(Collectors.joining())
                        .getBytes(StandardCharsets.UTF_8)));
    parts.values().forEach(sink::putBytes);
  }

  private static String line(Fields fields, Box box, List<double[]> columns, int number) {
    Offset node = box.node(number);
    DoubleStream.Builder line = DoubleStream.builder();
    IntStream.range(0, fields.dimensions())
        .forEach(axis -> line.add(fields.origin(axis) + node.get(axis) * fields.spacing()));
    for (double[] values : columns) {
      int components = values.length / (int) box.nodes();
      Arrays.stream(values, number * components, (number + 1) * components).forEach(line);
    }
    return Text.csvNumbers(line.build().toArray());
  }

  /**
   * Writes a table. NaN, for a missing value, becomes an empty cell.
   *
   * @param file the file
   * @param columns the names of the columns
   * @param rows the rows, each with a number for every column
   */
  public static void write(Path file, List<String> columns, List<double[]> rows) {
    rows.forEach(row -> Require.count("a row", row.length, columns.size()));
    Extensions.check(file, "CSV", "csv");
    AtomicFile.write(
        file,
        Text.csvNames(columns) + rows.stream().map(Text::csvNumbers).collect(Collectors.joining()));
  }
}
