package io.github.slbm.internal.engine;

import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The predicted values that replace the sweep's at and next to the boundaries. */
final class Patches {
  private final int lowestLayer;
  private final int[] firstOfLayer;
  private final int[] places;
  private final int[] slots;
  private final double[] predicted;

  /** The values of a node start at {@code predicted[slot.applyAsInt(node)]}. */
  Patches(Layout layout, Stream<Offset> patched, ToIntFunction<Offset> slot, double[] predicted) {
    this.predicted = predicted;
    List<Offset> nodes = patched.sorted(Comparator.comparingInt(layout::cell)).toList();
    places = nodes.stream().mapToInt(layout::within).toArray();
    slots = nodes.stream().mapToInt(slot).toArray();
    lowestLayer = layout.layers(layout.low);
    firstOfLayer = new int[layout.layers(layout.high) - lowestLayer + 1];
    nodes.forEach(node -> firstOfLayer[layout.layers(node) - lowestLayer + 1]++);
    for (int layer = 1; layer < firstOfLayer.length; layer++) {
      firstOfLayer[layer] += firstOfLayer[layer - 1];
    }
  }

  boolean touch(int layer) {
    return firstOfLayer[layer - lowestLayer] < firstOfLayer[layer - lowestLayer + 1];
  }

  /** Patches the cells {@code [from, to)} of a layer whose fields begin at {@code starts}. */
  void apply(int layer, int from, int to, double[] values, int[] starts) {
    int end = firstOfLayer[layer - lowestLayer + 1];
    for (int n = firstOfLayer[layer - lowestLayer]; n < end && places[n] < to; n++) {
      if (places[n] >= from) {
        for (int field = 0; field < starts.length; field++) {
          values[starts[field] + places[n]] = predicted[slots[n] + field];
        }
      }
    }
  }
}
