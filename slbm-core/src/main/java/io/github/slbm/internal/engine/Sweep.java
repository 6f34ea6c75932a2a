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
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import java.util.ArrayList;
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

  /** One layer of a field or a ring, relative to the layer that a kernel works on. */
  private record Row(Variable.Store store, int field, Rings.Ring ring, int layers) {}

  /** The kernels of a phase and its menders, each with the rows that their bases stand for. */
  private final class Compiled {
    final int lead;
    final int margin;
    final Variable.Store target;
    final Kernel[] kernels;
    final Row[] rows;
    final int[] bases;
    final Mender[] menders;
    final Row[] menderRows;
    final int[] menderBases;

    Compiled(Pipeline.Phase phase, Kernel.Mode mode, LinkPasses passes, List<Closure> closures) {
      lead = phase.lead();
      margin = layout.wholeLines(phase.margin());
      target = phase.target();
      List<Row> used = new ArrayList<>();
      kernels =
          phase.passes().stream()
              .map(
                  pass ->
                      Kernel.contiguous(pass, tap -> address(tap, used, 0), mode, layout.precision))
              .toArray(Kernel[]::new);
      rows = used.toArray(Row[]::new);
      bases = new int[rows.length];
      used.clear();
      Mender.SweptStage stage =
          new Mender.SweptStage(passes, phase.stage(), mode, tap -> address(tap, used, 1));
      menders =
          closures.stream()
              .filter(closure -> phase.stage() >= 0)
              .flatMap(closure -> closure.mender(stage).stream())
              .toArray(Mender[]::new);
      menderRows = used.toArray(Row[]::new);
      menderBases = new int[1 + menderRows.length];
    }
  }

  private final State state;
  private final Layout layout;
  private final Rings rings;

  private final Numbers[] arrays;
  private final Compiled[] phases;

  private final int ringsStart;
  private final int span;
  private final int tile;
  private final boolean bounded;
  private final SweptStretches swept;

  private final int tiles;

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

  private Address address(Expr.Tap tap, List<Row> used, int firstBase) {
    Variable variable = tap.variable();
    Rings.Ring ring = rings.ring(variable);
    int layers = layout.layers(tap.offset());
    Row row =
        ring == null
            ? new Row(variable.store(), variable.index(), null, layers)
            : new Row(Variable.Store.SCRATCH, 0, ring, layers);
    if (!used.contains(row)) {
      used.add(row);
    }

    int shift = layout.within(tap.offset()) + (ring == null ? 0 : rings.shift(variable));
    return new Address(
        State.arrayOf(variable.store()), firstBase + used.indexOf(row), 0, shift, layout.precision);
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
      for (int finishing = layout.first - 2 * Layout.STEP_REACH;
          finishing < layout.end;
          finishing++) {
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

    for (int n = 0; n < phase.rows.length; n++) {
      phase.bases[n] = base(phase.rows[n], layer, from) - from;
    }
    int[] stretches = swept.in(layer);
    int reached = 0;
    for (int n = 0; n < stretches.length; n += 2) {
      int cell = Math.max(first, stretches[n]);
      int count = Math.max(cell, Math.min(end, stretches[n + 1])) - cell;
      if (count > 0) {
        for (int row = 0; row < phase.bases.length; row++) {
          phase.bases[row] += cell - reached;
        }
        reached = cell;
        for (Kernel kernel : phase.kernels) {
          kernel.run(arrays, phase.bases, count);
        }
      }
    }
  }

  /** Lets the closures mend the same cells: a tile, and its margins. */
  private void mend(Compiled phase, int layer, int from, int to, int before, int after) {
    int start = layout.rowStart(0, layer);
    boolean placed = false;
    for (Mender mender : phase.menders) {
      if (mender.touches(layer)) {
        for (int n = 0; !placed && n < phase.menderRows.length; n++) {
          phase.menderBases[1 + n] = base(phase.menderRows[n], layer, from) - from - start;
        }
        placed = true;
        if (mender.counts()) {
          mender.mend(
              layer,
              from == 0 ? 0 : start + from,
              to == span ? Integer.MAX_VALUE : start + to,
              phase.menderBases);
        } else {
          mender.mend(layer, start + from - before, start + to + after, phase.menderBases);
        }
      }
    }
  }

  private int base(Row row, int layer, int from) {
    if (row.ring != null) {
      return ringsStart + row.ring.base(layer + row.layers);
    }
    int cell = layout.rowStart(0, layer + row.layers) + from + row.field * layout.fieldStride;
    return switch (row.store) {
      case OLD -> cell + state.origin;
      case NEXT -> cell + state.nextOrigin();
      default -> cell;
    };
  }
}
