package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.Body;
import java.util.List;

/** What crosses a body that is an inlet or an outlet, and the pressure on it. */
public record OpeningGauge(Body surface) implements Gauge.OnSurface {
  /** Its sums: the mass that leaves, the area, and the integral of the density. */
  public static final int FLOW = 0;

  public static final int AREA = 1;
  public static final int DENSITY = 2;

  @Override
  public int sums() {
    return 3;
  }

  @Override
  public Meter meter(Meters block, int[] cells) {
    List<Link> links =
        block.linksTo(surface, cells).stream()
            .filter(link -> link.velocity() != WallVelocities.REST)
            .toList();
    return measurement -> links.forEach(link -> add(block, link, measurement.sums));
  }

  private void add(Meters block, Link link, ExactSum[] sums) {
    Offset node = block.layout.node(link.cell());
    double share = block.sides.insideShare(node, node);
    double cosine =
        -surface.normalOn(Vec.of(node), link.vector(), link.fraction()).dot(link.vector());
    double area = share * link.set().area(link.wallNode(), link.direction()) * Math.max(0, cosine);
    double fraction =
        surface
            .port()
            .map(port -> Math.min(2, -port.opening.local(Vec.of(node)).z() / cosine))
            .orElse(link.fraction());
    double own = block.state.get(link.cell(), 0);
    double rise = link.isClosedBehind() ? 0 : own - block.state.get(link.cellBehind(), 0);
    sums[FLOW].add(-share * link.set().inflow(link.wallNode(), link.direction()));
    sums[AREA].add(area);
    sums[DENSITY].add(area * (own + fraction * rise));
  }
}
