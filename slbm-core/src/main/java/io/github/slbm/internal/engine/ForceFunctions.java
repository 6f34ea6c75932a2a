package io.github.slbm.internal.engine;

import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.boundary.Boundaries;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.kernel.Offset;

/** Evaluates a force that is given as functions, at the nodes of a slab. */
final class ForceFunctions {
  private final SpaceTimeFunction[] functions;
  private final State state;
  private final Layout layout;
  private final Grid grid;
  private final Boundaries boundaries;
  private final boolean steady;
  private boolean evaluated;

  ForceFunctions(Forcing forcing, State state, Boundaries boundaries) {
    steady = forcing.steady();
    functions = forcing.functions().toArray(SpaceTimeFunction[]::new);
    this.state = state;
    this.boundaries = boundaries;
    layout = state.layout;
    grid = layout.grid;
  }

  /** Tells whether the force depends on the time. */
  boolean varies() {
    return !steady;
  }

  void evaluate(double time) {
    if (functions.length == 0 || (steady && evaluated)) {
      return;
    }
    evaluated = true;
    for (int z = layout.low.z(); z < (grid.dimensions() == 3 ? layout.high.z() : 1); z++) {
      for (int y = layout.low.y(); y < layout.high.y(); y++) {
        if (grid.contains(y, 1) && grid.contains(z, 2)) {
          int start = grid.dimensions() == 3 ? layout.cell(0, y, z) : layout.cell(0, 0, y);
          evaluateRow(start, grid.wrap(y, 1), grid.wrap(z, 2), time);
        }
      }
    }
    boundaries.surroundForce();
  }

  private void evaluateRow(int start, int y, int z, double time) {
    int from = grid.isPeriodic(0) ? layout.low.x() : 0;
    int to = grid.isPeriodic(0) ? layout.high.x() : grid.size(0);
    for (int axis = 0; axis < functions.length; axis++) {
      for (int x = from; x < to; x++) {
        double force = functions[axis].at(grid.wrap(x, 0), y, z, time);
        if (!Double.isFinite(force) && !boundaries.map.isSolid(start + x)) {
          Require.finite(
              "the force at " + grid.describe(new Offset(x, y, z)) + ", time " + time + ",", force);
        }
        state.setForce(start + x, axis, force);
      }
    }
  }
}
