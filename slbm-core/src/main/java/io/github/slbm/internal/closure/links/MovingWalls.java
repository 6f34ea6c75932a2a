package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkList;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.treatment.Treatment;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The links around the moving bodies at one of their places: those that the bodies cut, and copies
 * of the fixed ones in a zone. As a term it gives the first their velocities, and the copies their
 * numbers.
 */
final class MovingWalls extends BlockContext implements WallTerm {
  final LinkSet set;

  private final Links fixed;
  private final Links links;

  /** By velocity: where its link meets a moving body, if it does. */
  private final WallPoints points;

  /** By velocity: the one that its link has among the fixed links. */
  private final int[] originals;

  /** Pairs of a wall node, and the fixed one whose source it takes. */
  private final int[] sources;

  final boolean copiesAny;

  /** The zone must hold the cells of all links that were found. */
  MovingWalls(BlockContext block, Links fixed, LinkList found, BitSet zone) {
    super(block);
    this.fixed = fixed;
    points = new WallPoints(sides);
    WallVelocities velocities = new WallVelocities();
    IntStream.Builder copied = IntStream.builder().add(WallVelocities.REST);
    BitSet withCopies = new BitSet();
    LinkList all = new LinkList();
    int next = 0;
    for (int cell = zone.nextSetBit(0); cell >= 0; cell = zone.nextSetBit(cell + 1)) {
      int wallNode = map.isCovered(cell) ? -1 : fixed.wallNode(cell);
      boolean hasLinks = wallNode >= 0 || (next < found.size() && found.cell(next) == cell);
      for (int direction = 1; hasLinks && direction < directions.count(); direction++) {
        boolean moves =
            next < found.size() && found.cell(next) == cell && found.direction(next) == direction;
        int original = fixed.velocity(wallNode, direction);
        int velocity =
            moves || original != WallVelocities.REST ? velocities.add() : WallVelocities.REST;
        if (velocity != WallVelocities.REST) {
          copied.add(original);
          velocities.give(all.size(), velocity);
          velocities.moving.set(velocity, moves);
          velocities.slipping.set(velocity, !moves && fixed.velocities.slipping.get(original));
          velocities.blowing.set(velocity, fixed.velocities.blowing.get(original));
        }
        if (moves) {
          all.add(cell, direction, geometry.surface(found.surfaceId(next)), found.fraction(next++));
        } else if (fixed.isCut(wallNode, direction)) {
          Link link = fixed.link(wallNode, direction).orElseThrow();
          all.add(cell, direction, link.surface(), link.fraction());
        }
      }
      if (wallNode >= 0) {
        withCopies.set(wallNode);
      }
    }
    links = new Links(block, all, velocities, /* withSources= */ true);
    for (Link link : links) {
      if (link.moves()) {
        Treatment body = link.surface().asBody().orElseThrow().treatment();
        points.put(link.velocity(), body.velocity().orElseThrow(), link.point());
      }
    }
    originals = copied.build().toArray();
    copiesAny = !withCopies.isEmpty();
    withCopies.and(fixed.withSource);
    sources =
        withCopies.stream()
            .flatMap(node -> IntStream.of(links.wallNode(fixed.cell(node)), node))
            .toArray();
    IntStream.range(0, sources.length / 2).forEach(n -> links.withSource.set(sources[2 * n]));
    set = LinkSet.of(links, List.of(this), /* moving= */ true);
    for (Link link : links.laws.isEmpty() ? List.<Link>of() : links) {
      if (link.hasLaw() && !link.moves()) {
        copyPushes(link);
      }
    }
  }

  /** A fixed wall has the fringes of the fixed links, but for those that a body covers. */
  private void copyPushes(Link link) {
    int original = fixed.lawSite(fixed.wallNode(link.cell()), link.direction());
    for (int direction = 1; direction < directions.count(); direction++) {
      for (int axis = 0;
          directions.isAxis(direction)
              && !map.isCovered(link.cell() + directions.step(direction))
              && axis < dimensions;
          axis++) {
        int column = LawTerms.push(directions.offset(direction)) + axis;
        links.numbers.pushes.set(
            link.lawSite(), column, fixed.numbers.pushes.get(original, column));
      }
    }
  }

  @Override
  public void setVelocities(double time) {
    for (int velocity = WallVelocities.REST + 1; velocity < originals.length; velocity++) {
      for (int axis = 0; axis < dimensions; axis++) {
        double copy = fixed.numbers.velocities.get(originals[velocity], axis);
        links.numbers.velocities.set(
            velocity, axis, points.has(velocity) ? points.velocity(velocity, axis, time) : copy);
      }
      for (int column = 0;
          links.velocities.blowing.get(velocity) && column <= dimensions;
          column++) {
        links.numbers.inflows.set(
            velocity, column, fixed.numbers.inflows.get(originals[velocity], column));
      }
    }
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < sources.length; n += 2) {
      for (int field = 0; field <= dimensions + state.scalars.count(); field++) {
        links.numbers.sources.add(
            sources[n], field, fixed.numbers.sources.get(sources[n + 1], field));
      }
    }
  }
}
