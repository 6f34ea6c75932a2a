package io.github.slbm.internal.closure.nodes;

import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.links.Slots;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Puts values that were worked out before the sweep in the place of its own, at some cells. */
final class Replacements extends BlockContext implements Mender {
  private final int[] cells;
  private final int[] slots;
  private final double[] values;
  private final Address[] fields;
  private final int lowestLayer;

  /** By layer: the place of its first cell among them. */
  private final int[] firsts;

  /** The values of a cell lie at its slot. */
  Replacements(
      BlockContext block, SweptStage stage, BitSet replaced, Slots slotOfCell, double[] values) {
    super(block);

    this.values = values;
    cells = replaced.stream().toArray();
    slots = replaced.stream().map(slotOfCell::of).toArray();
    fields = IntStream.range(0, state.fields).mapToObj(stage::result).toArray(Address[]::new);
    lowestLayer = layout.layers(layout.held.low());
    firsts = new int[layout.held.size(layout.grid.layerAxis()) + 1];
    replaced.stream().forEach(cell -> firsts[layout.layerOf(cell) - lowestLayer + 1]++);
    for (int layer = 1; layer < firsts.length; layer++) {
      firsts[layer] += firsts[layer - 1];
    }
  }

  @Override
  public boolean touches(int layer) {
    return firsts[layer - lowestLayer] < firsts[layer - lowestLayer + 1];
  }

  @Override
  public void mend(int layer, int from, int to, int[] bases) {
    int first = firsts[layer - lowestLayer];
    int end = firsts[layer - lowestLayer + 1];
    while (first < end && cells[first] < from) {
      first++;
    }
    for (int field = 0; field < fields.length; field++) {
      int start = bases[fields[field].base()] + fields[field].distance();
      double offset = field == 0 ? state.densityOffset : 0;
      for (int n = first; n < end && cells[n] < to; n++) {
        state.values.set(start + cells[n], values[slots[n] + field] - offset);
      }
    }
  }
}
