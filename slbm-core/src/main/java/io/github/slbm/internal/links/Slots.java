package io.github.slbm.internal.links;

import java.util.Arrays;
import java.util.BitSet;

/** The fields of some nodes, side by side, apart from the grid. They start at rest. */
public final class Slots {
  private final int[] cells;
  public final double[] values;
  private final int fields;

  public Slots(BitSet chosen, int fields) {
    this.fields = fields;
    cells = chosen.stream().toArray();
    values = new double[cells.length * fields];
    for (int slot = 0; slot < values.length; slot += fields) {
      values[slot] = 1;
    }
  }

  /** Returns the index of a cell's density, or a negative one. */
  public int of(int cell) {
    return Arrays.binarySearch(cells, cell) * fields;
  }
}
