package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.CellList;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import java.util.BitSet;

/**
 * Puts the fixed solid nodes to rest, but for those that are asleep. A walk subtracts what the
 * sweep read there.
 */
public final class Resting {
  private final State state;
  private final CellList swept;
  private final CellList around;

  Resting(State state, NodeMap map, Awake awake) {
    this.state = state;
    BitSet others = (BitSet) map.restingCells().clone();
    others.andNot(awake.asleep);
    BitSet written = written(state.layout);
    written.and(others);
    others.andNot(written);
    swept = new CellList(written);
    around = new CellList(others);
  }

  /** Returns the cells that the sweep writes, and that no periodic copy then replaces. */
  private static BitSet written(Layout layout) {
    BitSet cells = Cells.near(layout, 0);
    for (int layer = layout.first; !layout.grid.isPeriodic(0) && layer < layout.end; layer++) {
      cells.set(
          layout.cell(0, 0, layer),
          layout.cell(layout.grid.size(0), layout.grid.rows() - 1, layer));
    }
    return cells;
  }

  /**
   * Does so for the cells {@code [from, to)} that the sweep has just written, and so has in the
   * cache.
   */
  public void fillNext(int from, int to) {
    for (int field = 0; field < state.fields; field++) {
      swept.fill(
          state.values,
          state.nextOrigin() + field * state.layout.fieldStride,
          restOf(field),
          from,
          to);
    }
  }

  /** Does so for the cells that it leaves. */
  void fillAround() {
    fill(around);
  }

  void fillSwept() {
    fill(swept);
  }

  /** Does so for any cells. */
  void fill(CellList cells) {
    for (int field = 0; field < state.fields; field++) {
      cells.fill(state.values, state.index(0, field), restOf(field));
    }
  }

  /** Gives all of them a value in another array. */
  void fill(Numbers array, int origin, double value) {
    swept.fill(array, origin, value);
    around.fill(array, origin, value);
  }

  private double restOf(int field) {
    return field == 0 ? 1 - state.densityOffset : 0;
  }
}
