package io.github.slbm.internal.seam;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Solids;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The least damping near the seams of one level, from which ν is taken off. Without it, sound in a
 * fluid at rest would grow there.
 *
 * @param band the nodes that have it
 * @param raised those of them that have more: near a wall or an opening, and on D3Q19 all, as its
 *     slanted links turn the shortest waves round
 */
public record DampingFloor(List<Box> band, List<Box> raised) {
  public static final DampingFloor NONE = new DampingFloor(List.of(), List.of());

  private static final double IN_BAND = 0.002;
  private static final double RAISED = 0.02;

  /** In coarse cells, from a seam and from a wall. */
  private static final int DEPTH = 2;

  /** Returns that on the coarse side of a region's seam. */
  public static DampingFloor of(Region region, Geometry coarse, Lattice lattice) {
    List<Box> band = region.band(DEPTH);
    if (lattice == Lattice.D3Q19) {
      return new DampingFloor(band, band);
    }
    Set<Offset> beside = new LinkedHashSet<>();
    if (coarse.hasBoundaries()) {
      band.forEach(box -> box.stream().filter(node -> isAtWall(coarse, node)).forEach(beside::add));
    }
    return new DampingFloor(
        band,
        beside.stream()
            .flatMap(node -> coarse.grid().around(Box.row(node, 1), DEPTH).stream())
            .toList());
  }

  private static boolean isAtWall(Geometry geometry, Offset node) {
    if (geometry.sides.isOuter(node)
        && geometry.sides.at(node).stream().anyMatch(side -> !side.treatmentAt(node).mirrors())) {
      return true;
    }
    Solids walls = geometry.linkSolids;
    Vec place = Vec.of(node);
    if (walls.isEmpty() || (walls.isTrueDistance() && Math.abs(walls.distance(place)) > 1)) {
      return false;
    }
    boolean inside = walls.distance(place) <= 0;
    for (int side = 0; side < 2 * geometry.grid().dimensions(); side++) {
      Vec next = place.plus(side % 2 == 0 ? -1 : 1, Vec.of(Offset.along(side / 2, 1)));
      if (inside ? walls.distance(next) > 0 : walls.separates(place, next)) {
        return true;
      }
    }
    return false;
  }

  /** Returns that on the fine side. */
  public DampingFloor halved(Halving halving) {
    return new DampingFloor(
        band.stream().map(halving::children).toList(),
        raised.stream().map(halving::children).toList());
  }

  public DampingFloor plus(DampingFloor other) {
    return new DampingFloor(
        Stream.concat(band.stream(), other.band.stream()).toList(),
        Stream.concat(raised.stream(), other.raised.stream()).toList());
  }

  /** Tells whether it adds anything to a viscosity. */
  public boolean exceeds(double viscosity) {
    return !band.isEmpty() && viscosity < (raised.isEmpty() ? IN_BAND : RAISED);
  }

  /** Sets it at the nodes of a block. */
  public void fill(State state) {
    BitSet higher = Cells.held(state.layout, raised);
    Cells.held(state.layout, band).stream()
        .forEach(cell -> state.floor.set(cell, higher.get(cell) ? RAISED : IN_BAND));
  }
}
