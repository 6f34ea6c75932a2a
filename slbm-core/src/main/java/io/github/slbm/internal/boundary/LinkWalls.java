package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives the cut links the velocities of their walls, before each step. */
final class LinkWalls {
  /** Numbers the velocities as the links are found. */
  static final class Builder {
    private final Lattice lattice;
    private final NodeMap map;
    private final Geometry geometry;
    private final LinkVelocities constant;
    private final LinkVelocities varying;
    private final LinkSlip.Builder slip;
    private final List<LinkInlets.Feed> feeds = new ArrayList<>();

    /**
     * By link that blows: its cell and direction, its velocity, and its area as a vector inward.
     */
    private final IntStream.Builder blowing = IntStream.builder();

    private final IntStream.Builder blown = IntStream.builder();
    private final DoubleStream.Builder areas = DoubleStream.builder();

    private int count = 1;

    Builder(Lattice lattice, NodeMap map, LinkCrossings crossings) {
      this.lattice = lattice;
      this.map = map;
      geometry = map.geometry();
      constant = new LinkVelocities(geometry);
      varying = new LinkVelocities(geometry);
      slip = new LinkSlip.Builder(map, crossings, () -> count++);
    }

    int ofBody(int body, Offset node, int direction, Vec point) {
      BoundaryTreatment treatment = geometry.bodies().get(body).treatment();
      if (!(treatment instanceof GivenVelocity wall)) {
        return slip.ofBody(body, node, point);
      }
      if (GivenVelocity.isRest(wall)) {
        return 0;
      }
      Vec normal = geometry.solids().unfoldedNormal(body, point).orElse(Vec.ZERO);
      if (wall.role() == BoundaryTreatment.Role.INLET) {
        double area =
            6
                * lattice.weight(direction)
                * Math.abs(normal.dot(Vec.of(Offset.of(lattice, direction))));
        addBlowing(node, direction, normal.times(area));
      }
      return add(wall, point, normal, false);
    }

    int ofFace(Face face, BoundaryTreatment treatment, Offset node, int direction) {
      if (!(treatment instanceof GivenVelocity wall)) {
        return slip.ofFace(face, treatment, node);
      }
      Offset e = Offset.of(lattice, direction);
      if (wall.role() == BoundaryTreatment.Role.INLET
          && e.equals(Geometry.inward(face).times(-1))) {
        feeds.add(new LinkInlets.Feed(face, wall, node, direction));
        addBlowing(node, direction, Vec.of(Geometry.inward(face)));
      }
      return add(
          wall,
          Vec.of(geometry.grid().wrap(node)).plus(0.5, Vec.of(e)),
          Vec.of(Geometry.inward(face)),
          true);
    }

    private void addBlowing(Offset node, int direction, Vec area) {
      blowing.add(map.layout().cell(node)).add(direction);
      blown.add(count);
      areas.add(area.x()).add(area.y()).add(area.z());
    }

    private int add(GivenVelocity wall, Vec point, Vec normal, boolean flat) {
      wall.requireComponents(lattice.dimensions());
      (wall.isConstant() ? constant : varying).add(count, wall, point, normal, flat);
      return count++;
    }

    boolean hasSlip() {
      return !slip.isEmpty();
    }

    /** Returns the cell and the direction of each link that blows. */
    int[] blowing() {
      return blowing.build().toArray();
    }

    LinkWalls build(Links links, State state) {
      return new LinkWalls(this, links, state);
    }
  }

  private final Links links;
  private final int dimensions;
  private final LinkVelocities varying;
  private final int[] blown;
  private final double[] areas;

  private final LinkSlip slip;
  private final LinkInlets inlets;

  private LinkWalls(Builder builder, Links links, State state) {
    this.links = links;
    dimensions = links.lattice.dimensions();
    varying = builder.varying;
    blown = builder.blown.build().toArray();
    areas = builder.areas.build().toArray();
    builder.constant.describe(links, !varying.isEmpty());
    builder.constant.evaluate(links, 0);
    slip = builder.slip.build(links, state);
    inlets = new LinkInlets(builder.map, links, builder.feeds);
    if (varying.isEmpty()) {
      updateInflows(0);
    }
  }

  /** Lets a user's walls refuse their nodes. */
  void init(double time) {
    slip.init(time);
  }

  /** Returns the greatest speed that a wall's function gives at a time. */
  double topSpeed(double time) {
    return varying.topSpeed(time);
  }

  void update(double time) {
    varying.evaluate(links, time);
    slip.update(time);
    if (!varying.isEmpty()) {
      updateInflows(time);
    }
  }

  private void updateInflows(double time) {
    inlets.update(time);
    for (int n = 0; n < blown.length; n++) {
      double inflow = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        inflow += areas[3 * n + axis] * links.numbers[links.velocityIndex(blown[n]) + axis];
      }
      links.numbers[links.inflowIndex(n)] = Math.max(0, inflow);
    }
  }
}
