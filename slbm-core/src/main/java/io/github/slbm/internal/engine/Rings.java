package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * The buffers of a sweep: one tile's worth of each intermediate variable, for as many layers as it
 * is needed. They lie in a row, and all slide on by one layer as the sweep does. So a variable's
 * new layer takes the place of the next one's oldest, and a kernel finds every value at a fixed
 * distance from one index.
 *
 * <pre>
 *   a₀ a₁ a₂ b₀ b₁ c₀ ·  ·
 *   ·  a₁ a₂ a₃ b₁ b₂ c₁ ·
 * </pre>
 */
final class Rings {
  /**
   * The layers of a variable that are alive at once, counted from the one that is being finished.
   */
  record Window(int oldest, int newest) {}

  private static final int LEAST_TRAVEL = 48;

  /**
   * The cache lines by which a slot exceeds its round size. An odd number keeps the slots out of
   * each other's cache sets.
   */
  private static final int SKEW = 23;

  /** By variable: where its layer 0 lies, in slots. */
  private final Map<Variable, Integer> slots = new HashMap<>();

  private final int start;
  private final int margin;
  private final int slotSize;
  private final int alive;

  /** The layers after which all go back to the start. That copies two slots a layer at most. */
  private final int travel;

  private final int size;

  /** A slot has room for a tile and its margins, in whole grains. */
  Rings(Map<Variable, Window> windows, int tile, int grain, Layout layout) {
    margin = layout.displacement;
    // Kernels are compiled for the size of a slot, so it comes in few sizes.
    slotSize = (tile + 2 * margin + grain - 1) / grain * grain + SKEW * layout.line;
    start = 2 * margin + layout.aligned;
    int next = 0;
    for (Map.Entry<Variable, Window> entry : windows.entrySet()) {
      slots.put(entry.getKey(), next - entry.getValue().oldest);
      next += entry.getValue().newest - entry.getValue().oldest + 1;
    }
    alive = next;
    travel = Math.max(LEAST_TRAVEL, alive / 2);
    size =
        layout.wholeLines(
            Math.addExact(start + margin, Math.multiplyExact(alive + travel, slotSize)));
  }

  boolean holds(Variable variable) {
    return slots.containsKey(variable);
  }

  /**
   * Returns how far from the {@link #base} a variable lies, some layers after the one being
   * finished.
   */
  int shift(Variable variable, int layers) {
    return (slots.get(variable) + layers) * slotSize;
  }

  /** Returns the index of the tile's first cell, once the sweep has gone on by some layers. */
  int base(int passed) {
    return start + passed % travel * slotSize;
  }

  /** Makes room for that layer of a tile. The buffers begin at an index of an array. */
  void slide(Numbers values, int first, int passed, int tile) {
    if (passed > 0 && passed % travel == 0) {
      int to = first + start - margin;
      values.copyRows(
          to + travel * slotSize, slotSize, values, to, slotSize, tile + 2 * margin, alive);
    }
  }

  int size() {
    return size;
  }
}
