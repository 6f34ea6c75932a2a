package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.State;

/** Σρθ of a scalar, over the nodes that its {@link TransferGauge}s enclose. */
public record AmountGauge(int scalar) implements Gauge {

  @Override
  public Meter meter(Meters block, int[] cells) {
    State state = block.state;
    Box owned = state.layout.owned;
    ScalarBalance balance = new ScalarBalance(block, scalar);

    return measurement ->
        owned.forEachRow(
            first -> {
              int start = state.layout.cell(first);

              for (int cell = start; cell < start + owned.size(0); cell++) {
                double share = balance.share(cell);
                measurement.sums[0].add(
                    share == 0 ? 0 : share * state.get(cell, 0) * state.scalar(cell, scalar));
              }
            });
  }
}
