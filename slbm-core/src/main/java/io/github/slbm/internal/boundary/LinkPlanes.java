package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the cells before flat midway walls of a constant velocity. All their links to such a wall
 * are mended at once, with no numbers to look up, and along a row with vector instructions.
 */
final class LinkPlanes {
  /** A wall beyond the nodes, along a direction that is an axis. */
  record Plane(int direction, WallsOnLine walls, List<Double> velocity) {}

  /** In the order in which they mend a cell, which must not depend on the block. */
  final Map<Plane, int[]> cells = new LinkedHashMap<>();

  /** The bits 2·link + {@link WallsOnLine#ahead} of what the planes mend. */
  final BitSet mended = new BitSet();

  private final Links links;

  LinkPlanes(Links links, IntPredicate wanted) {
    this.links = links;
    for (int direction = 1; direction < links.lattice.size(); direction++) {
      for (int ahead = 0; links.isAxis(direction) && ahead <= 1; ahead++) {
        find(direction, ahead, wanted);
      }
    }
  }

  /** Returns the directions that lead through a plane. */
  int[] through(int normal) {
    Vec unit = links.vector(normal);
    return IntStream.range(1, links.lattice.size())
        .filter(direction -> links.vector(direction).dot(unit) > 0)
        .toArray();
  }

  private void find(int normal, int ahead, IntPredicate wanted) {
    int[] directions = through(normal);
    int[] found = new int[directions.length];
    Map<Plane, IntStream.Builder> planes = new LinkedHashMap<>();
    for (int node = 0; node < links.cells.length; node++) {
      int cell = links.cells[node] - ahead * links.steps[normal];
      if (!isMidway(node, normal, ahead) || !wanted.test(cell)) {
        continue;
      }
      int straight = links.link(node, normal);
      int count = 0;
      for (; count < directions.length; count++) {
        int direction = directions[count];
        int other = ahead == 0 ? node : links.wallNode(cell + links.steps[direction]);
        if (!isMidway(other, direction, ahead)
            || !links.moveAlike(straight, links.link(other, direction))) {
          break;
        }
        found[count] = links.link(other, direction);
      }
      if (count == directions.length) {
        Arrays.stream(found).forEach(link -> mended.set(2 * link + ahead));
        WallsOnLine walls = new WallsOnLine(ahead, false, links.moves(straight));
        planes
            .computeIfAbsent(
                new Plane(normal, walls, links.velocity(straight)), key -> IntStream.builder())
            .add(cell);
      }
    }
    planes.forEach((plane, list) -> cells.put(plane, list.build().toArray()));
  }

  private boolean isMidway(int node, int direction, int ahead) {
    if (!links.isCut(node, direction) || links.isCut(node, Links.opposite(direction))) {
      return false;
    }
    int link = links.link(node, direction);
    return links.fraction(link) == 0.5
        && links.surfaces[link] < Links.FIRST_BODY
        && links.isConstant(link)
        && !mended.get(2 * link + ahead);
  }
}
