package io.github.slbm.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The stretches of a block that the sweep works on: all but what lies deep in a solid. */
public final class SweptStretches {
  /** Passing over fewer cells would gain less than another call of the kernels costs. */
  private static final int SHORTEST_GAP = 128;

  private static final int[] ALL = {Integer.MIN_VALUE, Integer.MAX_VALUE};

  private final int lowestLayer;
  private final int[][] stretches;

  /** The cells that are passed over. */
  public final BitSet skipped = new BitSet();

  public SweptStretches(Layout layout, BitSet resting) {
    lowestLayer = layout.layers(layout.held.low());
    stretches = new int[layout.layers(layout.held.high()) - lowestLayer][];
    Arrays.fill(stretches, ALL);
    if (resting.isEmpty()) {
      return;
    }
    BitSet needed = Cells.held(layout);
    needed.andNot(resting);
    needed = Cells.widened(needed, layout, Layout.STEP_REACH);
    for (int n = 0; n < stretches.length; n++) {
      stretches[n] = find(layout, needed, layout.rowStart(0, lowestLayer + n));
    }
  }

  private int[] find(Layout layout, BitSet needed, int start) {
    int end = start + layout.span();
    IntStream.Builder ends = IntStream.builder().add(ALL[0]);
    for (int gap = needed.nextClearBit(start); gap < end; ) {
      int next = needed.nextSetBit(gap) < 0 ? end : Math.min(end, needed.nextSetBit(gap));
      int from = layout.wholeLines(gap - start);
      int to = (next - start) / layout.line * layout.line;
      if (to - from >= SHORTEST_GAP) {
        ends.add(from).add(to);
        skipped.set(start + from, start + to);
      }
      gap = needed.nextClearBit(next);
    }
    return ends.add(ALL[1]).build().toArray();
  }

  /**
   * Returns pairs of a first cell and the one after the last, from the start of the layer's first
   * row.
   */
  public int[] in(int layer) {
    return stretches[layer - lowestLayer];
  }
}
