package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Crossings;
import io.github.slbm.internal.surface.Side;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds the links of a block that bodies and sides cut, and the surface that each meets first. */
public final class LinkFinder extends BlockContext {
  /** What may come before the bodies that are searched. */
  private interface Rival {
    /** Tells whether it has a link that those bodies cut at a fraction, or at NONE. */
    boolean takes(int cell, int direction, double fraction);
  }

  private final Crossings crossings;
  private final LinkList found = new LinkList();

  private final List<Body> openings;

  private LinkFinder(BlockContext block, Crossings crossings) {
    super(block);
    openings = crossings.distances.solids.openings();
    this.crossings = crossings;
  }

  /**
   * Returns the links to the sides and the fixed bodies, and tells the map of the sheets among
   * them. A node that a treatment sets takes no step, but has links, as bodies feel its pressure.
   */
  public static LinkList ofFixedWalls(BlockContext block, Crossings crossings) {
    LinkFinder finder = new LinkFinder(block, crossings);
    if (block.physics.walls() != Physics.LinkWalls.NONE) {
      finder.search(block.map.cutOffCells(), block.map::showsFlow, finder::addIfSideIsFirst);
      finder.markSheets();
    }
    return finder.found;
  }

  /** Returns the links that meet a moving body before any fixed wall. */
  public static LinkList ofMovingBodies(BlockContext block, Crossings crossings, Links fixed) {
    LinkFinder finder = new LinkFinder(block, crossings);
    finder.search(
        crossings.distances.inside,
        block.map::isFluid,
        (cell, direction, fraction) -> {
          int wallNode = fraction == Crossings.NONE ? -1 : fixed.wallNode(cell);
          return fixed.isCut(wallNode, direction)
              && fixed.fraction(wallNode, direction) <= fraction;
        });
    return finder.found;
  }

  private void search(BitSet blocked, IntPredicate hasLinks, Rival rival) {
    BitSet beside = Cells.widened(blocked, layout, 1);
    beside.or(crossings.distances.near);
    beside.and(Cells.near(layout, layout.halo - 1)); // all neighbours must be held
    beside.stream().filter(hasLinks).forEach(cell -> searchAt(cell, rival));
  }

  private void searchAt(int cell, Rival rival) {
    for (int direction = 1; direction < directions.count(); direction++) {
      Vec e = directions.vector(direction);
      double fraction = crossings.fraction(cell, directions.offset(direction));
      // A lid is so thin that the search may have missed it, or found the wall behind it.
      Body opening = null;
      for (int n = 0; n < openings.size(); n++) {
        double atFront = openings.get(n).fractionToFront(layout.position(cell), e);
        if (atFront != Crossings.NONE && atFront <= fraction + 1e-6) {
          opening = openings.get(n);
          fraction = atFront;
        }
      }
      if (!rival.takes(cell, direction, fraction) && fraction != Crossings.NONE) {
        // An opening has no friction to be placed; its term knows where the plane lies.
        found.add(
            cell,
            direction,
            opening != null
                ? opening
                : crossings.distances.solids.nearest(layout.position(cell).plus(fraction, e)),
            opening != null ? 0.5 : fraction);
      }
    }
  }

  private boolean addIfSideIsFirst(int cell, int direction, double bodyFraction) {
    if (!map.isCutOff(cell + directions.step(direction)) || !map.isFluid(cell)) {
      return false;
    }
    Offset node = layout.node(cell);
    Offset end = node.plus(directions.offset(direction));
    if (bodyFraction != Crossings.NONE && !(bodyFraction > 0.5 && isBehindWall(end))) {
      return false;
    }
    List<Side> crossed = sides.crossedBy(node, directions.offset(direction));
    // A link that crosses none meets the flank of a patch, beyond the side.
    Side side =
        crossed.isEmpty()
            ? sides.all().stream()
                .min(Comparator.comparingDouble(any -> any.depth(end.get(any.axis()))))
                .orElseThrow()
            : crossed.get(crossed.size() - 1);
    found.add(cell, direction, side, 0.5);
    return true;
  }

  private boolean isBehindWall(Offset node) {
    return sides.isOuter(node)
        && sides.home(node).stream()
            .flatMap(home -> sides.at(home).stream())
            .anyMatch(side -> side.treatmentAt(node).hasSolidBehind());
  }

  private void markSheets() {
    for (int link = 0; link < found.size(); link++) {
      int step = directions.step(found.direction(link));
      Offset e = directions.offset(found.direction(link));
      if (e.isAxis()
          && map.hasState(found.cell(link) + step)
          && geometry.surface(found.surfaceId(link)).isBody()) {
        map.markSheet(found.cell(link) + Math.min(0, step), e.axis());
      }
    }
  }
}
