package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.GivenVelocity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Makes inlets deliver their flow exactly, and tells the step what each link blows in.
 *
 * <p>Within an inlet on a side, the links to a node sum the flow through its cell by Simpson's
 * rule. At the rim some are missing, and cells are only partly open. There the straight link makes
 * up the difference to the integral over the open area. That mass still has the inlet's own
 * velocity, or it would be a jet.
 */
final class Inlets extends BlockContext implements WallTerm {
  /** A node, and its straight link to an inlet. */
  record Feed(Side side, GivenVelocity inlet, Offset node, int direction) {}

  /** The points and weights of the integral that a node at the rim receives. */
  private record Rim(Feed feed, int wallNode, Vec crossing, List<InletArea.Point> points) {}

  private final Links links;
  private final Rim[] rims;

  /**
   * By velocity that blows, in their order, and by axis: the area of its link, as a vector inward.
   */
  private final double[] areas;

  Inlets(Links links, List<Feed> feeds, double[] areas) {
    super(links);
    this.areas = areas;

    this.links = links;
    rims = feeds.stream().filter(this::isAtRim).map(this::rim).toArray(Rim[]::new);
  }

  private int wallNode(Feed feed) {
    return links.wallNode(layout.cell(feed.node));
  }

  private boolean isAtRim(Feed feed) {
    int node = wallNode(feed);
    for (int direction = 1; direction < directions.count(); direction++) {
      if (crosses(feed, direction)
          && links
              .link(node, direction)
              .filter(
                  link ->
                      link.velocity() != WallVelocities.REST && link.surface().equals(feed.side))
              .isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private boolean crosses(Feed feed, int direction) {
    int axis = feed.side.axis();
    return directions.offset(direction).get(axis) == feed.side.outward();
  }

  /** A node takes its own cell, and a share of the cells around it that feed no node. */
  private Rim rim(Feed feed) {
    InletArea area = new InletArea(geometry, feed.side, feed.inlet);
    Offset node = geometry.grid().wrap(feed.node);
    List<InletArea.Point> points = new ArrayList<>(area.points(node, 1));
    for (Offset step : around(feed.side)) {
      Offset cell = node.plus(step);
      if (!area.feeds(cell)) {
        List<Offset> fed =
            around(feed.side).stream().filter(next -> area.feeds(cell.plus(next))).toList();
        double nearest = fed.stream().mapToDouble(next -> Vec.of(next).length()).min().orElse(0);
        long sharing = fed.stream().filter(next -> Vec.of(next).length() == nearest).count();
        if (Vec.of(step).length() == nearest) {
          points.addAll(area.points(cell, 1.0 / (double) sharing));
        }
      }
    }
    int wallNode = wallNode(feed);

    Vec crossing =
        Vec.of(node)
            .plus(links.fraction(wallNode, feed.direction), directions.vector(feed.direction));
    return new Rim(feed, wallNode, crossing, List.copyOf(points));
  }

  private List<Offset> around(Side side) {
    return map.neighbours().stream().filter(step -> step.get(side.axis()) == 0).toList();
  }

  @Override
  public void setVelocities(double time) {
    BitSet blowing = links.velocities.blowing;
    for (int velocity = blowing.nextSetBit(0);
        velocity >= 0;
        velocity = blowing.nextSetBit(velocity + 1)) {
      for (int axis = 0; axis < dimensions; axis++) {
        links.numbers.inflows.set(velocity, 1 + axis, links.numbers.velocities.get(velocity, axis));
      }
    }
    makeUpRims(time);
    int next = 0;
    for (int velocity = blowing.nextSetBit(0);
        velocity >= 0;
        velocity = blowing.nextSetBit(velocity + 1)) {
      double inflow = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        inflow += areas[next++] * links.numbers.inflows.get(velocity, 1 + axis);
      }
      links.numbers.inflows.set(velocity, 0, Math.max(0, inflow));
    }
  }

  private void makeUpRims(double time) {
    for (Rim rim : rims) {
      Feed feed = rim.feed;
      int axis = feed.side.axis();
      int outward = feed.side.outward();
      double missing = 0;
      for (int n = 0; n < rim.points.size(); n++) {
        InletArea.Point point = rim.points.get(n);
        missing +=
            outward
                * point.weight()
                * feed.inlet.at(axis, point.at().x(), point.at().y(), point.at().z(), time);
      }
      for (int direction = 1; direction < directions.count(); direction++) {
        if (direction != feed.direction && crosses(feed, direction)) {
          missing -= links.outflow(rim.wallNode, direction, axis);
        }
      }
      int velocity = links.velocity(rim.wallNode, feed.direction);
      links.numbers.velocities.set(
          velocity, axis, outward * missing / links.area(rim.wallNode, feed.direction));
      links.numbers.inflows.set(
          velocity,
          1 + axis,
          feed.inlet.at(axis, rim.crossing.x(), rim.crossing.y(), rim.crossing.z(), time));
    }
  }
}
