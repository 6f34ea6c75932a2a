package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.Arrays;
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
  record Plane(int direction, WallsOnLine walls, Vec velocity) {}

  /** The links that are mended, each for its own node (0 ahead) or for the one before (1). */
  static final class Mended {
    private final BitSet bits = new BitSet();

    boolean has(int link, int ahead) {
      return bits.get(2 * link + ahead);
    }

    private void add(int link, int ahead) {
      bits.set(2 * link + ahead);
    }
  }

  /** In the order in which they mend a cell, which must not depend on the block. */
  final Map<Plane, int[]> cells = new LinkedHashMap<>();

  final Mended mended = new Mended();

  private final Links links;

  FlatWalls(Links links, BitSet wanted) {
    this.links = links;
    for (int direction = 1; direction < links.directions.count(); direction++) {
      for (int ahead = 0; links.directions.isAxis(direction) && ahead <= 1; ahead++) {
        find(direction, ahead, wanted);
      }
    }
  }

  /** Returns the directions that lead through a plane. */
  int[] through(int normal) {
    Vec unit = links.directions.vector(normal);
    return IntStream.range(1, links.directions.count())
        .filter(direction -> links.directions.vector(direction).dot(unit) > 0)
        .toArray();
  }

  private void find(int normal, int ahead, BitSet wanted) {
    int[] directions = through(normal);
    int[] found = new int[directions.length];
    Map<Plane, IntStream.Builder> planes = new LinkedHashMap<>();
    for (int node = 0; node < links.wallNodes(); node++) {
      int cell = links.cell(node) - ahead * links.directions.step(normal);
      if (!isMidway(node, normal, ahead) || !wanted.get(cell)) {
        continue;
      }
      int straight = links.link(node, normal);
      int count = 0;
      for (; count < directions.length; count++) {
        int direction = directions[count];
        int other = ahead == 0 ? node : links.wallNode(cell + links.directions.step(direction));
        if (!isMidway(other, direction, ahead)
            || !velocity(straight).equals(velocity(links.link(other, direction)))) {
          break;
        }
        found[count] = links.link(other, direction);
      }
      if (count == directions.length) {
        Arrays.stream(found).forEach(link -> mended.add(link, ahead));
        WallsOnLine walls = new WallsOnLine(ahead, false, false);
        planes
            .computeIfAbsent(
                new Plane(normal, walls, velocity(straight)), key -> IntStream.builder())
            .add(cell);
      }
    }
    planes.forEach((plane, list) -> cells.put(plane, list.build().toArray()));
  }

  private boolean isMidway(int node, int direction, int ahead) {
    if (!links.isCut(node, direction) || links.isCut(node, Directions.opposite(direction))) {
      return false;
    }
    int link = links.link(node, direction);
    return links.fraction(link) == 0.5
        && !links.surface(link).isBody()
        && links.velocities.constant.get(links.velocities.of(link))
        && !mended.has(link, ahead);
  }

  private Vec velocity(int link) {
    return links.numbers.velocities.vector(links.velocities.of(link));
  }
}
