package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The ring buffers of a sweep: one tile's worth of each intermediate variable, for as many layers
 * as it is needed. Variables of equal depth share a ring, side by side at fixed distances, so a
 * kernel reaches them all from one register.
 */
final class Rings {
  /** The variables that are kept for {@code depth} layers. */
  record Ring(int start, int depth, int layerSize) {
    /** Returns the index of the tile's first cell. */
    int base(int layer) {
      return start + Math.floorMod(layer, depth) * layerSize;
    }
  }

  private final Map<Variable, Ring> rings = new HashMap<>();
  private final Map<Variable, Integer> shifts = new HashMap<>();
  private final int size;

  Rings(Map<Variable, Integer> depths, int tile, Layout layout) {
    int margin = layout.displacement;
    // An odd number of cache lines keeps the rows out of each other's cache sets.
    int row = (tile + 2 * margin) | layout.line;
    Map<Integer, List<Variable>> byDepth = new TreeMap<>();
    depths.forEach(
        (variable, depth) -> byDepth.computeIfAbsent(depth, d -> new ArrayList<>()).add(variable));
    int next = 2 * margin + layout.aligned;
    for (Map.Entry<Integer, List<Variable>> entry : byDepth.entrySet()) {
      List<Variable> variables = entry.getValue();
      Ring ring = new Ring(next, entry.getKey(), row * variables.size());
      for (int n = 0; n < variables.size(); n++) {
        rings.put(variables.get(n), ring);
        shifts.put(variables.get(n), n * row);
      }
      next = Math.addExact(next, Math.multiplyExact(ring.depth, ring.layerSize));
    }
    size = layout.wholeLines(next + margin);
  }

  Ring ring(Variable variable) {
    return rings.get(variable);
  }

  int shift(Variable variable) {
    return shifts.get(variable);
  }

  int size() {
    return size;
  }
}
