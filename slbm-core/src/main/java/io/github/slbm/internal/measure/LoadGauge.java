package io.github.slbm.internal.measure;

import io.github.slbm.internal.surface.Surface;

/** The force and the torque of the fluid on a surface. */
public record LoadGauge(Surface surface) implements Gauge.OnSurface {

  @Override
  public Meter meter(Meters block, int[] cells) {
    Meter onLinks = new LinkLoads(block, surface, cells);
    if (block.nodeClosure.isEmpty() || !block.geometry.movers().isEmpty()) {
      return onLinks;
    }
    Meter onNodes = new NodeLoads(block, surface);
    return measurement -> {
      onLinks.addTo(measurement);
      onNodes.addTo(measurement);
    };
  }
}
