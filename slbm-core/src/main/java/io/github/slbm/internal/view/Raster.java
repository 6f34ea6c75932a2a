package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Evenly spaced points in the middle plane of z, on the builder's grid.
 *
 * @param first the point at the lower left
 * @param stride the distance between them
 * @param finest the last level that is read
 */
public record Raster(Vec first, double stride, int columns, int rows, int finest) {
  /** Returns each n-th node of the builder's grid. */
  public static Raster ofNodes(Fields fields, int skip) {
    return new Raster(
        Vec.of(Offset.along(2, fields.size(2) / 2)),
        skip,
        (fields.size(0) + skip - 1) / skip,
        (fields.size(1) + skip - 1) / skip,
        0);
  }

  /**
   * Returns at most some points along each axis, around one level. They are as close as the finest
   * cells, if they can be.
   */
  public static Raster around(LiveFields fields, int level, int most) {
    if (fields.levels() == 0) {
      return ofNodes(fields, (Math.max(fields.size(0), fields.size(1)) + most - 1) / most);
    }
    Level framed = fields.level(level).level();
    Box box = frame(framed);
    double cell = framed.unit(Quantity.LENGTH);
    double stride = fields.level(fields.levels()).level().unit(Quantity.LENGTH);
    while (Math.max(box.size(0), box.size(1)) * cell > most * stride) {
      stride *= 2;
    }
    Vec first =
        framed
            .geometry
            .scales
            .onBuilder(Vec.of(box.low()))
            .plus((stride - cell) / 2, new Vec(1, 1, 0))
            .with(2, Math.floor(fields.size(2) / 2.0));
    return new Raster(
        first,
        stride,
        (int) Math.max(1, box.size(0) * cell / stride),
        (int) Math.max(1, box.size(1) * cell / stride),
        fields.levels());
  }

  /** Returns some points along the longer side of one level, from its first node on. */
  public static Raster across(LiveFields fields, int level, int points) {
    Level framed = fields.level(level).level();
    Box box = frame(framed);
    double perCell = (double) points / Math.max(box.size(0), box.size(1));
    return new Raster(
        framed.geometry.scales.onBuilder(Vec.of(box.low())),
        framed.unit(Quantity.LENGTH) / perCell,
        (int) Math.ceil(box.size(0) * perCell - 1e-9),
        (int) Math.ceil(box.size(1) * perCell - 1e-9),
        level);
  }

  private static Box frame(Level level) {
    return level.setup.boxes().stream().reduce(Box::joined).orElseThrow();
  }

  /**
   * Gives every rank a scalar field at the points as [y][x], from the finest level that has each.
   */
  public double[][] read(LiveFields fields, Field field, double inSolids) {
    fields.run().requireHealthy();
    return collect(
        fields,
        (view, row) -> {
          double[] values = view.gather(field, row);
          double[] solid = view.gather(Field.SOLID, row);
          Arrays.setAll(values, x -> solid[x] == 1 ? inSolids : values[x]);
          return values;
        });
  }

  /** Returns that level for each point. */
  public double[][] levels(LiveFields fields) {
    return collect(
        fields,
        (view, row) ->
            DoubleStream.generate(() -> view.level().number).limit(row.size(0)).toArray());
  }

  private double[][] collect(LiveFields fields, BiFunction<LevelView, Box, double[]> reader) {
    double[][] found = new double[rows][columns];

    for (int number = 0; number <= finest; number++) {
      LevelView view = fields.level(number);
      int[] xs = indices(view, 0, columns);
      int[] ys = indices(view, 1, rows);
      int z = indices(view, 2, 1)[0];
      for (Box box : view.level().setup.boxes()) {
        double[] values = {};
        for (int y = 0; y < rows; y++) {
          Box row = box.slice(1, ys[y]).slice(2, z);
          if (!row.isEmpty()) {
            values = y > 0 && ys[y] == ys[y - 1] ? values : reader.apply(view, row);
            for (int x = 0; x < columns; x++) {
              int place = xs[x] - row.low().x();
              found[y][x] = place >= 0 && place < values.length ? values[place] : found[y][x];
            }
          }
        }
      }
    }
    return found;
  }

  /** Returns the indices of the nodes in whose cells the points lie. */
  private int[] indices(LevelView view, int axis, int count) {
    return IntStream.range(0, count)
        .map(
            n ->
                (int)
                    Math.round(
                        view.level()
                            .geometry
                            .scales
                            .fromBuilder(first.plus(n * stride, Vec.of(Offset.along(axis, 1))))
                            .get(axis)))
        .toArray();
  }
}
