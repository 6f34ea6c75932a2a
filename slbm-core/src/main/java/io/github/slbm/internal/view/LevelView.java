package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.GridBlock;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.List;
import java.util.function.Consumer;

/** Reads boxes of one level's nodes, in the units of a view. */
public record LevelView(LiveFields fields, Level level) {
  public double spacing() {
    return fields.spacing() * level.unit(Quantity.LENGTH);
  }

  /** Returns the coordinate of the nodes that have an index. */
  public double coordinate(int axis, int index) {
    return fields.origin(axis)
        + fields.spacing()
            * level.geometry.scales.onBuilder(Vec.of(Offset.along(axis, index))).get(axis);
  }

  /** Gives every rank a box of a field, in batches of whole rows. */
  public void forEachBatch(Field field, Box box, Consumer<double[]> action) {
    RowStream.ofAllRanks(level, checking(field, action)).pass(rows(field), box);
  }

  /** Does so for a box within this rank's piece, by itself. */
  public void forEachLocalBatch(Field field, Box box, Consumer<double[]> action) {
    RowStream.ofPiece(level, checking(field, action)).pass(rows(field), box);
  }

  private RowSource rows(Field field) {
    return Rows.of(level, field, fields.scale(field.quantity()));
  }

  private Consumer<double[]> checking(Field field, Consumer<double[]> action) {
    return values -> action.accept(fields.run().finite(values, field));
  }

  /** Gives every rank a box of a field, in one array. */
  public double[] gather(Field field, Box box) {
    long length = box.nodes() * field.components(fields.dimensions());
    if (length > Integer.MAX_VALUE - 16) {
      throw new IllegalArgumentException(
          field + " has " + length + " values, too many for an array; use forEachValue");
    }
    double[] values = new double[(int) length];
    copy(field, box, values);
    return values;
  }

  void copy(Field field, Box box, double[] destination) {
    int[] filled = {0};
    forEachBatch(
        field,
        box,
        values -> {
          fields
              .run()
              .forRanges(
                  values.length,
                  (from, to, thread) ->
                      System.arraycopy(values, from, destination, filled[0] + from, to - from));
          filled[0] += values.length;
        });
  }

  List<GridBlock> blocks() {
    return level.setup.boxes().stream().<GridBlock>map(box -> new LiveBlock(this, box)).toList();
  }

  private record LiveBlock(LevelView view, Box box) implements GridBlock {
    @Override
    public int size(int axis) {
      return box.size(Require.index("axis", axis, 3));
    }

    @Override
    public double spacing() {
      return view.spacing();
    }

    @Override
    public double origin(int axis) {
      return view.coordinate(Require.index("axis", axis, 3), box.low().get(axis));
    }

    @Override
    public double[] toArray(Field field) {
      return view.gather(field, box);
    }

    @Override
    public String toString() {
      return "GridBlock[level "
          + view.level.number
          + ", "
          + new Grid(view.fields.dimensions(), new Offset(size(0), size(1), size(2)), 0, false)
          + " nodes from "
          + new Vec(origin(0), origin(1), origin(2))
          + "]";
    }
  }
}
