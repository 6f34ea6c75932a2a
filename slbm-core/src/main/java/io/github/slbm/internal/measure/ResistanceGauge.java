package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How fast the load on a moving body falls as its velocity and spin rise, within one step: six rows
 * of six numbers. Each link resists along itself, by its friction and by the sound that it makes.
 *
 * @param centre the point that the body turns about, in its own frame
 */
public record ResistanceGauge(Body surface, Vec centre) implements Gauge.OnSurface {
  /**
   * Over 6w. The sound acts partly in later steps, and this much keeps that stable with no mass.
   */
  private static final double SOUND = 0.5;

  @Override
  public int sums() {
    return 36;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    return measurement -> Arrays.stream(cells).forEach(cell -> add(block, cell, measurement));
  }

  private void add(Meters block, int cell, Measurement measurement) {
    double[] sums = new double[sums()];
    Mover mover = surface.mover().orElseThrow();
    Vec offset = mover.placement().turn(centre);
    for (Link link : block.linksAt(cell)) {
      if (link.surface().equals(surface)) {
        Offset node = block.layout.node(cell);
        Vec e = link.vector();
        Vec moment = mover.arm(link.point()).plus(-1, offset).cross(e);
        double[] lever = {e.x(), e.y(), e.z(), moment.x(), moment.y(), moment.z()};
        double weight = 6 * block.lattice.weight(link.direction());
        double stiffness =
            Friction.stiffness(
                    block.lattice, link.direction(), link.fraction(), link.isClosedBehind())
                / e.dot(e);
        double friction = 3 * block.state.viscosity(cell) * (2 * weight + stiffness);
        double resistance =
            block.sides.insideShare(node, node.plus(link.offset())) * (SOUND * weight + friction);
        Arrays.setAll(sums, n -> sums[n] + resistance * lever[n / 6] * lever[n % 6]);
      }
    }
    IntStream.range(0, sums.length).forEach(n -> measurement.sums[n].add(sums[n]));
  }

  @Override
  public boolean readsShapes() {
    return false;
  }
}
