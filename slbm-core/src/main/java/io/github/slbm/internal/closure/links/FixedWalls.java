package io.github.slbm.internal.closure.links;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LinkFinder;
import io.github.slbm.internal.links.LinkList;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Crossings;
import io.github.slbm.internal.surface.Port;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives the links of the sides and the fixed bodies their velocities and their terms. */
final class FixedWalls extends BlockContext {
  /** The links to a side share a constant velocity, but for those in mirror images. */
  private record Uniform(Side side, GivenVelocity wall) {}

  private final Crossings crossings;
  private final WallVelocities velocities = new WallVelocities();
  private final Map<Uniform, Integer> uniform = new HashMap<>();
  private final GivenVelocities constant;
  private final GivenVelocities varying;
  private final SlipWalls.Builder slip;
  private final List<Inlets.Feed> feeds = new ArrayList<>();
  private final DoubleStream.Builder blowingAreas = DoubleStream.builder();

  /** The constant velocities of inlets. A rim changes them, if any other velocity varies. */
  private final BitSet ofInlets = new BitSet();

  private FixedWalls(BlockContext block, Crossings crossings) {
    super(block);
    this.crossings = crossings;
    constant = new GivenVelocities(sides);
    varying = new GivenVelocities(sides);
    slip = new SlipWalls.Builder(this, crossings, velocities);
  }

  static LinkSet of(BlockContext block, Crossings crossings) {
    return new FixedWalls(block, crossings).build(LinkFinder.ofFixedWalls(block, crossings));
  }

  private LinkSet build(LinkList found) {
    for (int link = 0; physics.walls().haveVelocities() && link < found.size(); link++) {
      velocities.give(link, velocityOf(found, link));
    }
    boolean withSources =
        state.scalars.count() > 0
            || !slip.isEmpty()
            || physics.wallLaw()
            || geometry.has(OpeningLaw.Pressure.class::isInstance)
            || geometry.bodies().stream()
                .anyMatch(body -> !body.moves() && FringeFinder.appliesTo(body));
    Links links = new Links(this, found, velocities, withSources);
    constant.on(links).setVelocities(0);
    List<WallTerm> terms = new ArrayList<>(List.of(varying.on(links), slip.build(links)));
    OpeningLinks openings = new OpeningLinks(links);
    terms.add(openings);
    geometry.gusts.forEach(gusts -> terms.add(new InletEddies(links, gusts)));
    Inlets inlets = new Inlets(links, feeds, blowingAreas.build().toArray());
    if (varying.isEmpty() && openings.isEmpty()) {
      inlets.setVelocities(0);
    } else {
      velocities.constant.andNot(ofInlets);
      terms.add(inlets);
    }
    return LinkSet.of(links, terms, /* moving= */ false);
  }

  private int velocityOf(LinkList found, int link) {
    int cell = found.cell(link);
    int direction = found.direction(link);
    Offset node = layout.node(cell);
    Surface surface = geometry.surface(found.surfaceId(link));
    Treatment treatment = surface.treatmentAt(node.plus(directions.offset(direction)));
    if (treatment.isAtRest() || !map.isFluid(cell)) {
      return WallVelocities.REST;
    }
    Vec point = layout.position(cell).plus(found.fraction(link), directions.vector(direction));
    return surface
        .asBody()
        .map(body -> ofBody(body, node, direction, point))
        .orElseGet(() -> ofSide(surface.asSide().orElseThrow(), treatment, node, direction, point));
  }

  private int ofBody(Body body, Offset node, int direction, Vec point) {
    Optional<Port> port =
        body.port()
            .filter(
                any ->
                    body.fractionToFront(Vec.of(node), directions.vector(direction))
                        != Crossings.NONE);
    if (port.isEmpty() && body.isOpenPort()) {
      return WallVelocities.REST;
    }
    Optional<GivenVelocity> wall = body.treatment().velocity();
    if (wall.isEmpty() && port.isEmpty()) {
      return slip.ofBody(body, node, point);
    }
    Vec normal =
        port.map(
                any ->
                    wall.isPresent()
                        ? any.opening.normal.times(-1)
                        : sides.turned(Vec.of(node), any.opening.normal.times(-1)))
            .or(() -> body.ownNormal(point))
            .orElse(Vec.ZERO);
    int velocity = wall.map(given -> add(given, point, normal, false)).orElseGet(velocities::add);
    if (body.treatment().isOpening()) {
      blow(
          velocity,
          normal.times(
              6 * lattice.weight(direction) * Math.abs(normal.dot(directions.vector(direction)))));
    }
    return velocity;
  }

  private int ofSide(Side side, Treatment treatment, Offset node, int direction, Vec point) {
    Offset e = directions.offset(direction);
    List<Side> crossed = sides.crossedBy(node, e);
    if (crossed.isEmpty() || (!treatment.cutsLinks() && treatment.velocity().isEmpty())) {
      return WallVelocities.REST;
    }
    if (treatment.velocity().isEmpty()) {
      return slip.ofSide(side, treatment, node);
    }
    if (!mayHaveVelocity(node, e, crossed, treatment)) {
      return WallVelocities.REST;
    }
    GivenVelocity wall = treatment.velocity().orElseThrow();
    Vec normal = Vec.of(side.inward());
    boolean isInlet = wall.role() == BoundaryTreatment.Role.INLET;
    if (wall.isConstant()
        && !isInlet
        && IntStream.range(0, 3).noneMatch(axis -> sides.isTurned(point, axis))) {
      return uniform.computeIfAbsent(
          new Uniform(side, wall), key -> add(wall, point, normal, true));
    }
    int velocity = add(wall, point, normal, true);
    if (isInlet && e.equals(side.inward().times(-1))) {
      feeds.add(new Inlets.Feed(side, wall, node, direction));
      blow(velocity, normal);
    }
    return velocity;
  }

  /**
   * A wall that slides takes mass through one slanted link, and returns it through the one that
   * crosses it. A link without that partner therefore meets a wall at rest; in a corner, only an
   * inlet can make up for it.
   */
  private boolean mayHaveVelocity(Offset node, Offset e, List<Side> crossed, Treatment treatment) {
    if (crossed.size() > 1) {
      return crossed.subList(0, crossed.size() - 1).stream()
          .allMatch(side -> side.treatmentAt(node.plus(e)).role() == BoundaryTreatment.Role.INLET);
    }
    Side side = crossed.get(0);
    Offset aside = e.with(side.axis(), 0);
    Offset partner = node.plus(aside);
    return aside.equals(Offset.ZERO)
        || (map.isFluid(partner)
            && side.treatmentAt(node).equals(treatment)
            && isClear(node, e)
            && isClear(partner, e.plus(aside.times(-2))));
  }

  private boolean isClear(Offset node, Offset e) {
    return crossings.fraction(layout.cell(node), e) == Crossings.NONE;
  }

  private int add(GivenVelocity wall, Vec point, Vec normal, boolean flat) {
    wall.requireComponents(dimensions);
    int velocity = velocities.add();
    (wall.isConstant() ? constant : varying).add(velocity, wall, point, normal, flat);
    velocities.constant.set(velocity, wall.isConstant());
    ofInlets.set(velocity, wall.role() == BoundaryTreatment.Role.INLET);
    return velocity;
  }

  private void blow(int velocity, Vec area) {
    velocities.blowing.set(velocity);
    IntStream.range(0, dimensions).mapToDouble(area::get).forEach(blowingAreas);
  }
}
