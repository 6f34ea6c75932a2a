package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.State;

/**
 * The flow between the staircase of cut links and the curved wall that it stands for.
 *
 * <pre>
 *      o-------o
 *    a o--→e---o b      the whole link of a square that the wall cuts
 *   ~~~|~~s↓~~~|~~~~
 *      x-------x
 * </pre>
 *
 * <p>Near the wall u = φ·u′, where φ is the shape's distance and g = ∇φ. That is the curl of a
 * potential, which on a square is A = ½φ²[(g·s)(u′·e) − (g·e)(u′·s)]/g². The cut links carry
 * nothing, so the flow has no divergence only if the whole links of each cut square carry −A more,
 * and what its diagonals would have. Without that the steps act as a roughness, and the wall is of
 * first order. Along a wall that slips, φ and the slip velocity take the places of ½φ² and u′.
 *
 * <p>Each flux leaves one node and enters another, so mass, momentum and scalars are kept.
 */
final class LinkSeams {
  /** By flux: the wall nodes that it leaves and enters, its direction, and where it reads twice. */
  private static final int WIDTH = 5;

  /** Takes a flux along a link. */
  interface Visitor {
    void visit(int cell, int direction, int number);
  }

  private final State state;
  private final Links links;
  private final int dimensions;

  /**
   * A flux reads two cells; beside a wall that slips, two of the links' numbers, stored as ~index.
   */
  private final int[] rows;

  /** By flux and axis: the weight of the mean of what it reads, less the wall's velocity. */
  private final double[] weights;

  /** What those weights gain with the viscosity; empty if that is uniform. */
  private final double[] viscousWeights;

  /** By flux: the velocity of a wall that slides, if there is one. */
  private final WallPoints sliding;

  private final double[] fluxes;

  LinkSeams(
      State state,
      Links links,
      int[] rows,
      double[] weights,
      double[] viscousWeights,
      WallPoints sliding) {
    this.viscousWeights = viscousWeights;
    this.state = state;
    this.links = links;
    this.rows = rows;
    this.weights = weights;
    this.sliding = sliding;
    dimensions = links.lattice.dimensions();
    fluxes = new double[rows.length / WIDTH];
  }

  /** Works out the fluxes of the coming step, and adds them to the nodes' sources. */
  void update(double time) {
    for (int n = 0; n < fluxes.length; n++) {
      int first = rows[WIDTH * n + 3];
      int second = rows[WIDTH * n + 4];
      int from = rows[WIDTH * n];
      int to = rows[WIDTH * n + 1];
      double flux = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        double wall = sliding.has(n) ? sliding.velocity(n, axis, time) : 0;
        double weight = weights[dimensions * n + axis];
        if (viscousWeights.length > 0) {
          double viscosity =
              (state.viscosity(links.cells[from]) + state.viscosity(links.cells[to])) / 2;
          weight += (viscosity - state.uniformViscosity()) * viscousWeights[dimensions * n + axis];
        }
        flux += weight * ((read(first, axis) + read(second, axis)) / 2 - wall);
      }
      // A velocity that is defined on the surface alone gives no flux.
      flux = Double.isFinite(flux) ? flux : 0;
      fluxes[n] = flux;
      // The momentum of a slipping flow goes through the cut links by itself.
      for (int field = 0; field <= (first < 0 ? 0 : dimensions); field++) {
        double carried =
            field == 0
                ? flux
                : flux
                    * (state.get(links.cells[from], field) + state.get(links.cells[to], field))
                    / 2;
        links.numbers[links.sourceIndex(from) + field] -= carried;
        links.numbers[links.sourceIndex(to) + field] += carried;
      }
      for (int field = state.flowFields(); field < state.fields; field++) {
        double gain =
            flux * (state.get(links.cells[from], field) - state.get(links.cells[to], field)) / 2;
        links.numbers[links.sourceIndex(from) + field] += gain;
        links.numbers[links.sourceIndex(to) + field] += gain;
      }
    }
  }

  private double read(int place, int axis) {
    return place < 0 ? links.numbers[~place + axis] : state.get(place, 1 + axis);
  }

  void forEach(Visitor visitor) {
    for (int n = 0; n < fluxes.length; n++) {
      visitor.visit(links.cells[rows[WIDTH * n]], rows[WIDTH * n + 2], n);
    }
  }

  double flux(int number) {
    return fluxes[number];
  }
}
