package io.github.slbm.internal.closure;

import io.github.slbm.internal.grid.CellList;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.SweptStretches;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.Optional;

/**
 * Keeps the solid nodes at rest, but for those that the sweep skips. The sweep steps them like any
 * others, and a link's correction subtracts what was read there, which must therefore be finite.
 */
public final class SolidNodes extends BlockContext implements Closure, Mender {

  /** The fixed solid cells that the sweep writes, and those that it leaves. */
  private final CellList swept;

  private final CellList around;

  private CellList covered = new CellList(new BitSet());

  public SolidNodes(BlockContext block, SweptStretches stretches) {
    super(block);
    BitSet others = (BitSet) map.restingCells().clone();
    others.andNot(stretches.skipped);
    BitSet written = written(layout);
    written.and(others);
    others.andNot(written);
    swept = new CellList(written);
    around = new CellList(others);
  }

  /** Returns the cells that the sweep writes, and that no copy then replaces. */
  private static BitSet written(Layout layout) {
    BitSet cells = Cells.near(layout, 0);
    boolean wholeRows = !layout.grid.isPeriodic(0) && layout.owned.size(0) == layout.grid.size(0);
    for (int layer = layout.first; wholeRows && layer < layout.end; layer++) {
      cells.set(
          layout.rowStart(0, layer),
          layout.rowStart(layout.rows() - 1, layer) + layout.owned.size(0));
    }
    return cells;
  }

  private double restOf(int field) {
    return field == 0 ? 1 - state.densityOffset : 0;
  }

  @Override
  public Optional<Mender> mender(SweptStage stage) {
    return stage.isLast() && !swept.isEmpty() ? Optional.of(this) : Optional.empty();
  }

  @Override
  public boolean touches(int layer) {
    return true;
  }

  @Override
  public void mend(int layer, int from, int to, int[] bases) {
    for (int field = 0; field < state.fields; field++) {
      swept.fill(
          state.values, state.nextOrigin() + field * layout.fieldStride, restOf(field), from, to);
    }
  }

  @Override
  public void followBodies(boolean stepped) {
    covered = new CellList(map.coveredCells());
  }

  @Override
  public void finishHeldNodes(double time, boolean stepped) {
    putToRest(around);
    putToRest(covered);
  }

  @Override
  public void fillGhosts(Content content) {
    switch (content) {
      case VALUES -> {
        putToRest(swept);
        putToRest(around);
        putToRest(covered);
      }
      case FORCE -> {
        for (int axis = 0; axis < state.fields(content); axis++) {
          fill(state.force, axis * layout.fieldStride, 0);
        }
      }
      case VISCOSITY -> fill(state.viscosity, 0, state.uniformViscosity());
      case SOURCE, FLOOR -> {} // any finite number will do
    }
  }

  private void putToRest(CellList cells) {
    for (int field = 0; field < state.fields; field++) {
      cells.fill(state.values, state.index(0, field), restOf(field));
    }
  }

  private void fill(Numbers array, int origin, double value) {
    swept.fill(array, origin, value);
    around.fill(array, origin, value);
  }
}
