package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.MovingDistances;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Gives a state to the nodes that a moving body has just left, or that a thin one has passed. */
final class FreedNodes extends BlockContext {
  private final MovingDistances distances;
  private final ScalarTurnover turnover;

  FreedNodes(BlockContext block, MovingDistances distances, ScalarTurnover turnover) {
    super(block);
    this.turnover = turnover;
    this.distances = distances;
  }

  /**
   * Such a node lies on the surface. It takes the velocity and the scalars that the surface sets,
   * and all else from its uncut neighbours.
   */
  void fill(Links links, BitSet freed) {

    freed.stream()
        .filter(cell -> layout.isNear(layout.node(cell), layout.halo - 1))
        .forEach(cell -> fill(links, freed, cell));
  }

  private void fill(Links links, BitSet freed, int cell) {
    Vec velocity = distances.velocityAt(cell);
    int wallNode = links.wallNode(cell);
    double[] sums = new double[state.fields];
    double total = 0;
    for (int direction = 1; direction < directions.count(); direction++) {
      // The images beyond a mirror are yet to be filled, so their originals stand in.
      int next =
          layout.cell(sides.unmirrored(layout.node(cell).plus(directions.offset(direction))));
      if (!links.isCut(wallNode, direction)
          && map.isFluid(next)
          && !freed.get(next)
          && layout.grid.contains(layout.node(next))) {
        double weight = lattice.weight(direction);
        total += weight;
        for (int field = 0; field < sums.length; field++) {
          sums[field] += weight * state.get(next, field);
        }
        for (int axis = 0; axis < dimensions; axis++) {
          sums[0] -= weight * 3 * lattice.velocity(direction, axis) * state.force(next, axis);
        }
      }
    }
    if (total > 0) {
      velocity =
          velocity.plus(
              1,
              slip(
                  links,
                  wallNode,
                  Vec.of(Arrays.copyOfRange(sums, 1, 1 + dimensions))
                      .times(1 / total)
                      .plus(-1, velocity)));
    }
    for (int field = 0; field < sums.length; field++) {
      boolean isMomentum = field >= 1 && field <= dimensions;
      state.set(
          cell,
          field,
          isMomentum
              ? velocity.get(field - 1)
              : total > 0 ? sums[field] / total : alone(cell, field));
    }
    Vec place = layout.position(cell);
    for (int n = 0; n < state.scalars.count(); n++) {
      int field = state.scalars.field(n);
      state.set(
          cell,
          field,
          turnover.onSurface(distances.solids.nearest(place), n, place, state.get(cell, field), 1));
    }
  }

  /**
   * Returns the part of its neighbours' relative velocity by which a wall with a law lets a node
   * slip. They lie about a cell from it.
   */
  private Vec slip(Links links, int wallNode, Vec relative) {
    List<LawSites.Site> sites =
        links.at(wallNode).stream()
            .filter(link -> link.hasLaw() && link.moves())
            .map(Link::lawSite)
            .distinct()
            .map(links.laws::get)
            .toList();
    if (sites.size() != 1) {
      return Vec.ZERO;
    }
    LawSites.Site site = sites.get(0);
    Vec along = relative.plus(-relative.dot(site.normal()), site.normal());
    double viscosity = links.laws.viscosity(site.cell());
    double reynolds = along.length() * LogLaw.HEIGHTS.get(1) / viscosity;
    return along.times(
        site.law()
            .share(
                along.length()
                    / Math.sqrt(LogLaw.squaredSpeed(site.law().table(1), reynolds))
                    / viscosity));
  }

  /** With no neighbour, as under a body that leaves a wall, it has the mean beside the body. */
  private double alone(int cell, int field) {
    int scalar = field - state.flowFields();
    if (scalar < 0) {
      return field == 0 ? 1 : 0;
    }
    double beside = distances.solids.nearest(layout.position(cell)).scalars.beside[scalar];
    return Double.isNaN(beside) ? 0 : beside - state.datum.scalar(scalar);
  }
}
