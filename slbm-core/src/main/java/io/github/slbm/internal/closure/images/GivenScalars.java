package io.github.slbm.internal.closure.images;

import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Gives the scalars their values on a block's own nodes of free-slip and open sides. An open side
 * sets a value only where fluid enters.
 */
final class GivenScalars extends BlockContext {
  private record Value(
      int cell, Side side, boolean open, int scalar, Exchange exchange, Vec point) {}

  private final List<Value> values = new ArrayList<>();

  GivenScalars(BlockContext block) {
    super(block);
    for (int n = 0; n < state.scalars.count(); n++) {

      for (Side side : sides.all()) {
        for (Offset node : side.nodesIn(layout.owned, 0)) {
          add(side, node, n);
        }
      }
    }
  }

  private void add(Side side, Offset node, int number) {
    Scalar scalar = state.scalars.all().get(number);
    Optional<Exchange> exchange = side.exchangeAt(scalar, Vec.of(node));
    if (exchange.isEmpty() || !map.isFluid(node)) {
      return;
    }
    boolean open = side.treatmentAt(node).isOpen();
    if (exchange.get().coefficient() < Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          String.format(
              "%s takes no flux or transfer of %s; give it Exchange.value or nothing%s",
              side.face(),
              scalar.field(),
              open ? "" : ", or make it Walls.onLinks(Walls.freeSlip())"));
    }
    values.add(new Value(layout.cell(node), side, open, number, exchange.get(), Vec.of(node)));
  }

  void impose(double time) {
    for (int n = 0; n < values.size(); n++) {
      Value given = values.get(n);
      if (!(given.open
          && state.get(given.cell, 1 + given.side.axis()) * given.side.outward() > 0)) {
        state.set(
            given.cell,
            state.scalars.field(given.scalar),
            state
                    .scalars
                    .all()
                    .get(given.scalar)
                    .evaluate(given.exchange.value(), given.point, time)
                - state.datum.scalar(given.scalar));
      }
    }
  }
}
