package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The force and the torque of the fluid on a surface.
 *
 * @param withRefined whether a body's parts that a finer level covers count too
 */
public record LoadGauge(Surface surface, boolean withRefined) implements Gauge.OnSurface {
  public LoadGauge(Surface surface) {
    this(surface, false);
  }

  /** The stress on a side's own nodes is fitted to those up to four layers inside. */
  @Override
  public int[] cells(Meters block) {
    Optional<Side> fitted =
        surface.asSide().filter(side -> !side.treatments().allMatch(Treatment::hasSolidBehind));
    return fitted
        .map(
            side ->
                block.cellsIn(
                    IntStream.rangeClosed(0, 4)
                        .mapToObj(depth -> side.nodesIn(block.layout.owned, depth))
                        .toArray(Box[]::new)))
        .orElseGet(
            () -> withRefined ? block.allCellsAt(surface).toArray() : block.cellsAt(surface));
  }

  @Override
  public int sums() {
    return 6;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    Meter onLinks = new LinkLoads(block, surface, cells);
    Meter onNodes = new NodeLoads(block, surface);
    return measurement -> {
      onLinks.addTo(measurement);
      onNodes.addTo(measurement);
    };
  }

  @Override
  public boolean readsShapes() {
    return false;
  }
}
