package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.List;

/** The predicted values that replace the sweep's at and next to imposed nodes. */
public final class NodePredictions {
  private final int lowestLayer;
  private final int[] firstOfLayer;
  private final int[] places;
  private final int[] slots;
  private final double[] predicted;

  NodePredictions(Layout layout, BitSet replaced, Slots values) {
    predicted = values.values;
    List<Offset> nodes = replaced.stream().mapToObj(layout::node).toList();
    places = nodes.stream().mapToInt(layout::within).toArray();
    slots = replaced.stream().map(values::of).toArray();
    lowestLayer = layout.layers(layout.held.low());
    firstOfLayer = new int[layout.layers(layout.held.high()) - lowestLayer + 1];
    nodes.forEach(node -> firstOfLayer[layout.layers(node) - lowestLayer + 1]++);
    for (int layer = 1; layer < firstOfLayer.length; layer++) {
      firstOfLayer[layer] += firstOfLayer[layer - 1];
    }
  }

  public boolean touch(int layer) {
    return firstOfLayer[layer - lowestLayer] < firstOfLayer[layer - lowestLayer + 1];
  }

  /** Replaces the cells {@code [from, to)} of a layer whose fields begin at {@code starts}. */
  public void apply(int layer, int from, int to, State state, int[] starts) {
    int end = firstOfLayer[layer - lowestLayer + 1];
    for (int n = firstOfLayer[layer - lowestLayer]; n < end && places[n] < to; n++) {
      if (places[n] >= from) {
        for (int field = 0; field < starts.length; field++) {
          state.values.set(
              starts[field] + places[n],
              predicted[slots[n] + field] - (field == 0 ? state.densityOffset : 0));
        }
      }
    }
  }
}
