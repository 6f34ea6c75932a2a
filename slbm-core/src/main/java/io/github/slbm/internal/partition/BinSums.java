package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.kernel.Offset;
import java.util.function.ToDoubleFunction;

/**
 * An amount in each bin, spread evenly over its nodes, as a table that gives the amount in any box
 * at once.
 */
final class BinSums {
  private final Bins bins;

  /** By corner of a bin: the amount below it along every axis. */
  private final double[] sums;

  private final int[] strides;

  BinSums(Bins bins, ToDoubleFunction<Offset> amount) {
    this.bins = bins;
    strides = new int[] {1, bins.count(0) + 1, (bins.count(0) + 1) * (bins.count(1) + 1)};
    sums = new double[strides[2] * (bins.count(2) + 1)];
    bins.all()
        .forEach(
            bin ->
                sums[bin.x() + 1 + (bin.y() + 1) * strides[1] + (bin.z() + 1) * strides[2]] =
                    amount.applyAsDouble(bin));
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < sums.length; n++) {
        sums[n] += n / strides[axis] % (bins.count(axis) + 1) == 0 ? 0 : sums[n - strides[axis]];
      }
    }
  }

  double in(Box box) {
    return in(box, 2, 0);
  }

  private double in(Box box, int axis, int index) {
    return axis < 0
        ? sums[index]
        : below(box, axis, box.high().get(axis), index)
            - below(box, axis, box.low().get(axis), index);
  }

  private double below(Box box, int axis, int node, int index) {
    int bin = node == bins.grid().size(axis) ? bins.count(axis) : node / bins.side();
    int edge = bins.edge(bin, axis);
    double before = in(box, axis - 1, index + bin * strides[axis]);
    return node == edge
        ? before
        : before
            + (in(box, axis - 1, index + (bin + 1) * strides[axis]) - before)
                * (node - edge)
                / (bins.edge(bin + 1, axis) - edge);
  }
}
