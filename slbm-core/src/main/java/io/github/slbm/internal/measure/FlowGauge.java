package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.Fringes;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.NodeMap;
import java.util.OptionalInt;

/**
 * The mass that crosses the plane between the nodes {@code lower} and the next along an axis. In a
 * steady flow between link walls it is the same in every plane.
 */
public record FlowGauge(int axis, int lower) implements Gauge {
  @Override
  public boolean isOneOfMany() {
    return true;
  }

  @Override
  public int[] cells(Meters block) {
    return block.cellsIn(layer(block.layout, 0), layer(block.layout, 1));
  }

  private Box layer(Layout layout, int above) {
    return layout.owned.slice(axis, layout.grid.wrap(lower + above, axis));
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    Layout layout = block.layout;
    Grid grid = layout.grid;
    FluxMeter meter = new FluxMeter(block, OptionalInt.empty());
    // Beside a side all is counted from within. Elsewhere each layer has half of the cut links.
    boolean atLowerSide = !grid.isPeriodic(axis) && lower == 0;
    boolean atUpperSide = !grid.isPeriodic(axis) && lower == grid.size(axis) - 2;
    double cutShare = atLowerSide || atUpperSide ? 1 : 0.5;
    if (!atLowerSide) {
      layer(layout, 0).forEach(node -> addLinks(block, meter, node, 1, true, cutShare));
    }
    if (!atUpperSide) {
      layer(layout, 1).forEach(node -> addLinks(block, meter, node, -1, atLowerSide, cutShare));
    }
    block.linkClosure.fringes().forEach(flux -> addFringe(block, meter, flux));
    return meter;
  }

  /** Adds a node's links that lead through the plane, upward or with the sign −1 downward. */
  private void addLinks(
      Meters block, FluxMeter meter, Offset node, int sign, boolean withWhole, double cutShare) {

    NodeMap map = block.map;
    int cell = block.layout.cell(node);
    Links links = block.links.at(cell);
    int wallNode = links.wallNode(cell);
    for (int n = 1;
        n < links.directions.count() && map.hasState(cell) && !map.isRefined(cell);
        n++) {
      int direction = n;
      Offset end = node.plus(links.directions.offset(direction));
      if (links.directions.offset(direction).get(axis) != sign
          || !block.layout.grid.contains(end)) {
        continue;
      }
      double weight = sign * block.geometry.sides.insideShare(node, end);
      int next = cell + links.directions.step(direction);
      if (links.isCut(wallNode, direction)) {
        meter.addMass(
            cell,
            next,
            weight * cutShare,
            () -> links.outflow(wallNode, direction, axis),
            Vec.of(end));
      } else if (withWhole && map.isFluid(cell) && map.isFluid(next)) {
        meter.addWholeLink(cell, direction, weight, Vec.of(end));
      } else if (withWhole && map.hasState(next) && !map.isCutOff(cell) && !map.isCutOff(next)) {
        meter.addMass(
            cell, next, weight, () -> meanFlux(block, cell, next, direction), Vec.of(end));
      }
    }
  }

  /**
   * No stencil fits a link to a node that a treatment sets, so the mean of the momenta stands in.
   */
  private static double meanFlux(BlockContext block, int cell, int next, int direction) {
    double sum = 0;
    for (int along = 0; along < block.dimensions; along++) {
      sum +=
          block.lattice.velocity(direction, along)
              * (block.state.get(cell, 1 + along) + block.state.get(next, 1 + along));
    }
    return 3 * block.lattice.weight(direction) * sum;
  }

  private void addFringe(BlockContext block, FluxMeter meter, Fringes.Flux flux) {
    int sign = block.directions.offset(flux.direction()).get(axis);
    Offset node = block.layout.node(sign > 0 ? flux.from() : flux.to());
    if (sign != 0 && node.get(axis) == lower && block.map.counts(block.layout.cell(node))) {
      double weight = sign * block.sides.insideShare(node, node.plus(Offset.along(axis, 1)));
      meter.addMass(flux.from(), flux.to(), weight, flux.mass(), Vec.of(node));
    }
  }

  @Override
  public boolean readsShapes() {
    return false;
  }
}
