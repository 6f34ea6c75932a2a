package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.Side;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the cells before flat midway walls of a constant velocity. All their links to such a wall
 * are mended at once, with no numbers to look up, and along a row with vector instructions.
 */
final class FlatWalls {
  /** A wall beyond the nodes, along a direction that is an axis. */
  record Plane(int direction, WallsOnLine walls, Vec velocity, boolean hasLaw) {}

  /** The links that are mended, each for its own node (0 ahead) or for the one before (1). */
  static final class Mended {
    private final BitSet bits = new BitSet();

    boolean has(int link, int ahead) {
      return bits.get(2 * link + ahead);
    }

    /** Returns the first link from one on that is not mended for both. */
    int nextLeft(int link) {
      return bits.nextClearBit(2 * link) / 2;
    }

    private void add(int link, int ahead) {
      bits.set(2 * link + ahead);
    }
  }

  /** In the order in which they mend a cell, which must not depend on the block. */
  final Map<Plane, int[]> cells = new LinkedHashMap<>();

  final Mended mended = new Mended();

  private final Links links;
  private final Directions directions;

  FlatWalls(Links links, BitSet wanted) {
    directions = links.directions;
    this.links = links;
    boolean any = links.meetsASide();
    for (int direction = 1; any && direction < directions.count(); direction++) {
      for (int ahead = 0; directions.isAxis(direction) && ahead <= 1; ahead++) {
        new Search(direction, ahead).run(wanted);
      }
    }
  }

  /** Returns the directions that lead through a plane. */
  int[] through(int normal) {
    Vec unit = directions.vector(normal);
    return IntStream.range(1, directions.count())
        .filter(direction -> directions.vector(direction).dot(unit) > 0)
        .toArray();
  }

  /** Finds the cells that lie some nodes before the planes of one direction. */
  private final class Search {
    private final int normal;
    private final int ahead;
    private final int[] through;

    /** By direction through the plane: the wall node whose link a cell meets. They only ascend. */
    private final int[] met;

    private final Map<Plane, IntStream.Builder> planes = new LinkedHashMap<>();

    /** Nearly every cell has the plane of the one before. */
    private IntStream.Builder last;

    private int lastKind = -1;

    Search(int normal, int ahead) {
      this.normal = normal;
      this.ahead = ahead;
      through = through(normal);
      met = new int[through.length];
    }

    void run(BitSet wanted) {
      for (int node = 0; node < links.wallNodes(); node++) {
        if (links.isCut(node, normal)) {
          tryAt(node, wanted);
        }
      }
      planes.forEach((plane, list) -> cells.put(plane, list.build().toArray()));
    }

    private void tryAt(int node, BitSet wanted) {
      int cell = links.cell(node) - ahead * directions.step(normal);
      if (!wanted.get(cell) || !isMidway(node, normal)) {
        return;
      }
      int velocity = links.velocity(node, normal);
      boolean hasLaw = links.lawSite(node, normal) != LawSites.NONE;
      for (int n = 0; n < through.length; n++) {
        if (!meets(n, cell + ahead * directions.step(through[n]))
            || !isAlike(met[n], through[n], velocity, hasLaw)) {
          return;
        }
      }

      for (int n = 0; n < through.length; n++) {
        mended.add(links.number(met[n], through[n]), ahead);
      }
      cellsBefore(velocity, hasLaw).add(cell);
    }

    private IntStream.Builder cellsBefore(int velocity, boolean hasLaw) {
      int kind = 2 * velocity + (hasLaw ? 1 : 0);
      if (kind != lastKind) {
        Plane plane =
            new Plane(normal, new WallsOnLine(ahead, false, false), vector(velocity), hasLaw);
        last = planes.computeIfAbsent(plane, key -> IntStream.builder());
        lastKind = kind;
      }
      return last;
    }

    /** Goes on to the wall node of a cell, and tells whether it has one. */
    private boolean meets(int n, int cell) {
      met[n] = links.wallNodeFrom(met[n], cell);
      return met[n] < links.wallNodes() && links.cell(met[n]) == cell;
    }

    private boolean isMidway(int node, int direction) {
      return links.isCut(node, direction)
          && !links.isCut(node, Directions.opposite(direction))
          && links.fraction(node, direction) == 0.5
          && !links.surface(node, direction).isBody()
          && links.velocities.constant.get(links.velocity(node, direction))
          && !mended.has(links.number(node, direction), ahead);
    }

    private boolean isAlike(int node, int direction, int velocity, boolean hasLaw) {
      if (!isMidway(node, direction)) {
        return false;
      }
      int own = links.velocity(node, direction);
      int site = links.lawSite(node, direction);
      return (own == velocity || vector(own).equals(vector(velocity)))
          && hasLaw == (site != LawSites.NONE)
          && (!hasLaw || isOnPlane(node, direction, site));
    }

    private boolean isOnPlane(int node, int direction, int site) {
      Side side = links.surface(node, direction).asSide().orElseThrow();
      return links.planes.straight(side) == normal && links.planes.isOnPlane(site, node, side);
    }
  }

  /** Returns the side that a direction along an axis leads to. */
  Side side(int normal) {
    Offset e = directions.offset(normal);
    return links.sides.at(e.axis(), e.get(e.axis()) > 0).orElseThrow();
  }

  private Vec vector(int velocity) {
    return links.numbers.velocities.vector(velocity);
  }
}
