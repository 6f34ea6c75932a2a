package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.CellList;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Follows the moving bodies through a block: the nodes that they cover and free, and their links.
 */
public final class MovingBodies {
  private final State state;
  private final Layout layout;
  private final NodeMap map;
  private final Links fixed;
  private final Boundaries.Programs programs;
  private final MovingCrossings crossings;
  private final BitSet searched;
  private MovingLinks.Cuts cuts;

  /** The cells that {@link #near} mends in place of the fixed links. */
  BitSet taken = new BitSet();

  MovingLinks near;

  CellList covered = new CellList(new BitSet());

  MovingBodies(State state, NodeMap map, Links fixed, Boundaries.Programs programs) {
    this.state = state;
    this.map = map;
    this.fixed = fixed;
    this.programs = programs;
    layout = state.layout;
    crossings = new MovingCrossings(map.geometry(), layout);
    searched = Cells.near(layout, layout.halo - 1);
  }

  /** Takes up the bodies' places. With {@code stepped}, they have just moved there. */
  void relocate(boolean stepped) {
    crossings.update();
    BitSet fresh = map.cover(crossings.inside);
    covered = new CellList(map.coveredCells());
    cuts = new MovingLinks.Cuts(map, fixed, crossings, searched);
    taken = Cells.widened(cuts.cells, layout, 1);
    // A load predicts the nodes that are taken, and so needs the links one node further.
    BitSet zone = Cells.widened(taken, layout, 1);
    zone.and(searched);
    near = new MovingLinks(state, map, fixed, cuts, zone, programs);
    if (stepped) {
      crossings.near.stream()
          .filter(
              cell ->
                  map.isFluid(cell)
                      && crossings.isClose(cell)
                      && crossings.hasPassed(cell, place(cell), bodyVelocity(cell)))
          .forEach(fresh::set);
      fresh.stream().filter(searched::get).forEach(cell -> renew(cell, fresh));
    }
  }

  private Vec place(int cell) {
    return Vec.of(layout.grid.wrap(layout.node(cell)));
  }

  private Vec bodyVelocity(int cell) {
    Geometry geometry = map.geometry();
    Vec place = place(cell);
    return geometry
        .bodies()
        .get(geometry.solids(Closure.MOVING).nearest(place))
        .mover()
        .orElseThrow()
        .velocityAt(place);
  }

  /**
   * A node that comes free lies on the surface. It has its velocity, and its neighbours' other
   * fields.
   */
  private void renew(int cell, BitSet fresh) {
    int wallNode = near.links.wallNode(cell);
    int dimensions = layout.grid.dimensions();
    double[] sums = new double[state.fields];
    double total = 0;
    for (int direction = 1; direction < fixed.lattice.size(); direction++) {
      int next = cell + fixed.steps[direction];
      if (!near.links.isCut(wallNode, direction)
          && map.isFluid(next)
          && !fresh.get(next)
          && layout.grid.contains(layout.node(next))) {
        double weight = fixed.lattice.weight(direction);
        total += weight;
        for (int field = 0; field < sums.length; field++) {
          sums[field] += weight * state.get(next, field);
        }
        for (int axis = 0; axis < dimensions; axis++) {
          sums[0] -= weight * 3 * fixed.lattice.velocity(direction, axis) * state.force(next, axis);
        }
      }
    }
    Vec velocity = bodyVelocity(cell);
    for (int field = 0; field < sums.length; field++) {
      boolean isMomentum = field >= 1 && field <= dimensions;
      state.set(
          cell,
          field,
          isMomentum
              ? velocity.get(field - 1)
              : total > 0 ? sums[field] / total : field == 0 ? 1 : 0);
    }
  }

  /** Returns all the links of the block as they lie now, for a reader. */
  MovingLinks whole(double time) {
    MovingLinks whole = new MovingLinks(state, map, fixed, cuts, searched, programs);
    whole.updateWalls(time);
    whole.updateLinks(time, state);
    return whole;
  }

  /** Returns the cells that have a link to a moving body. */
  public IntStream wallCells() {
    return cuts.cells.stream();
  }

  public double topSpeed(Mover mover) {
    return near.topSpeed(mover);
  }
}
