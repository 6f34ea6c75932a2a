package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.NodeMap;

/**
 * Sums the changes and sizes of the fields over one step while the old values are still there, so
 * that the test for a steady state needs no copy of the grid.
 */
final class ChangeMeter {
  /** The sums of the flow, and of each scalar. */
  static final int SUMS = 4;

  private final State state;
  private final Layout layout;
  private final NodeMap map;
  private final int dimensions;

  /** The fields that are measured: ρ, j and the scalars. */
  private final int fields;

  private final ExactSum[] sums;

  /** The block's own nodes that are finished after the sweep, and their fields before the step. */
  private final int[] lateCells;

  private Numbers lateSaved = Numbers.of(new double[0]);
  private Numbers saved = lateSaved;
  private boolean on;

  ChangeMeter(State state, NodeMap map) {
    this.state = state;
    this.map = map;
    layout = state.layout;
    dimensions = layout.grid.dimensions();
    fields = 1 + dimensions + state.scalars.count();
    sums = ExactSum.zeros(SUMS * (1 + state.scalars.count()));
    lateCells = map.irregularCells().filter(cell -> layout.owns(cell)).toArray();
  }

  void start(boolean measuring) {
    on = measuring;
    if (on) {

      if (lateSaved.length() < lateCells.length) {
        lateSaved = Numbers.zeros(layout.precision, lateCells.length * fields);
      }
      for (int n = 0; n < lateSaved.length(); n++) {
        lateSaved.set(n, state.values.get(state.index(lateCells[n / fields], n % fields)));
      }
    }
  }

  /** Comes when the step is complete. */
  void finish() {
    for (int n = 0; on && n < lateCells.length; n++) {
      int cell = lateCells[n];
      add(lateSaved, n * fields, 1, state.index(cell, 0));
    }
  }

  boolean isOn() {
    return on;
  }

  void beforeWrite(int layer, int from, int to) {
    int count = to - from;
    if (saved.length() < count * fields) {
      saved = Numbers.zeros(layout.precision, count * fields);
    }
    for (int field = 0; field < fields; field++) {
      state.values.copy(
          state.index(layout.rowStart(0, layer) + from, field), saved, field * count, count);
    }
  }

  void afterWrite(int layer, int from, int to) {
    int start = layout.rowStart(0, layer);
    for (int rowStart = from - from % layout.pitch; rowStart < to; rowStart += layout.pitch) {
      int end = Math.min(to, rowStart + layout.owned.size(0));
      for (int place = Math.max(from, rowStart); place < end; place++) {
        if (map.isRegular(start + place)) {
          add(saved, place - from, to - from, start + place + state.nextOrigin());
        }
      }
    }
  }

  /** Adds a node whose old fields lie a stride apart, and whose new density is at an index. */
  private void add(Numbers old, int oldAt, int oldStride, int nowAt) {
    Numbers now = state.values;
    double density = now.get(nowAt) + state.densityOffset;
    double oldInverse = 1 / (old.get(oldAt) + state.densityOffset);
    double nowInverse = 1 / density;
    double change = 0;
    double square = 0;
    for (int field = 1; field <= dimensions; field++) {
      double velocity = now.get(nowAt + field * layout.fieldStride) * nowInverse;
      double difference = velocity - old.get(oldAt + field * oldStride) * oldInverse;
      change += difference * difference;
      square += velocity * velocity;
    }
    sums[0].add(change);
    sums[1].add(square);
    sums[2].add((density - 1) * (density - 1));
    sums[3].add(1);
    for (int field = 1 + dimensions; field < fields; field++) {
      double value = now.get(nowAt + field * layout.fieldStride);
      double difference = value - old.get(oldAt + field * oldStride);
      int start = SUMS * (field - dimensions);
      sums[start].add(difference * difference);
      sums[start + 1].add(value * value);
      sums[start + 2].add(value);
      sums[start + 3].add(1);
    }
  }

  /** Adds its sums to others, and starts anew. */
  void handTo(ExactSum[] totals) {
    for (int n = 0; n < totals.length; n++) {
      totals[n].take(sums[n]);
    }
  }
}
