package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weights that give a field at a point from some cells. They act on the differences from the first,
 * so floats hold them.
 */
public final class Interpolant {
  final int[] cells;
  private final float[] weights;

  Interpolant(List<Integer> support, NodeFit fit) {
    cells = support.stream().mapToInt(Integer::intValue).toArray();
    weights = new float[cells.length];
    IntStream.range(0, cells.length).forEach(n -> weights[n] = (float) fit.valueWeight(n));
  }

  public double of(IntToDoubleFunction field) {
    double first = field.applyAsDouble(cells[0]);
    double sum = 0;
    for (int n = 1; n < cells.length; n++) {
      sum += weights[n] * (field.applyAsDouble(cells[n]) - first);
    }
    return first + sum;
  }

  Vec ofVector(IntFunction<Vec> field) {
    Vec first = field.apply(cells[0]);
    Vec sum = first;
    for (int n = 1; n < cells.length; n++) {
      sum = sum.plus(weights[n], field.apply(cells[n]).plus(-1, first));
    }
    return sum;
  }
}
