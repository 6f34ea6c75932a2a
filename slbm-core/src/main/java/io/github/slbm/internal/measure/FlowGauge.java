package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.NodeMap;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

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
    Layout layout = block.context.layout();
    return Stream.concat(layer(layout, 0).stream(), layer(layout, 1).stream())
        .mapToInt(layout::cell)
        .sorted()
        .toArray();
  }

  private Box layer(Layout layout, int above) {
    return layout.owned.slice(axis, layout.grid.wrap(lower + above, axis));
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    Layout layout = block.context.layout();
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
    block
        .linkClosure
        .seams()
        .forEach(
            seams ->
                seams.forEach(
                    (cell, direction, flux) ->
                        addSeam(block.context, meter, cell, direction, flux)));
    return meter;
  }

  /** Adds a node's links that lead through the plane, upward or with the sign −1 downward. */
  private void addLinks(
      Meters block, FluxMeter meter, Offset node, int sign, boolean withWhole, double cutShare) {
    BlockContext context = block.context;
    NodeMap map = context.map();
    int cell = context.layout().cell(node);
    Links links = block.links.at(cell);
    int wallNode = links.wallNode(cell);
    for (int n = 1; n < links.directions.count() && map.hasState(cell); n++) {
      int direction = n;
      Offset end = node.plus(links.directions.offset(direction));
      if (links.directions.offset(direction).get(axis) != sign
          || !context.layout().grid.contains(end)) {
        continue;
      }
      double weight = sign * context.geometry().sides.insideShare(node, end);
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
            cell, next, weight, () -> meanFlux(context, cell, next, direction), Vec.of(end));
      }
    }
  }

  /**
   * No stencil fits a link to a node that a treatment sets, so the mean of the momenta stands in.
   */
  private static double meanFlux(BlockContext block, int cell, int next, int direction) {
    double sum = 0;
    for (int along = 0; along < block.dimensions(); along++) {
      sum +=
          block.lattice().velocity(direction, along)
              * (block.state().get(cell, 1 + along) + block.state().get(next, 1 + along));
    }
    return 3 * block.lattice().weight(direction) * sum;
  }

  private void addSeam(
      BlockContext block, FluxMeter meter, int cell, int direction, DoubleSupplier flux) {
    int sign = block.directions().offset(direction).get(axis);
    int next = cell + block.directions().step(direction);
    Offset node = block.layout().node(sign > 0 ? cell : next);
    if (sign != 0 && node.get(axis) == lower && block.layout().owns(node)) {
      meter.addMass(
          cell,
          next,
          sign * block.geometry().sides.insideShare(node, node.plus(Offset.along(axis, 1))),
          flux,
          Vec.of(node));
    }
  }
}
