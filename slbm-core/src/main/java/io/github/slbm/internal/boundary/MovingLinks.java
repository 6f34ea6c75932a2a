package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.Friction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cut links around the moving bodies, as they lie now. They include copies of the fixed links
 * there, so that they serve those nodes alone.
 */
final class MovingLinks {
  /** The nodes that have links to the moving bodies, with their fractions by direction, or 0. */
  static final class Cuts {
    final BitSet cells = new BitSet();
    private final Map<Integer, double[]> fractions = new HashMap<>();

    Cuts(NodeMap map, Links fixed, MovingCrossings crossings, BitSet searched) {
      Layout layout = map.layout();
      BitSet beside = Cells.widened(crossings.inside, layout, 1);
      beside.or(crossings.near);
      beside.and(searched);
      for (int cell = beside.nextSetBit(0); cell >= 0; cell = beside.nextSetBit(cell + 1)) {
        if (map.isFluid(cell)) {
          search(cell, Vec.of(layout.grid.wrap(layout.node(cell))), fixed, crossings);
        }
      }
    }

    private void search(int cell, Vec start, Links fixed, MovingCrossings crossings) {
      int wallNode = fixed.wallNode(cell);
      double[] found = new double[fixed.lattice.size()];
      for (int direction = 1; direction < found.length; direction++) {
        double fraction =
            crossings.fraction(cell, cell + fixed.steps[direction], start, fixed.vector(direction));
        if (fraction
            < (fixed.isCut(wallNode, direction)
                ? fixed.fraction(fixed.link(wallNode, direction))
                : Crossing.NONE)) {
          found[direction] = Math.max(Friction.LEAST_FRACTION, fraction);
          cells.set(cell);
        }
      }
      if (cells.get(cell)) {
        fractions.put(cell, found);
      }
    }
  }

  final Links links;
  final LinkSeams seams;
  final List<LinkExchanges> exchanges;
  private final Films films;
  private final Links fixed;
  private final Geometry geometry;

  /** By link: the wall node of the fixed one that it copies, or −1. */
  private final int[] originals;

  /** By link: where it meets a moving body, if it does. */
  private final WallPoints points;

  /** By blowing link: the number of the fixed one. */
  private final int[] blowing;

  /** Takes the fixed links of the nodes in a zone, which must hold all those of the cuts. */
  MovingLinks(
      State state, NodeMap map, Links fixed, Cuts cuts, BitSet zone, Boundaries.Programs programs) {
    this.fixed = fixed;
    geometry = map.geometry();
    Links.Builder builder = new Links.Builder(true);
    IntStream.Builder copied = IntStream.builder();
    points = new WallPoints(geometry);
    double[] none = new double[fixed.lattice.size()];
    for (int cell = zone.nextSetBit(0); cell >= 0; cell = zone.nextSetBit(cell + 1)) {
      int wallNode = fixed.wallNode(cell);
      if ((wallNode < 0 && !cuts.cells.get(cell)) || map.isCovered(cell)) {
        continue;
      }
      double[] fractions = cuts.fractions.getOrDefault(cell, none);
      Vec start = Vec.of(state.layout.grid.wrap(state.layout.node(cell)));
      for (int direction = 1; direction < fractions.length; direction++) {
        if (fractions[direction] > 0) {
          Vec point = start.plus(fractions[direction], fixed.vector(direction));
          int body = geometry.solids(Closure.MOVING).nearest(point);
          builder.add(
              cell, direction, Links.FIRST_BODY + body, fractions[direction], 1 + points.size());
          copied.add(-1);
          points.add((GivenVelocity) geometry.bodies().get(body).treatment(), point);
        } else if (fixed.isCut(wallNode, direction)) {
          int link = fixed.link(wallNode, direction);
          builder.add(
              cell,
              direction,
              fixed.surfaces[link],
              fixed.fraction(link),
              fixed.hasVelocity(link) ? 1 + points.size() : 0);
          copied.add(wallNode);
          points.addNone();
        }
      }
    }
    originals = copied.build().toArray();

    blowing =
        IntStream.range(0, fixed.blowing.length / 2)
            .filter(n -> zone.get(fixed.blowing[2 * n]) && !map.isCovered(fixed.blowing[2 * n]))
            .toArray();
    links =
        builder.build(
            fixed.lattice,
            fixed.steps,
            Arrays.stream(blowing)
                .flatMap(n -> IntStream.of(fixed.blowing[2 * n], fixed.blowing[2 * n + 1]))
                .toArray(),
            1 + fixed.lattice.dimensions() + state.scalars.count());
    links.forEach(this::describe);
    links.adaptTo(programs, map::isNearWall);
    films = new Films(links);
    seams = LinkSeamFinder.find(state, map, links, Closure.MOVING, programs.bulk().program());
    exchanges = LinkExchanges.of(state, map, links, programs.bulk().program());
  }

  private void describe(int wallNode, int direction, int link) {
    links.describeVelocity(1 + link, false, points.has(link));
    if (originals[link] >= 0 && fixed.slips(originals[link], direction)) {
      links.markSlipping(links.wallIndex(wallNode, direction));
    }
    if (originals[link] >= 0 && fixed.hasSource(originals[link])) {
      links.markSource(wallNode);
    }
  }

  boolean copiesAny() {
    return Arrays.stream(originals).anyMatch(wallNode -> wallNode >= 0);
  }

  /** Comes after the fixed links have their velocities. */
  void updateWalls(double time) {
    int dimensions = links.lattice.dimensions();
    links.forEach(
        (wallNode, direction, link) -> {
          int index = links.wallIndex(wallNode, direction);
          for (int axis = 0; axis < dimensions && links.hasVelocity(link); axis++) {
            links.numbers[index + axis] =
                points.has(link)
                    ? points.velocity(link, axis, time)
                    : fixed.numbers[fixed.wallIndex(originals[link], direction) + axis];
          }
        });
    for (int n = 0; n < blowing.length; n++) {
      links.numbers[links.inflowIndex(n)] = fixed.numbers[fixed.inflowIndex(blowing[n])];
    }
  }

  /** Comes after they have the rest. */
  void updateLinks(double time, State state) {
    links.clearSources();
    links.forEach(
        (wallNode, direction, link) -> {
          if (originals[link] >= 0 && fixed.hasSource(originals[link])) {
            System.arraycopy(
                fixed.numbers,
                fixed.sourceIndex(originals[link]),
                links.numbers,
                links.sourceIndex(wallNode),
                1 + links.lattice.dimensions());
          }
        });
    seams.update(time);
    films.vent(state);
    exchanges.forEach(exchange -> exchange.update(time));
    links.updateShares(state);
  }

  /** Returns the greatest speed of a body's surface in the coming step. */
  double topSpeed(Mover mover) {
    double top = 0;
    for (int link = 0; link < points.size(); link++) {
      if (points.has(link)
          && geometry.bodies().get(links.surfaces[link] - Links.FIRST_BODY).shape().equals(mover)) {
        top = Math.max(top, mover.velocityAt(points.point(link)).length());
      }
    }
    return top;
  }
}
