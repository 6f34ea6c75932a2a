package io.github.slbm.internal.parallel;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;

/** Refreshes the copies around each block: from itself, from other blocks and from other ranks. */
public final class Halos {

  private final State[] states;
  private final Ranks ranks;
  private final Layout any;
  private final int first;
  private final int end;
  private final int lowerRank;
  private final int upperRank;
  private final double[] outgoing;
  private final double[] fromLower;
  private final double[] fromUpper;

  /** The same three. */
  private final Numbers packed;

  private final Numbers lower;
  private final Numbers upper;

  public Halos(State[] states, Ranks ranks) {
    this.states = states;
    this.ranks = ranks;
    any = states[0].layout;
    first = any.first;
    end = states[states.length - 1].layout.end;
    lowerRank = neighbour(-1);
    upperRank = neighbour(1);
    int size = ranks.isAlone() ? 0 : any.halo * any.layerStride * states[0].fields;
    outgoing = new double[size];
    fromLower = new double[size];
    fromUpper = new double[size];
    packed = Numbers.of(outgoing);
    lower = Numbers.of(fromLower);
    upper = Numbers.of(fromUpper);
  }

  private int neighbour(int side) {
    int rank = ranks.rank() + side;
    boolean exists =
        (rank >= 0 && rank < ranks.count()) || any.grid.isPeriodic(any.grid.layerAxis());
    return exists ? Math.floorMod(rank, ranks.count()) : Transport.NO_RANK;
  }

  /** Fills the halo at the periodic sides of a block's own layers. */
  public static void wrapSides(State state, Content content) {
    Layout layout = state.layout;
    Grid grid = layout.grid;
    Numbers array = state.array(content);
    boolean wrapsRows = grid.dimensions() == 3 && grid.isPeriodic(1);
    for (int field = 0; field < state.fields(content); field++) {
      int start = field * layout.fieldStride + (content == Content.VALUES ? state.origin : 0);
      for (int layer = layout.first; layer < layout.end; layer++) {
        for (int row = 0; grid.isPeriodic(0) && row < grid.rows(); row++) {
          wrapRow(array, start + layout.cell(0, row, layer), grid.size(0), layout.halo);
        }
        int corner = start + layout.cell(layout.held.low().x(), 0, layer);
        for (int n = 0; wrapsRows && n < layout.halo; n++) {
          int below = corner - (n + 1) * layout.pitch;
          int period = grid.rows() * layout.pitch;
          array.copy(below + period, array, below, layout.pitch);
          array.copy(
              corner + n * layout.pitch, array, corner + n * layout.pitch + period, layout.pitch);
        }
      }
    }
  }

  /** Goes outward, so that a row shorter than the halo repeats. */
  private static void wrapRow(Numbers array, int start, int length, int halo) {
    for (int n = 0; n < halo; n++) {
      array.set(start - 1 - n, array.get(start - 1 - n + length));
      array.set(start + length + n, array.get(start + n));
    }
  }

  /** Trades the outermost layers with the neighbouring ranks. */
  public void exchange(Content content) {
    if (ranks.isAlone()) {
      return;
    }
    pack(content, first, lowerRank);
    ranks.exchange(outgoing, lowerRank, fromUpper, upperRank);
    pack(content, end - any.halo, upperRank);
    ranks.exchange(outgoing, upperRank, fromLower, lowerRank);
  }

  private void pack(Content content, int fromLayer, int destination) {
    for (int n = 0; destination != Transport.NO_RANK && n < any.halo; n++) {
      State owner = owner(fromLayer + n);
      for (int field = 0; field < owner.fields(content); field++) {
        owner
            .array(content)
            .copy(start(owner, fromLayer + n, field), packed, buffered(n, field), any.layerStride);
      }
    }
  }

  /** Fills the layers that a block holds but does not own. */
  public void fill(State state, Content content) {
    for (int n = 0; n < any.halo; n++) {
      fillLayer(state, content, state.layout.first - 1 - n);
      fillLayer(state, content, state.layout.end + n);
    }
  }

  private void fillLayer(State state, Content content, int layer) {
    if (!any.grid.contains(layer, any.grid.layerAxis())) {
      return;
    }
    int source = ranks.isAlone() ? Math.floorMod(layer, end) : layer;
    for (int field = 0; field < state.fields(content); field++) {
      Numbers from;
      int index;
      if (source < first) {
        from = lower;
        index = buffered(source - first + any.halo, field);
      } else if (source >= end) {
        from = upper;
        index = buffered(source - end, field);
      } else {
        from = owner(source).array(content);
        index = start(owner(source), source, field);
      }
      from.copy(index, state.array(content), start(state, layer, field), any.layerStride);
    }
  }

  /** Returns the block of this rank that owns a layer. */
  private State owner(int layer) {
    int n = (int) ((long) (layer - first) * states.length / (end - first));
    while (layer >= states[n].layout.end) {
      n++;
    }
    return states[n];
  }

  private int buffered(int layer, int field) {
    return (field * any.halo + layer) * any.layerStride;
  }

  /** Returns where a layer's stretch of memory starts; it spans the layer at either origin. */
  private static int start(State state, int layer, int field) {
    Layout layout = state.layout;
    return layout.cell(0, 0, layer) + layout.within(layout.held.low()) + field * layout.fieldStride;
  }
}
