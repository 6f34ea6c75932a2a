package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.Surface;
import java.util.Arrays;

/**
 * The area that a body's links stand for when they conduct, and how many links of their nodes meet
 * other surfaces.
 */
public record AreaGauge(Surface surface) implements Gauge.OnSurface {
  @Override
  public int sums() {
    return 2;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    return measurement ->
        Arrays.stream(cells)
            .filter(cell -> block.map.isFluid(cell) || block.map.isCovered(cell))
            .forEach(cell -> add(block, cell, measurement));
  }

  private void add(Meters block, int cell, Measurement measurement) {
    Offset node = block.layout.node(cell);
    // A fixed body's area does not depend on where the moving ones are.
    Links fixed = block.links.fixed;
    for (Link link : surface.moves() ? block.linksAt(cell) : fixed.at(fixed.wallNode(cell))) {
      if (!link.surface().equals(surface)) {
        measurement.sums[1].add(1);
      } else if (link.offset().isAxis()) {
        Vec normal = surface.normalOn(Vec.of(node), link.vector(), link.fraction());
        measurement.sums[0].add(block.sides.insideShare(node, node) * link.area(normal));
      }
    }
  }
}
