package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.Exchanges;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.OptionalInt;

/**
 * What a surface gives the fluid of a scalar: through its cut links, and from a side's own stepped
 * nodes to those within.
 */
public record TransferGauge(Surface surface, int scalar) implements Gauge {
  @Override
  public int[] cells(Meters block) {
    return block.cellsAt(surface);
  }

  @Override
  public boolean moves() {
    return surface.moves();
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    ScalarBalance balance = new ScalarBalance(block.context, scalar);
    Exchanges cut = new Exchanges(block.context, scalar);
    block.forEachLink(
        cells,
        (links, wallNode, direction) -> {
          if (links.surface(links.link(wallNode, direction)).equals(surface)) {
            cut.add(links, wallNode, direction);
          }
        });
    FluxMeter whole = new FluxMeter(block, OptionalInt.of(scalar));
    surface.asSide().ifPresent(side -> addOpening(block, side, balance, whole));
    return measurement ->
        measurement.sums[0] +=
            whole.sum(0, point -> true) + cut.total(balance::share, measurement.time + 0.5);
  }

  private void addOpening(Meters block, Side side, ScalarBalance balance, FluxMeter meter) {
    Layout layout = block.context.layout();
    Directions directions = block.context.directions();
    // Beside a patch, the links to its nodes start on the side too.
    for (int depth = 0; depth <= 1; depth++) {
      side.nodesIn(layout.owned, depth)
          .forEach(
              node -> {
                int cell = layout.cell(node);
                Links links = block.links.at(cell);
                int wallNode = links.wallNode(cell);
                for (int direction = 1; direction < directions.count(); direction++) {
                  double share =
                      links.isCut(wallNode, direction)
                          ? 0
                          : share(balance, cell, cell + directions.step(direction));
                  if (share != 0) {
                    meter.addWholeLink(cell, direction, -share, Vec.of(node));
                  }
                }
              });
    }
    block
        .linkClosure
        .seams()
        .forEach(
            seams ->
                seams.forEach(
                    (from, direction, flux) -> {
                      int to = from + directions.step(direction);
                      double weight = share(balance, to, from) - share(balance, from, to);
                      if (weight != 0) {
                        meter.addMass(from, to, weight, flux, layout.position(from));
                      }
                    }));
  }

  /**
   * Returns the share of one of the block's own cells, if the other is a stepped one on this
   * opening.
   */
  private double share(ScalarBalance balance, int cell, int other) {
    BlockContext block = balance.block();
    boolean crosses =
        !block.map().isRegular(other)
            && block.layout().owns(cell)
            && block.map().isFluid(other)
            && balance.openingAt(other).filter(surface::equals).isPresent();
    return crosses ? balance.share(cell) : 0;
  }
}
