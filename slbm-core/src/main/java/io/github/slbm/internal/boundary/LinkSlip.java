package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Friction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The link walls whose velocity follows the flow: free-slip bodies, and a user's own. The links
 * from one node to one surface share a velocity, which the treatment sets at the node's foot.
 */
final class LinkSlip {

  /** Finds the feet as the links are found, node after node. */
  static final class Builder {

    private final NodeSites probes;
    private final Geometry geometry;
    private final IntSupplier nextVelocity;
    private final List<NodeSite> sites = new ArrayList<>();
    private final List<Integer> velocities = new ArrayList<>();

    private final BitSet pinched = new BitSet();

    /** The sites of the current node, and the normals of the walls that its links have met. */
    private final Map<Integer, Integer> sitesBySurface = new HashMap<>();

    private final List<Vec> normals = new ArrayList<>();
    private boolean opposed;

    Builder(NodeMap map, LinkCrossings crossings, IntSupplier nextVelocity) {
      probes =
          new NodeSites(
              map,
              (node, step) ->
                  !step.equals(Offset.ZERO) && crossings.fraction(node, step) != Crossing.NONE);
      this.nextVelocity = nextVelocity;
      geometry = map.geometry();
    }

    int ofFace(Face face, BoundaryTreatment treatment, Offset node) {
      Vec normal = Vec.of(Geometry.inward(face));
      return add(Links.surface(face), node, normal, () -> site(node, treatment, normal, 0.5));
    }

    int ofBody(int body, Offset node, Vec crossing) {
      Vec start = Vec.of(geometry.grid().wrap(node));
      Vec normal =
          geometry
              .solids()
              .normal(body, crossing.plus(0.1, start.plus(-1, crossing)))
              .orElse(Vec.ZERO);
      return add(Links.FIRST_BODY + body, node, normal, () -> atBody(body, node, crossing));
    }

    private NodeSite atBody(int body, Offset node, Vec crossing) {
      Solids solids = geometry.solids();
      Vec start = Vec.of(geometry.grid().wrap(node));
      Vec away = start.plus(-1, crossing);
      Vec normal = solids.normal(body, start).or(away::unit).orElse(Vec.ZERO);
      // The foot is no further than the crossing, unless a sheet is too thin for the bisection.
      double reach = away.length() * (1 + 1e-9);
      double distance =
          solids.distance(body, start.plus(-reach, normal)) <= 0
              ? Roots.edge(along -> solids.distance(body, start.plus(-along, normal)) > 0, 0, reach)
              : away.dot(normal);
      return site(
          node,
          geometry.bodies().get(body).treatment(),
          normal,
          Math.max(Friction.LEAST_FRACTION, distance));
    }

    private NodeSite site(Offset node, BoundaryTreatment treatment, Vec normal, double distance) {
      NodeSite.Point near = NodeSite.Point.at(distance, Offset.ZERO);
      NodeSite.Point far =
          probes
              .probe(node, normal, -distance, distance + 1)
              .filter(
                  point -> point.distance() > distance + 0.4 && !(treatment instanceof FreeSlip))
              .orElse(NodeSite.Point.at(distance + 1, Offset.ZERO));
      Vec foot = geometry.fold(Vec.of(node).plus(-distance, normal));
      return new NodeSite(
          node,
          treatment,
          0,
          foot,
          normal,
          List.of(NodeSite.Point.at(0, Offset.ZERO), near, far),
          true);
    }

    private int add(int surface, Offset node, Vec normal, Supplier<NodeSite> site) {
      if (!sites.isEmpty() && !sites.get(sites.size() - 1).node().equals(node)) {
        sitesBySurface.clear();
        normals.clear();
        opposed = false;
      }
      if (sitesBySurface.putIfAbsent(surface, sites.size()) == null) {
        sites.add(site.get());
        velocities.add(nextVelocity.getAsInt());
      }
      opposed |= normals.stream().anyMatch(other -> other.dot(normal) < -0.1);
      normals.add(normal);
      sitesBySurface.values().forEach(number -> pinched.set(number, opposed));
      return velocities.get(sitesBySurface.get(surface));
    }

    boolean isEmpty() {
      return sites.isEmpty();
    }

    LinkSlip build(Links links, State state) {
      return new LinkSlip(this, links, state);
    }
  }

  private final Links links;
  private final NodeImposer treatments;
  private final int[] indices;
  private final int[] wallNodes;
  private final Vec[] areas;

  /**
   * The sites of nodes between walls that face each other. With no friction those would run away.
   */
  private final BitSet pinched;

  private LinkSlip(Builder builder, Links links, State state) {
    this.links = links;
    pinched = builder.pinched;
    treatments = new NodeImposer(state, builder.sites);
    indices = builder.velocities.stream().mapToInt(links::velocityIndex).toArray();

    wallNodes =
        builder.sites.stream()
            .mapToInt(site -> links.wallNode(state.layout.cell(site.node())))
            .toArray();
    areas = IntStream.range(0, indices.length).mapToObj(this::area).toArray(Vec[]::new);
    Arrays.stream(wallNodes).forEach(links::markSource);
    Arrays.stream(indices).forEach(links::markSlipping);
  }

  /** Returns the area that mass would leave through at a site, as a vector. */
  private Vec area(int site) {
    Vec sum = Vec.ZERO;
    for (int direction = 1; direction < links.lattice.size(); direction++) {
      if (links.wallIndex(wallNodes[site], direction) == indices[site]) {
        sum =
            sum.plus(
                links.area(wallNodes[site], direction),
                Vec.of(Offset.of(links.lattice, direction)));
      }
    }
    return sum;
  }

  void init(double time) {
    treatments.rememberState();
    treatments.init(time);
  }

  /** The mass that this velocity takes through a node's links is given back to the node. */
  void update(double time) {
    treatments.rememberState();
    for (int site = pinched.nextClearBit(0);
        site < indices.length;
        site = pinched.nextClearBit(site + 1)) {
      double[] values = treatments.evaluate(site, time);
      for (int axis = 0; axis < values.length - 1; axis++) {
        links.numbers[indices[site] + axis] = values[1 + axis];
        links.numbers[links.sourceIndex(wallNodes[site])] +=
            values[1 + axis] * areas[site].get(axis);
      }
    }
  }
}
