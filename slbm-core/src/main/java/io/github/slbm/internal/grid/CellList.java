package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Numbers;
import java.util.BitSet;

/** A set of cells that is quick to fill. */
public final class CellList {
  /** Pairs of the first cell of a run, and the cell after it. */
  private final int[] runs;

  public CellList(BitSet cells) {
    runs = Cells.runs(cells);
  }

  public boolean isEmpty() {
    return runs.length == 0;
  }

  /** Sets {@code array[origin + cell]}. */
  public void fill(Numbers array, int origin, double value) {
    fill(array, origin, value, 0, Integer.MAX_VALUE);
  }

  /** Does so for those of the cells that lie in {@code [from, to)}. */
  public void fill(Numbers array, int origin, double value, int from, int to) {
    for (int n = Cells.runFrom(runs, from); n < runs.length && runs[n] < to; n += 2) {
      array.fill(origin + Math.max(from, runs[n]), origin + Math.min(to, runs[n + 1]), value);
    }
  }
}
