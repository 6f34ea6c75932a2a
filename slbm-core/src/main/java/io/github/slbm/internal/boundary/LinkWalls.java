package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.geometry.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gives the cut links the velocities of their walls, before each step. */
final class LinkWalls {
  /**
   * A given velocity, at the point where a link meets its surface.
   *
   * @param signs −1 along the axes across which the link is a mirror image of one in the domain
   * @param flat whether the normal is exact, so that what little lies along it can be dropped
   */
  record Given(int velocity, GivenVelocity wall, Vec point, Vec normal, Vec signs, boolean flat) {
    /** Returns a wall's velocity at a point that is no fixed link's. */
    static Given of(Geometry geometry, GivenVelocity wall, Vec point) {
      return new Given(0, wall, geometry.fold(point), Vec.ZERO, signsAt(geometry, point), false);
    }

    double at(int axis, double time) {
      return signs.get(axis) * wall.at(axis, point.x(), point.y(), point.z(), time);
    }
  }

  /** A link that stands for an area of an inlet, as a vector into the fluid. */
  private record Blowing(int cell, int direction, int velocity, Vec area) {}

  /** Numbers the velocities as the links are found. */
  static final class Builder {
    private final Lattice lattice;
    private final NodeMap map;
    private final Geometry geometry;
    private final List<Given> given = new ArrayList<>();
    private final LinkSlip.Builder slip;
    private final List<LinkInlets.Feed> feeds = new ArrayList<>();
    private final List<Blowing> blowing = new ArrayList<>();
    private int count = 1;

    Builder(Lattice lattice, NodeMap map, LinkCrossings crossings) {
      this.lattice = lattice;
      this.map = map;
      geometry = map.geometry();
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
        blowing.add(
            new Blowing(map.layout().cell(node), direction, count, Vec.ZERO.plus(area, normal)));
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
        blowing.add(
            new Blowing(map.layout().cell(node), direction, count, Vec.of(Geometry.inward(face))));
      }
      return add(
          wall,
          Vec.of(geometry.grid().wrap(node)).plus(0.5, Vec.of(e)),
          Vec.of(Geometry.inward(face)),
          true);
    }

    private int add(GivenVelocity wall, Vec point, Vec normal, boolean flat) {
      wall.requireComponents(lattice.dimensions());
      given.add(
          new Given(count, wall, geometry.fold(point), normal, signsAt(geometry, point), flat));
      return count++;
    }

    boolean hasSlip() {
      return !slip.isEmpty();
    }

    /** Returns the cell and the direction of each link that blows. */
    int[] blowing() {
      return blowing.stream()
          .flatMapToInt(link -> IntStream.of(link.cell, link.direction))
          .toArray();
    }

    LinkWalls build(Links links, State state) {
      return new LinkWalls(this, links, state);
    }
  }

  private static Vec signsAt(Geometry geometry, Vec point) {
    return new Vec(sign(geometry, point, 0), sign(geometry, point, 1), sign(geometry, point, 2));
  }

  private static int sign(Geometry geometry, Vec point, int axis) {
    return geometry.isMirrored(point, axis)
            && geometry.treatmentAt(Geometry.face(axis, point.get(axis) > 0), point)
                instanceof FreeSlip
        ? -1
        : 1;
  }

  private final Links links;
  private final int dimensions;
  private final Given[] varying;

  /** Empty once their flows are known for good. */
  private Blowing[] blowing;

  private final LinkSlip slip;
  private final LinkInlets inlets;

  private LinkWalls(Builder builder, Links links, State state) {
    this.links = links;
    dimensions = links.lattice.dimensions();
    varying =
        builder.given.stream().filter(given -> !given.wall.isConstant()).toArray(Given[]::new);
    for (Given given : builder.given) {
      links.describeVelocity(
          given.velocity,
          given.wall.isConstant()
              && (varying.length == 0 || given.wall.role() != BoundaryTreatment.Role.INLET),
          false);
      if (given.wall.isConstant()) {
        evaluate(given, 0);
      }
    }

    blowing = builder.blowing.toArray(Blowing[]::new);
    slip = builder.slip.build(links, state);
    inlets = new LinkInlets(builder.map, links, builder.feeds);
    if (varying.length == 0) {
      updateInflows(0);
      blowing = new Blowing[0];
    }
  }

  /** Lets a user's walls refuse their nodes. */
  void init(double time) {
    slip.init(time);
  }

  /** Returns the greatest speed that a wall's function gives at a time. */
  double topSpeed(double time) {
    double top = 0;
    for (Given given : varying) {
      top = Math.max(top, given.wall.speedAt(given.point, time));
    }
    return top;
  }

  void update(double time) {
    for (Given given : varying) {
      evaluate(given, time);
    }
    slip.update(time);
    if (varying.length > 0) {
      updateInflows(time);
    }
  }

  private void updateInflows(double time) {
    inlets.update(time);
    for (int n = 0; n < blowing.length; n++) {
      double inflow = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        inflow +=
            blowing[n].area.get(axis)
                * links.numbers[links.velocityIndex(blowing[n].velocity) + axis];
      }
      links.numbers[links.inflowIndex(n)] = Math.max(0, inflow);
    }
  }

  private void evaluate(Given given, double time) {
    int index = links.velocityIndex(given.velocity);
    double alongNormal = 0;
    double squared = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double component = given.at(axis, time);
      links.numbers[index + axis] = component;
      alongNormal += component * given.signs.get(axis) * given.normal.get(axis);
      squared += component * component;
    }
    if (!(squared < 1)) {
      throw new IllegalArgumentException(
          "the speed of the "
              + given.wall
              + " is "
              + Math.sqrt(squared)
              + " at "
              + List.of(given.point.x(), given.point.y(), given.point.z())
              + ", time "
              + time
              + "; give velocities in lattice units, 0.1 or less as a rule");
    }
    if (given.wall.pushes(alongNormal, squared)) {
      throw given.wall.refusal(alongNormal, given.point, time);
    }
    for (int axis = 0;
        given.flat && given.wall.role() != BoundaryTreatment.Role.INLET && axis < dimensions;
        axis++) {
      links.numbers[index + axis] -= alongNormal * given.normal.get(axis);
    }
  }
}
