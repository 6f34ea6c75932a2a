package io.github.slbm.internal.engine;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.SweptStretches;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Steps every node of a block in place. It sums each layer of a stage as if there were no
 * boundaries, and then lets the closures mend it.
 *
 * <p>A layer is cut into tiles that keep the {@link Rings} in cache, and each tile is swept through
 * all layers. A finished tile is written a little to one side, so that the next tile still finds
 * the old values that it reads there; the following step takes the tiles in reverse and moves back.
 */
final class Sweep {

  /** The bases of the kernels. Base 0 stays 0, for the tables of links. */
  private static final int RINGS = 1;

  private static final int OLD = 2;
  private static final int NEXT = 3;

  /** That of the fields that do not move, such as the force. */
  private static final int STILL = 4;

  /** The kernels of a phase, and its menders. */
  private final class Compiled {
    final int lead;
    final int margin;
    final Variable.Store target;
    final Kernel[] kernels;
    final Mender[] menders;

    Compiled(Pipeline.Phase phase, Kernel.Mode mode, LinkPasses passes, List<Closure> closures) {
      lead = phase.lead();
      margin = layout.wholeLines(phase.margin());
      target = phase.target();

      kernels =
          phase.passes().stream()
              .map(
                  pass ->
                      Kernel.contiguous(pass, tap -> address(tap, lead), mode, layout.precision))
              .toArray(Kernel[]::new);

      Mender.SweptStage stage =
          new Mender.SweptStage(passes, phase.stage(), mode, tap -> address(tap, lead));
      menders =
          closures.stream()
              .filter(closure -> phase.stage() >= 0)
              .flatMap(closure -> closure.mender(stage).stream())
              .toArray(Mender[]::new);
    }
  }

  private final State state;
  private final Layout layout;
  private final Rings rings;

  private final Numbers[] arrays;
  private final int[] bases = new int[STILL + 1];
  private final Compiled[] phases;

  private final int ringsStart;
  private final int span;
  private final int tile;
  private final boolean bounded;
  private final SweptStretches swept;

  private final int tiles;

  /** Where the rings are for the layer that is being finished. */
  private int ringsBase;

  Sweep(
      State state,
      Pipeline pipeline,
      SweptStretches swept,
      Kernel.Mode mode,
      LinkPasses passes,
      List<Closure> closures) {
    this.swept = swept;
    this.state = state;
    layout = state.layout;
    span = layout.span();
    tile = pipeline.tile(layout);
    tiles = (span + tile - 1) / tile;
    bounded =
        layout.held.size(0) == layout.owned.size(0)
            && (layout.grid.dimensions() == 2 || layout.held.size(1) == layout.rows());
    rings = pipeline.rings;

    ringsStart = state.values.length() - rings.size(); // see Shares
    arrays = state.arraysWith();
    phases =
        pipeline.phases().stream()
            .map(phase -> new Compiled(phase, mode, passes, closures))
            .toArray(Compiled[]::new);
  }

  private Address address(Expr.Tap tap, int lead) {
    Variable variable = tap.variable();
    Offset offset = tap.offset();
    int array = State.arrayOf(variable.store());
    if (!rings.holds(variable)) {
      return layout.address(
          array,
          switch (variable.store()) {
            case OLD -> OLD;
            case NEXT -> NEXT;
            default -> STILL;
          },
          tap);
    }
    return new Address(
        array,
        RINGS,
        0,
        layout.withinRows(offset),
        offset.x() + rings.shift(variable, lead + layout.layers(offset)),
        layout.precision);
  }

  List<Kernel> kernels() {
    return Arrays.stream(phases).flatMap(phase -> Arrays.stream(phase.kernels)).toList();
  }

  Stream<Kernel> wallKernels() {
    return Arrays.stream(phases)
        .flatMap(phase -> Arrays.stream(phase.menders))
        .flatMap(Mender::vectorKernels);
  }

  /** Takes one step. */
  void run(ChangeMeter meter) {

    for (int n = 0; n < tiles; n++) {
      int from = (state.isDisplaced() ? n : tiles - 1 - n) * tile;
      int lowest = layout.first - 2 * Layout.STEP_REACH;
      for (int finishing = lowest; finishing < layout.end; finishing++) {
        rings.slide(state.values, ringsStart, finishing - lowest, tile);
        ringsBase = ringsStart + rings.base(finishing - lowest);
        advance(finishing, from, Math.min(span, from + tile), meter);
      }
    }
    state.origin = state.nextOrigin();
  }

  private void advance(int finishing, int from, int to, ChangeMeter meter) {
    for (Compiled phase : phases) {
      int layer = finishing + phase.lead;
      if (layer < layout.first - phase.lead || !layout.holdsLayer(layer)) {
        continue;
      }
      boolean metered = phase.target == Variable.Store.NEXT && meter.isOn();
      if (metered) {
        meter.beforeWrite(layer, from, to);
      }
      // Beyond a face there is nothing that a margin could be needed for.
      int before = bounded && from == 0 ? 0 : phase.margin;
      int after = bounded && to == span ? 0 : phase.margin;
      runPhase(phase, layer, from, from - before, to + after);
      mend(phase, layer, from, to, before, after);
      if (metered) {
        meter.afterWrite(layer, from, to);
      }
    }
  }

  /** Works on the cells {@code [first, end)} of a layer, for the tile that begins at a cell. */
  private void runPhase(Compiled phase, int layer, int from, int first, int end) {

    int[] stretches = swept.in(layer);

    for (int n = 0; n < stretches.length; n += 2) {
      int cell = Math.max(first, stretches[n]);
      int count = Math.max(cell, Math.min(end, stretches[n + 1])) - cell;
      if (count > 0) {
        place(layer, from, cell);
        for (Kernel kernel : phase.kernels) {
          kernel.run(arrays, bases, count);
        }
      }
    }
  }

  /** Lets the closures mend the same cells: a tile, and its margins. */
  private void mend(Compiled phase, int layer, int from, int to, int before, int after) {
    int start = layout.rowStart(0, layer);
    place(layer, from, -start);
    for (Mender mender : phase.menders) {
      if (mender.touches(layer)) {

        if (mender.counts()) {
          mender.mend(
              layer,
              from == 0 ? 0 : start + from,
              to == span ? Integer.MAX_VALUE : start + to,
              bases);
        } else {
          mender.mend(layer, start + from - before, start + to + after, bases);
        }
      }
    }
  }

  /** Lets the index 0 stand for a cell of a layer, in the tile that begins at another. */
  private void place(int layer, int from, int cell) {
    bases[RINGS] = ringsBase + cell - from;
    bases[STILL] = layout.rowStart(0, layer) + cell;
    bases[OLD] = bases[STILL] + state.origin;
    bases[NEXT] = bases[STILL] + state.nextOrigin();
  }
}
