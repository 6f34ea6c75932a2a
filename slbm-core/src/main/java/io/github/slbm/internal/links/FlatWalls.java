package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.Side;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    boolean has(Link link, int ahead) {
      return bits.get(2 * link.number() + ahead);
    }

    private void add(Link link, int ahead) {
      bits.set(2 * link.number() + ahead);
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
    boolean any = !links.sides.all().isEmpty();
    for (int direction = 1; any && direction < directions.count(); direction++) {
      for (int ahead = 0; directions.isAxis(direction) && ahead <= 1; ahead++) {
        find(direction, ahead, wanted);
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

  private void find(int normal, int ahead, BitSet wanted) {
    int[] through = through(normal);
    Map<Plane, IntStream.Builder> planes = new LinkedHashMap<>();
    for (int node = 0; node < links.wallNodes(); node++) {
      int cell = links.cell(node) - ahead * directions.step(normal);
      Optional<Vec> wall = midway(node, normal, ahead).map(this::velocity);
      if (wall.isEmpty() || !wanted.get(cell)) {
        continue;
      }
      List<Link> found = new ArrayList<>();
      boolean hasLaw = links.lawSite(node, normal) != LawSites.NONE;
      for (int n = 0; n < through.length; n++) {
        int other = ahead == 0 ? node : links.wallNode(cell + directions.step(through[n]));
        midway(other, through[n], ahead)
            .filter(
                link ->
                    velocity(link).equals(wall.get())
                        && (hasLaw ? isOnPlane(link, normal) : !link.hasLaw()))
            .ifPresent(found::add);
      }
      if (found.size() == through.length) {
        found.forEach(link -> mended.add(link, ahead));
        Plane plane = new Plane(normal, new WallsOnLine(ahead, false, false), wall.get(), hasLaw);
        planes.computeIfAbsent(plane, key -> IntStream.builder()).add(cell);
      }
    }
    planes.forEach((plane, list) -> cells.put(plane, list.build().toArray()));
  }

  private Optional<Link> midway(int node, int direction, int ahead) {
    return links
        .link(node, direction)
        .filter(
            link -> !link.isClosedBehind() && link.fraction() == 0.5 && !link.surface().isBody())
        .filter(link -> links.velocities.constant.get(link.velocity()) && !mended.has(link, ahead));
  }

  /** Returns the side that a direction along an axis leads to. */
  Side side(int normal) {
    Offset e = directions.offset(normal);
    return links.sides.at(e.axis(), e.get(e.axis()) > 0).orElseThrow();
  }

  private boolean isOnPlane(Link link, int normal) {
    return link.hasLaw()
        && link.surface()
            .asSide()
            .filter(
                side ->
                    side.inward().equals(directions.offset(normal).times(-1))
                        && links.planes.isOnPlane(link.lawSite(), link.wallNode(), side))
            .isPresent();
  }

  private Vec velocity(Link link) {
    return links.numbers.velocities.vector(link.velocity());
  }
}
