package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Gusts;
import io.github.slbm.internal.treatment.Eddies;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds the eddies of a turbulent inlet to the velocities of its links. All links of a node take
 * those of the node.
 */
final class InletEddies extends BlockContext implements WallTerm {
  /** The step of the differences of the share. */
  private static final double STEP = 1e-3;

  /**
   * A node before the inlet.
   *
   * @param place among the eddies
   * @param slope that of the share, by the eddies' coordinates
   * @param axes the inlet's, as the node's image has them
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Receiver(Vec place, double share, Vec slope, List<Vec> axes, int[] velocities) {}

  private final Links links;
  private final Gusts gusts;
  private final Eddies eddies;
  private final List<Receiver> receivers = new ArrayList<>();

  InletEddies(Links links, Gusts gusts) {
    super(links);
    this.links = links;
    this.gusts = gusts;
    eddies = gusts.eddies();
    for (int node = 0; node < links.wallNodes(); node++) {
      int[] velocities =
          links.at(node).stream().filter(this::feeds).mapToInt(Link::velocity).toArray();
      if (velocities.length > 0) {
        receivers.add(receiver(layout.position(links.cell(node)), velocities));
      }
    }
  }

  private boolean feeds(Link link) {
    return link.velocity() != WallVelocities.REST
        && link.surface().equals(gusts.surface)
        && link.treatment().equals(gusts.inlet);
  }

  private Receiver receiver(Vec node, int[] velocities) {
    Vec point = sides.fold(node);
    Vec place = Vec.ZERO;
    Vec slope = Vec.ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      place = place.with(axis, gusts.place(point, axis));
      Vec ahead = point.plus(STEP, gusts.axes.get(axis));
      Vec behind = point.plus(-STEP, gusts.axes.get(axis));
      slope =
          slope.with(
              axis,
              axis == 0
                  ? 0
                  : (gusts.share(ahead) - gusts.share(behind))
                      / (gusts.place(ahead, axis) - gusts.place(behind, axis)));
    }
    return new Receiver(
        place,
        gusts.share(point),
        slope,
        gusts.axes.stream().map(axis -> sides.turned(node, axis)).toList(),
        velocities);
  }

  @Override
  public void setVelocities(double time) {
    double size = receivers.isEmpty() ? 0 : gusts.size(time);
    for (int n = 0; size != 0 && n < receivers.size(); n++) {
      Receiver node = receivers.get(n);
      eddies.evaluate(node.place.x() - gusts.passed(time), node.place.y(), node.place.z());
      double along = size * curl(node, 1, 2);
      double first = size * curl(node, 2, 0);
      double second = size * curl(node, 0, 1);
      for (int axis = 0; axis < dimensions; axis++) {
        double gust =
            along * node.axes.get(0).get(axis)
                + first * node.axes.get(1).get(axis)
                + second * node.axes.get(2).get(axis);
        for (int velocity : node.velocities) {
          links.numbers.velocities.add(velocity, axis, gust);
        }
      }
    }
  }

  private double curl(Receiver node, int a, int b) {
    return derivative(node, a, b) - derivative(node, b, a);
  }

  private double derivative(Receiver node, int axis, int component) {
    return gusts.stretch(axis)
        * (node.share * eddies.gradient[axis][component]
            + node.slope.get(axis) * eddies.potential[component]);
  }
}
