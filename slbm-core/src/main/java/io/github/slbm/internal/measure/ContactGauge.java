package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.NodeMap;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The wedge of fluid between a body and a wall that it rests on. It is too thin for any node, so no
 * link feels its pressure, which we take to be that of the nodes around it.
 *
 * <p>Its sums are the wedge's area and first moment, and the count and the densities of those
 * nodes.
 */
public record ContactGauge(Side side, Body body, boolean withRefined) implements Gauge {
  /** A body that lies flat on the wall covers the points this near one that it covers. */
  private static final double ASIDE = 1e-3;

  /** Tells whether the two can have such a wedge. */
  public boolean mayTouch() {
    return !side.treatment().isOpening() && !body.moves() && body.treatment().cutsLinks();
  }

  @Override
  public int sums() {
    return 6;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    Vec inward = Vec.of(side.inward());
    double inset = side.treatment().inset();
    int depth = inset > 0 ? 1 : 0;
    double[] wedge = new double[4];
    List<Link> around = new ArrayList<>();
    for (Offset node : side.nodesIn(block.layout.owned, depth)) {
      int cell = block.layout.cell(node);
      if (block.map.isRefined(cell) && !withRefined) {
        continue;
      }
      Vec onWall = Vec.of(node).plus(inset - depth, inward);
      // The nodes of a wall on nodes rest, too, where the body covers the next ones.
      boolean covered =
          !block.map.hasState(cell) && body.distance(onWall.plus(1 - inset, inward)) <= 0;
      if (covered && isWet(block.map, onWall)) {
        Arrays.setAll(wedge, n -> wedge[n] + (n == 0 ? 1 : onWall.get(n - 1)));
      } else {
        around.addAll(block.links.fixed.at(block.links.fixed.wallNode(cell)));
      }
    }
    int[] rim =
        around.stream().filter(link -> link.surface().equals(body)).mapToInt(Link::cell).toArray();
    return measurement -> {
      IntStream.range(0, wedge.length).forEach(n -> measurement.sums[n].add(wedge[n]));
      measurement.sums[4].add(rim.length);
      Arrays.stream(rim).forEach(cell -> measurement.sums[5].add(block.state.get(cell, 0)));
    };
  }

  private boolean isWet(NodeMap map, Vec point) {
    int diagonal = map.layout().grid.dimensions() - 1;
    return map.neighbours().stream()
        .filter(step -> step.get(side.axis()) == 0 && Vec.of(step).dot(Vec.of(step)) == diagonal)
        .allMatch(step -> map.geometry().solids.distance(point.plus(ASIDE, Vec.of(step))) > 0);
  }

  /** Adds the push of a measured wedge to the load on the body or on the side. */
  public void push(double[] sums, Surface loaded, Measurement load) {
    if (sums[0] > 0 && sums[4] > 0) {
      double pressure = (load.massFactor * sums[5] / sums[4] - 1) / 3 + load.pressure;
      load.addForce(
          new Vec(sums[1], sums[2], sums[3]).times(1 / sums[0]),
          Vec.of(side.inward()).times((loaded.isBody() ? 1 : -1) * pressure * sums[0]));
    }
  }

  @Override
  public boolean readsShapes() {
    return false;
  }
}
