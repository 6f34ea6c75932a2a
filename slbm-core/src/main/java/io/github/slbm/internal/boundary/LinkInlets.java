package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes inlets deliver their flow exactly. Within an inlet, the links to a node sum the flow
 * through its cell by Simpson's rule. At the rim some are missing, and cells are only partly open;
 * there the straight link makes up the difference to the integral over the open area.
 */
final class LinkInlets {
  /** A node, and its straight link to an inlet. */
  record Feed(Face face, GivenVelocity inlet, Offset node, int direction) {}

  /** The points and weights of the integral that a node at the rim receives. */
  private record Rim(Feed feed, int wallNode, List<FaceArea.Point> points) {}

  private final NodeMap map;
  private final Geometry geometry;
  private final Links links;
  private final Rim[] rims;

  LinkInlets(NodeMap map, Links links, List<Feed> feeds) {
    this.map = map;
    this.links = links;
    geometry = map.geometry();
    rims = feeds.stream().filter(this::isAtRim).map(this::rim).toArray(Rim[]::new);
  }

  private int wallNode(Feed feed) {
    return links.wallNode(map.layout().cell(feed.node));
  }

  private boolean isAtRim(Feed feed) {
    int node = wallNode(feed);
    for (int direction = 1; direction < links.lattice.size(); direction++) {
      if (crosses(feed, direction)
          && (links.wallIndex(node, direction) == links.velocityIndex(0)
              || links.surfaces[links.link(node, direction)] != Links.surface(feed.face))) {
        return true;
      }
    }
    return false;
  }

  private boolean crosses(Feed feed, int direction) {
    int axis = feed.face.axis();
    return links.lattice.velocity(direction, axis) == links.lattice.velocity(feed.direction, axis);
  }

  /** A node takes its own cell, and a share of the cells around it that feed no node. */
  private Rim rim(Feed feed) {
    FaceArea area = new FaceArea(geometry, feed.face, feed.inlet);
    Offset node = geometry.grid().wrap(feed.node);
    List<FaceArea.Point> points = new ArrayList<>(area.points(node, 1));
    for (Offset step : around(feed.face)) {
      Offset cell = node.plus(step);
      if (!area.feeds(cell)) {
        List<Offset> fed =
            around(feed.face).stream().filter(next -> area.feeds(cell.plus(next))).toList();
        double nearest = fed.stream().mapToDouble(next -> Vec.of(next).length()).min().orElse(0);
        if (Vec.of(step).length() == nearest) {
          points.addAll(
              area.points(
                  cell,
                  1.0
                      / (double)
                          fed.stream().filter(next -> Vec.of(next).length() == nearest).count()));
        }
      }
    }
    return new Rim(feed, wallNode(feed), List.copyOf(points));
  }

  private List<Offset> around(Face face) {
    return map.neighbours().stream().filter(step -> step.get(face.axis()) == 0).toList();
  }

  /** Comes after all other velocities are set. */
  void update(double time) {
    for (Rim rim : rims) {
      Feed feed = rim.feed;
      int axis = feed.face.axis();
      int outward = links.lattice.velocity(feed.direction, axis);
      double missing = 0;
      for (int n = 0; n < rim.points.size(); n++) {
        FaceArea.Point point = rim.points.get(n);
        missing +=
            outward
                * point.weight()
                * feed.inlet.at(axis, point.at().x(), point.at().y(), point.at().z(), time);
      }
      for (int direction = 1; direction < links.lattice.size(); direction++) {
        if (direction != feed.direction && crosses(feed, direction)) {
          missing -= links.outflow(rim.wallNode, direction, axis);
        }
      }
      links.numbers[links.wallIndex(rim.wallNode, feed.direction) + axis] =
          outward * missing / links.area(rim.wallNode, feed.direction);
    }
  }
}
