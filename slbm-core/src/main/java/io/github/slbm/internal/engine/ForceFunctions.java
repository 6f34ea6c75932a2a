package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.List;

/** Evaluates the force and the sources that are given as functions, at the nodes of a block. */
final class ForceFunctions extends BlockContext {
  /** A function, and where in an array its values go. */
  private record Target(String name, SpaceTimeFunction function, Numbers array, int start) {}

  private final List<Target> forces = new ArrayList<>();
  private final List<Target> sources = new ArrayList<>();

  private final Grid grid = layout.grid;

  private final boolean steady;
  private boolean evaluated;

  ForceFunctions(Forcing forcing, BlockContext block) {
    super(block);
    steady = forcing.steady();
    for (SpaceTimeFunction function : forcing.functions()) {
      forces.add(
          new Target("the force", function, state.force, forces.size() * layout.fieldStride));
    }
    for (int n = 0; n < state.scalars.count(); n++) {
      Scalar scalar = state.scalars.all().get(n);
      int start = state.sourceIndex(0, n);
      String name = "the source of " + scalar.field();
      scalar.source().ifPresent(rate -> sources.add(new Target(name, rate, state.sources, start)));
    }
  }

  /** Tells whether the force depends on the time. */
  boolean varies() {
    return !steady;
  }

  /** Evaluates the force if it may have changed, and tells whether it did so. */
  boolean evaluate(double time) {
    boolean due = !forces.isEmpty() && !(steady && evaluated);
    if (due) {
      evaluate(forces, time);
      evaluated = true;
    }
    return due;
  }

  /** Does the same for the sources. */
  boolean evaluateSources(double time) {
    evaluate(sources, time);
    return !sources.isEmpty();
  }

  private void evaluate(List<Target> targets, double time) {
    int origin = layout.cell(Offset.ZERO);
    int rows = dimensions == 3 ? layout.pitch : layout.layerStride;
    for (int z = layout.held.low().z(); z < layout.held.high().z() && !targets.isEmpty(); z++) {
      for (int y = layout.held.low().y(); y < layout.held.high().y(); y++) {
        for (int n = 0; n < targets.size() && grid.contains(y, 1) && grid.contains(z, 2); n++) {
          int start = origin + y * rows + z * layout.layerStride;
          evaluateRow(targets.get(n), start, grid.wrap(y, 1), grid.wrap(z, 2), time);
        }
      }
    }
  }

  private void evaluateRow(Target target, int start, int y, int z, double time) {
    int from = Math.max(layout.held.low().x(), grid.isPeriodic(0) ? Integer.MIN_VALUE : 0);
    int to =
        Math.min(layout.held.high().x(), grid.isPeriodic(0) ? Integer.MAX_VALUE : grid.size(0));
    for (int x = from; x < to; x++) {
      double value = target.function.at(grid.wrap(x, 0), y, z, time);
      if (!Double.isFinite(value) && !map.isSolid(start + x)) {
        Require.finite(
            target.name
                + " at "
                + geometry.describe(new Offset(x, y, z))
                + ", time "
                + geometry.scales.describe(Quantity.TIME, time)
                + ",",
            value);
      }
      target.array.set(target.start + start + x, Double.isFinite(value) ? value : 0);
    }
  }
}
