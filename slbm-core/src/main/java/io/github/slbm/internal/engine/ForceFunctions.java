package io.github.slbm.internal.engine;

import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.NodeMap;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates the force and the sources that are given as functions, at the nodes of a block. */
final class ForceFunctions {
  /** A function, and where in an array its values go. */
  private record Target(String name, SpaceTimeFunction function, Numbers array, int start) {}

  private final Target[] forces;
  private final Target[] sources;
  private final Layout layout;
  private final Grid grid;
  private final NodeMap map;
  private final boolean steady;
  private boolean evaluated;

  ForceFunctions(Forcing forcing, State state, NodeMap map) {
    this.map = map;
    layout = state.layout;
    grid = layout.grid;
    steady = forcing.steady();
    forces =
        IntStream.range(0, forcing.functions().size())
            .mapToObj(
                axis ->
                    new Target(
                        "the force",
                        forcing.functions().get(axis),
                        state.force,
                        axis * layout.fieldStride))
            .toArray(Target[]::new);
    List<Scalar> scalars = state.scalars.all();
    sources =
        IntStream.range(0, scalars.size())
            .filter(n -> scalars.get(n).source().isPresent())
            .mapToObj(
                n ->
                    new Target(
                        "the source of " + scalars.get(n).field(),
                        scalars.get(n).source().orElseThrow(),
                        state.sources,
                        state.sourceIndex(0, n)))
            .toArray(Target[]::new);
  }

  /** Tells whether the force depends on the time. */
  boolean varies() {
    return !steady;
  }

  /** Evaluates the force if it may have changed, and tells whether it did so. */
  boolean evaluate(double time) {
    boolean due = forces.length > 0 && !(steady && evaluated);
    if (due) {
      evaluate(forces, time);
      evaluated = true;
    }
    return due;
  }

  /** Does the same for the sources. */
  boolean evaluateSources(double time) {
    if (sources.length > 0) {
      evaluate(sources, time);
    }
    return sources.length > 0;
  }

  private void evaluate(Target[] targets, double time) {
    for (int z = layout.held.low().z(); z < layout.held.high().z(); z++) {
      for (int y = layout.held.low().y(); y < layout.held.high().y(); y++) {
        for (int n = 0; n < targets.length && grid.contains(y, 1) && grid.contains(z, 2); n++) {
          int start = grid.dimensions() == 3 ? layout.cell(0, y, z) : layout.cell(0, 0, y);
          evaluateRow(targets[n], start, grid.wrap(y, 1), grid.wrap(z, 2), time);
        }
      }
    }
  }

  private void evaluateRow(Target target, int start, int y, int z, double time) {
    int from = grid.isPeriodic(0) ? layout.held.low().x() : 0;
    int to = grid.isPeriodic(0) ? layout.held.high().x() : grid.size(0);
    for (int x = from; x < to; x++) {
      double value = target.function.at(grid.wrap(x, 0), y, z, time);
      if (!Double.isFinite(value) && !map.isSolid(start + x)) {
        Require.finite(
            target.name + " at " + grid.describe(new Offset(x, y, z)) + ", time " + time + ",",
            value);
      }
      target.array.set(target.start + start + x, Double.isFinite(value) ? value : 0);
    }
  }
}
