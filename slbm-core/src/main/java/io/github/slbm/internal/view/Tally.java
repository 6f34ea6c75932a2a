package io.github.slbm.internal.view;

import io.github.slbm.api.Node;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Sums over time at the nodes of a rank's piece of one level, under the name by which a checkpoint
 * keeps them. They lie in stretches along x, of which only those with fluid exist.
 */
public final class Tally implements RowSource.Reader {
  private static final int STRETCH = 64;

  /**
   * Works on the sums of some nodes along x, which begin at an index and have some nodes before
   * them in their row.
   */
  public interface Visitor {
    void visit(double[] sums, int index, int before, int count);
  }

  public final String name;
  public final int level;

  /** The sums of a node, which lie side by side. */
  public final int width;

  public long samples;

  /** The multiplier that takes a quantity from the units in which it was summed to the run's. */
  public ToDoubleFunction<Quantity> conversion = quantity -> 1;

  private final Grid grid;
  private final Box piece;

  /** By row and stretch; null where there is none. */
  private final double[][][] rows;

  public Tally(String name, int width, Level holder) {
    level = holder.number;
    this.name = name;
    this.width = width;
    grid = holder.setup.grid();
    piece = holder.division.piece();
    rows = new double[Math.multiplyExact(piece.size(1), piece.size(2))][][];
  }

  private int within(int index, int axis) {
    return grid.wrap(index - piece.low().get(axis), axis);
  }

  private int row(int y, int z) {
    return within(y, 1) + piece.size(1) * within(z, 2);
  }

  private double[] existing(int row, int stretch) {
    double[][] stretches = rows[row];
    return stretches == null ? null : stretches[stretch];
  }

  /** Blocks of two threads may meet within a stretch. */
  private synchronized double[] created(int row, int stretch) {
    if (rows[row] == null) {
      rows[row] = new double[(piece.size(0) - 1) / STRETCH + 1][];
    }
    if (rows[row][stretch] == null) {
      rows[row][stretch] = new double[width * Math.min(STRETCH, piece.size(0) - stretch * STRETCH)];
    }
    return rows[row][stretch];
  }

  /** Visits the sums of a row of nodes, and makes room for those that have none. */
  public void update(Offset first, int count, Visitor visitor) {
    visit(first, count, true, visitor);
  }

  private void visit(Offset first, int count, boolean creating, Visitor visitor) {
    int row = row(first.y(), first.z());
    int start = within(first.x(), 0);
    for (int x = start; x < start + count; ) {
      int some = Math.min(start + count - x, STRETCH - x % STRETCH);
      double[] sums = existing(row, x / STRETCH);
      if (sums != null || creating) {
        visitor.visit(
            sums != null ? sums : created(row, x / STRETCH), x % STRETCH * width, x - start, some);
      }
      x += some;
    }
  }

  @Override
  public void read(Block block, Offset first, int count, double[] values, int index) {
    readSolid(first, count, values, index);
    visit(
        first,
        count,
        false,
        (sums, from, before, some) ->
            System.arraycopy(sums, from, values, index + before * width, some * width));
  }

  @Override
  public void readSolid(Offset first, int count, double[] values, int index) {
    Arrays.fill(values, index, index + count * width, 0);
  }

  /** Returns one of a node's sums. */
  public double sum(Node node, int entry) {
    int x = within(index(node, 0), 0);
    double[] sums = existing(row(index(node, 1), index(node, 2)), x / STRETCH);
    return sums == null ? 0 : sums[x % STRETCH * width + entry];
  }

  private int index(Node node, int axis) {
    return level > 0 && node instanceof Cursor cursor ? cursor.ownIndex(axis) : node.index(axis);
  }

  /**
   * Takes the sums of another tally, each times its factor. Entries that it lacks count its
   * samples.
   */
  void takeOver(Tally other, double[] factors) {
    samples = other.samples;
    for (int row = 0; row < rows.length; row++) {
      for (int stretch = 0;
          other.rows[row] != null && stretch < other.rows[row].length;
          stretch++) {
        double[] sums = other.rows[row][stretch];
        if (sums != null) {
          Arrays.setAll(
              created(row, stretch),
              n ->
                  n % width < factors.length
                      ? factors[n % width] * sums[n / width * other.width + n % width]
                      : n % width < other.width
                          ? sums[n / width * other.width + n % width]
                          : (double) samples);
        }
      }
    }
  }

  public int dimensions() {
    return grid.dimensions();
  }

  public void clear() {
    Arrays.fill(rows, null);
    samples = 0;
  }
}
