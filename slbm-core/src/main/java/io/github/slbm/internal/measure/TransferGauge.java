package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.Exchanges;
import io.github.slbm.internal.closure.links.Fringes;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.OptionalInt;

/**
 * What a surface gives the fluid of a scalar: through its cut links, and from a side's own stepped
 * nodes to those within.
 */
public record TransferGauge(Surface surface, int scalar) implements Gauge.OnSurface {

  @Override
  public Meter meter(Meters block, int[] cells) {
    ScalarBalance balance = new ScalarBalance(block, scalar);
    Exchanges cut = new Exchanges(block, scalar, block.linksTo(surface, cells));
    FluxMeter whole = new FluxMeter(block, OptionalInt.of(scalar));
    surface.asSide().ifPresent(side -> addOpening(block, side, balance, whole));
    return measurement -> {
      whole.addTo(measurement);
      cut.forEachRate(balance::share, measurement.time + 0.5, measurement.sums[0]::add);
    };
  }

  private static void addOpening(Meters block, Side side, ScalarBalance balance, FluxMeter meter) {
    // Beside a patch, the links to its nodes start on the side too.
    for (int depth = 0; depth <= 1; depth++) {
      for (Offset node : side.nodesIn(block.layout.owned, depth)) {
        int cell = block.layout.cell(node);
        int wallNode = block.links.at(cell).wallNode(cell);
        for (int direction = 1; direction < block.directions.count(); direction++) {
          int next = cell + block.directions.step(direction);
          boolean cut = block.links.at(cell).isCut(wallNode, direction);
          double share = cut ? 0 : balance.shareBeside(side, cell, next);
          if (share != 0) {
            meter.addWholeLink(cell, direction, -share, Vec.ZERO);
          }
        }
      }
    }
    for (Fringes.Flux flux : block.linkClosure.fringes()) {
      double entering = balance.shareBeside(side, flux.to(), flux.from());
      double weight = entering - balance.shareBeside(side, flux.from(), flux.to());
      if (weight != 0) {
        meter.addMass(flux.from(), flux.to(), weight, flux.mass(), Vec.ZERO);
      }
    }
  }
}
