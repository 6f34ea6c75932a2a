package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.parallel.Ranks;
import java.util.Arrays;

/**
 * Keeps each scalar's level among its values, so that the digits of the state go to their
 * differences. A buoyant scalar has its reference as its level, which the kernels rely on.
 */
public final class ScalarLevels {
  private final Scalars scalars;
  private final Block[] blocks;
  private final Ranks ranks;

  /** By scalar: the least and the greatest value that it has been seen to have. */
  private final double[] least;

  private final double[] greatest;

  private final double[] range = new double[2];

  ScalarLevels(Scalars scalars, Block[] blocks, Ranks ranks) {
    this.scalars = scalars;
    this.blocks = blocks;
    this.ranks = ranks;
    least = new double[scalars.count()];
    greatest = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int n = 0; n < least.length; n++) {
      scalars.levels().setScalar(n, 0);
      moveTo(n, scalars.all().get(n).lifts() ? scalars.all().get(n).reference() : 0);
    }
  }

  /** Returns how far apart a scalar's values have been in this run. */
  public double rangeSeen(int number) {
    return Math.max(0, greatest[number] - least[number]);
  }

  /** Looks at the values that the state has now, and tells whether a level has moved. */
  public boolean follow() {
    boolean moved = false;
    for (int n = 0; n < least.length; n++) {
      range[0] = Double.POSITIVE_INFINITY;
      range[1] = Double.NEGATIVE_INFINITY;
      for (Block block : blocks) {
        widenRange(block, n);
      }
      moved |= cover(n, range[0], range[1]);
    }
    return moved;
  }

  private void widenRange(Block block, int number) {
    Box own = block.layout.owned;
    for (int layer = block.layout.first; layer < block.layout.end; layer++) {
      for (int row = 0; row < block.layout.grid.rows(); row++) {
        int start = block.layout.cell(own.low().x(), row, layer);
        for (int cell = start; cell < start + own.size(0); cell++) {
          if (!block.map.isSolid(cell)) {
            range[0] = Math.min(range[0], block.state.scalar(cell, number));
            range[1] = Math.max(range[1], block.state.scalar(cell, number));
          }
        }
      }
    }
  }

  /**
   * Moves a level to the middle of some values, if it lies further from them than they are apart.
   * Each rank gives the range of its own.
   */
  public boolean cover(int number, double ownLeast, double ownGreatest) {
    double low = -ranks.greatest(-ownLeast);
    double high = ranks.greatest(ownGreatest);
    double level = scalars.levels().scalar(number);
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
    double shift = scalars.levels().scalar(number) - level;
    scalars.levels().setScalar(number, level);
    for (Block block : blocks) {
      int start = scalars.field(number) * block.layout.fieldStride;
      for (int n = start; shift != 0 && n < start + block.layout.fieldStride; n++) {
        block.state.values.set(n, block.state.values.get(n) + shift);
      }
    }
  }
}
