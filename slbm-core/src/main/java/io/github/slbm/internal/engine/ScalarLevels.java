package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.parallel.Ranks;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps each scalar's level among its values, so that the digits of the state go to their
 * differences. A buoyant scalar has its reference as its level, which the kernels rely on.
 */
public final class ScalarLevels {
  private final Scalars scalars;
  private final List<Level> grids;
  private final Ranks ranks;

  /** By scalar: the least and the greatest value that it has been seen to have. */
  private final double[] least;

  private final double[] greatest;

  /** By thread: the least values that the scalars have now, and then the greatest. */
  private final double[][] ranges;

  private final Shares.Task widen = this::widenRanges;

  ScalarLevels(Scalars scalars, List<Level> grids, Ranks ranks) {
    this.scalars = scalars;
    this.grids = grids;
    ranges = new double[grids.get(0).shares.threads()][2 * scalars.count()];
    this.ranks = ranks;
    least = new double[scalars.count()];
    greatest = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int n = 0; n < least.length; n++) {
      scalars.datum().setScalar(n, 0);
      moveTo(n, scalars.all().get(n).lifts() ? scalars.all().get(n).reference() : 0);
    }
  }

  /** Returns how far apart a scalar's values have been in this run. */
  public double rangeSeen(int number) {
    return Math.max(0, greatest[number] - least[number]);
  }

  /** Looks at the values that the state has now, and tells whether a level has moved. */
  public boolean follow() {
    if (least.length == 0) {
      return false;
    }
    for (double[] range : ranges) {
      Arrays.fill(range, 0, least.length, Double.POSITIVE_INFINITY);
      Arrays.fill(range, least.length, range.length, Double.NEGATIVE_INFINITY);
    }
    for (int n = 0; n < grids.size(); n++) {
      grids.get(n).shares.forEach(widen);
    }
    boolean moved = false;
    for (int n = 0; n < least.length; n++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] range : ranges) {
        low = Math.min(low, range[n]);
        high = Math.max(high, range[least.length + n]);
      }
      moved |= cover(n, low, high);
    }
    return moved;
  }

  private void widenRanges(Block block, int thread) {
    Layout layout = block.layout;
    for (int n = 0; n < least.length; n++) {
      double low = ranges[thread][n];
      double high = ranges[thread][least.length + n];
      for (int layer = layout.first; layer < layout.end; layer++) {
        for (int row = 0; row < layout.rows(); row++) {
          int start = layout.rowStart(row, layer);
          for (int cell = start; cell < start + layout.owned.size(0); cell++) {
            if (!block.map.isSolid(cell)) {
              low = Math.min(low, block.state.scalar(cell, n));
              high = Math.max(high, block.state.scalar(cell, n));
            }
          }
        }
      }
      ranges[thread][n] = low;
      ranges[thread][least.length + n] = high;
    }
  }

  /**
   * Moves a level to the middle of some values, if it lies further from them than they are apart.
   * Each rank gives the range of its own.
   */
  public boolean cover(int number, double ownLeast, double ownGreatest) {
    double low = -ranks.greatest(-ownLeast);
    double high = ranks.greatest(ownGreatest);
    double level = scalars.datum().scalar(number);
    if (!Double.isFinite(high - low)) {
      return false;
    }
    least[number] = Math.min(least[number], low);
    greatest[number] = Math.max(greatest[number], high);
    boolean moves =
        (level < 2 * low - high || level > 2 * high - low) && !scalars.all().get(number).lifts();
    if (moves) {
      moveTo(number, (low + high) / 2);
    }
    return moves;
  }

  /** Changes a level and the stored numbers alike. The ghosts are then to be filled again. */
  public void moveTo(int number, double level) {
    double shift = scalars.datum().scalar(number) - level;
    scalars.datum().setScalar(number, level);
    if (shift != 0) {
      grids.forEach(
          grid ->
              grid.shares.forEach(
                  (block, thread) -> block.state.raise(scalars.field(number), shift)));
    }
  }
}
