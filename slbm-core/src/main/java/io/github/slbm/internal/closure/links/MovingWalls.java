package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LinkList;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The links around the moving bodies at one of their places: those that the bodies cut, and copies
 * of the fixed ones in a zone. As a term it gives the first their velocities, and the copies their
 * numbers.
 */
final class MovingWalls implements WallTerm {
  final LinkSet set;

  private final BlockContext block;
  private final Links fixed;
  private final Links links;

  /** By velocity: where its link meets a moving body, if it does. */
  private final WallPoints points;

  /** By velocity: the one that its link has among the fixed links. */
  private final int[] originals;

  /** Pairs of a wall node, and the fixed one whose source it takes. */
  private final int[] sources;

  private final boolean copiesAny;

  /** The zone must hold the cells of all links that were found. */
  MovingWalls(BlockContext block, Links fixed, LinkList found, BitSet zone) {
    this.block = block;
    this.fixed = fixed;
    points = new WallPoints(block.geometry().sides);
    WallVelocities velocities = new WallVelocities();
    IntStream.Builder copied = IntStream.builder().add(WallVelocities.REST);
    BitSet withCopies = new BitSet();
    LinkList all = new LinkList();
    int next = 0;
    for (int cell = zone.nextSetBit(0); cell >= 0; cell = zone.nextSetBit(cell + 1)) {
      int wallNode = block.map().isCovered(cell) ? -1 : fixed.wallNode(cell);
      boolean hasLinks = wallNode >= 0 || (next < found.size() && found.cell(next) == cell);
      for (int direction = 1; hasLinks && direction < fixed.directions.count(); direction++) {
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
          addMoving(all, found, next++, velocity);
        } else if (fixed.isCut(wallNode, direction)) {
          int link = fixed.link(wallNode, direction);
          all.add(cell, direction, fixed.surface(link), fixed.fraction(link));
          withCopies.set(wallNode);
        }
      }
    }
    links = new Links(block, all, velocities, /* withSources= */ true);
    originals = copied.build().toArray();
    copiesAny = !withCopies.isEmpty();
    withCopies.and(fixed.withSource);
    sources =
        withCopies.stream()
            .flatMap(node -> IntStream.of(links.wallNode(fixed.cell(node)), node))
            .toArray();
    IntStream.range(0, sources.length / 2).forEach(n -> links.withSource.set(sources[2 * n]));
    Seams seams = SeamFinder.find(block, links, /* moving= */ true);
    List<WallTerm> terms =
        new ArrayList<>(List.of(this, seams, new SqueezeFilms(block.state(), links)));
    terms.addAll(Exchanges.of(block, links));
    terms.add(new Slowing(block, links));
    set = new LinkSet(links, terms, seams);
  }

  private void addMoving(LinkList all, LinkList found, int link, int velocity) {
    int cell = found.cell(link);
    Surface body = block.geometry().surface(found.surfaceId(link));
    all.add(cell, found.direction(link), body, found.usedFraction(link));
    points.put(
        velocity,
        body.treatmentAt(Offset.ZERO).velocity().orElseThrow(),
        block
            .layout()
            .position(cell)
            .plus(found.usedFraction(link), fixed.directions.vector(found.direction(link))));
  }

  boolean copiesAny() {
    return copiesAny;
  }

  @Override
  public void setVelocities(double time) {
    for (int velocity = WallVelocities.REST + 1; velocity < originals.length; velocity++) {
      for (int axis = 0; axis < block.dimensions(); axis++) {
        links.numbers.velocities.set(
            velocity,
            axis,
            points.has(velocity)
                ? points.velocity(velocity, axis, time)
                : fixed.numbers.velocities.get(originals[velocity], axis));
      }
      if (links.velocities.blowing.get(velocity)) {
        links.numbers.inflows.set(velocity, 0, fixed.numbers.inflows.get(originals[velocity], 0));
      }
    }
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < sources.length; n += 2) {
      for (int field = 0; field <= block.dimensions(); field++) {
        links.numbers.sources.add(
            sources[n], field, fixed.numbers.sources.get(sources[n + 1], field));
      }
    }
  }
}
