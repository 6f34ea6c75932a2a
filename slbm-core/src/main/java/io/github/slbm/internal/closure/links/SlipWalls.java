package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.closure.Site;
import io.github.slbm.internal.closure.TreatedSites;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Crossings;
import io.github.slbm.internal.surface.Roots;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The link walls whose velocity follows the flow: free-slip bodies, and a user's own. The links
 * from one node to one surface share a velocity, which the treatment sets at the node's foot.
 */
final class SlipWalls extends BlockContext implements WallTerm {

  /** Finds the feet as the links are found, node after node. */
  static final class Builder extends BlockContext {

    private final Crossings crossings;
    private final WallVelocities numbering;
    private final List<Site> sites = new ArrayList<>();
    private final List<Integer> velocities = new ArrayList<>();

    private final BitSet pinched = new BitSet();

    /** The sites of the current node, and the normals of the walls that its links have met. */
    private final Map<Surface, Integer> sitesBySurface = new HashMap<>();

    private final List<Vec> normals = new ArrayList<>();
    private boolean opposed;

    Builder(BlockContext block, Crossings crossings, WallVelocities numbering) {
      super(block);
      this.crossings = crossings;
      this.numbering = numbering;
    }

    /** Returns the velocity of a link from a node to a side. */
    int ofSide(Side side, Treatment treatment, Offset node) {
      Vec normal = Vec.of(side.inward());
      return add(side, node, normal, () -> site(node, treatment, normal, 0.5));
    }

    /** Returns that of a link which meets a body at a point. */
    int ofBody(Body body, Offset node, Vec crossing) {
      Vec start = Vec.of(layout.grid.wrap(node));
      Vec normal =
          body.gradient(crossing.plus(0.1, start.plus(-1, crossing))).unit().orElse(Vec.ZERO);
      return add(body, node, normal, () -> atBody(body, node, start, crossing));
    }

    private Site atBody(Body body, Offset node, Vec start, Vec crossing) {
      Vec away = start.plus(-1, crossing);
      Vec normal = body.gradient(start).unit().or(away::unit).orElse(Vec.ZERO);
      // The foot is no further than the crossing, unless a sheet is too thin for the bisection.
      double reach = away.length() * (1 + 1e-9);
      double distance =
          body.distance(start.plus(-reach, normal)) <= 0
              ? Roots.edge(along -> body.distance(start.plus(-along, normal)) > 0, 0, reach)
              : away.dot(normal);
      return site(node, body.treatment(), normal, Math.max(Friction.LEAST_FRACTION, distance));
    }

    private Site site(Offset node, Treatment treatment, Vec normal, double distance) {
      Site.Point near = Site.Point.at(distance, Offset.ZERO);
      Site.Point far =
          Site.Point.probe(normal, -distance, distance + 1, step -> isSeen(node, step))
              .filter(point -> point.distance() > distance + 0.4 && !treatment.isFrictionless())
              .orElse(Site.Point.at(distance + 1, Offset.ZERO));
      Vec foot = sides.fold(Vec.of(node).plus(-distance, normal));
      return new Site(
          node,
          treatment,
          0,
          foot,
          normal,
          List.of(Site.Point.at(0, Offset.ZERO), near, far),
          true);
    }

    private boolean isSeen(Offset node, Offset step) {
      return map.isFluid(node.plus(step))
          && (step.equals(Offset.ZERO)
              || crossings.fraction(layout.cell(node), step) == Crossings.NONE);
    }

    private int add(Surface surface, Offset node, Vec normal, Supplier<Site> site) {
      if (!sites.isEmpty() && !sites.get(sites.size() - 1).node().equals(node)) {
        sitesBySurface.clear();
        normals.clear();
        opposed = false;
      }
      if (sitesBySurface.putIfAbsent(surface, sites.size()) == null) {
        sites.add(site.get());
        int velocity = numbering.add();
        numbering.slipping.set(velocity);
        velocities.add(velocity);
      }
      opposed |= normals.stream().anyMatch(other -> other.dot(normal) < -0.1);
      normals.add(normal);
      sitesBySurface.values().forEach(number -> pinched.set(number, opposed));
      return velocities.get(sitesBySurface.get(surface));
    }

    boolean isEmpty() {
      return sites.isEmpty();
    }

    SlipWalls build(Links links) {
      return new SlipWalls(this, links);
    }
  }

  private final Links links;
  private final TreatedSites treatments;
  private final int[] velocities;
  private final int[] wallNodes;
  private final Vec[] areas;

  /**
   * The sites of nodes between walls that face each other. With no friction those would run away.
   */
  private final BitSet pinched;

  private SlipWalls(Builder builder, Links links) {
    super(builder);
    this.links = links;
    pinched = builder.pinched;
    treatments = new TreatedSites(this, builder.sites);
    velocities = builder.velocities.stream().mapToInt(Integer::intValue).toArray();

    wallNodes =
        builder.sites.stream().mapToInt(site -> links.wallNode(layout.cell(site.node()))).toArray();
    areas = IntStream.range(0, velocities.length).mapToObj(this::area).toArray(Vec[]::new);
    Arrays.stream(wallNodes).forEach(links.withSource::set);
  }

  /** Returns the area that mass would leave through at a site, as a vector. */
  private Vec area(int site) {
    Vec sum = Vec.ZERO;
    for (Link link : links.at(wallNodes[site])) {
      if (link.velocity() == velocities[site]) {
        sum = sum.plus(links.area(link.wallNode(), link.direction()), link.vector());
      }
    }
    return sum;
  }

  @Override
  public void inspect(double time) {
    treatments.inspect(time);
  }

  /** The mass that this velocity takes through a node's links is given back to the node. */
  @Override
  public void setVelocities(double time) {
    treatments.rememberState();
    for (int site = pinched.nextClearBit(0);
        site < velocities.length;
        site = pinched.nextClearBit(site + 1)) {
      double[] values = treatments.evaluate(site, time);
      for (int axis = 0; axis < values.length - 1; axis++) {
        links.numbers.velocities.set(velocities[site], axis, values[1 + axis]);
        links.numbers.sources.add(wallNodes[site], 0, values[1 + axis] * areas[site].get(axis));
      }
    }
  }
}
