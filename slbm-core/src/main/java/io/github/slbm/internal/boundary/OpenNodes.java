package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;

/**
 * Gives the nodes of one pressure face or outflow their condition, after the sweep.
 *
 * <p>With u the outward speed and v the velocity along the face, ρ + u/c is the sound that leaves,
 * and ρ − u/c what comes in. An outflow keeps the first as the sweep made it. The second follows
 *
 * <pre>∂(ρ − u/c)/∂t = −∇·(uv)/c + ∇·(D∇ρ) − (ρ − 1)/2L</pre>
 *
 * <p>where L is the length of the domain. The first term lets vortices pass in silence, and the
 * second lets the profile of a slow flow settle. Both sum to 0 over the face, so the last makes the
 * mean pressure 0. A flow that is slanted to the face also carries the incoming sound along it.
 */
final class OpenNodes {
  private static final double GREATEST_DIFFUSIVITY = 0.2;

  /** A speed whose square is still above 0. */
  private static final double TINY = 1e-100;

  /** The viscosity along an open face of D3Q19 is at least the first, plus the second times |j|. */
  private static final double LEAST_VISCOSITY = 0.002;

  private static final double VISCOSITY_PER_SPEED = 0.1;

  final BoundaryTreatment treatment;
  final FaceNeighbours nodes;
  private final State state;
  private final int axis;
  private final int outward;
  private final int count;
  private final int[] cells;
  private final boolean isD3Q19;

  /** By field and node: ρ and j before the step. */
  private final double[][] old;

  /** By node: u, D, and what the viscosity lacks. By axis of the face and node: uv. */
  private final double[] speeds;

  private final double[] diffusivities;
  private final double[] lacking;
  private final double[][] carried;

  /** By node of an outflow: the incoming sound that the step is to end with. */
  private final double[] incoming;

  /** By axis and node: what the lacking viscosity adds to j. */
  private final double[][] smoothing;

  OpenNodes(
      State state,
      NodeMap map,
      Lattice lattice,
      Face face,
      BoundaryTreatment treatment,
      int[] own) {
    this.state = state;
    this.treatment = treatment;
    axis = face.axis();
    outward = face.isUpper() ? 1 : -1;
    count = own.length;
    isD3Q19 = lattice == Lattice.D3Q19;
    nodes = new FaceNeighbours(map, axis, own);
    cells = nodes.cells;
    old = new double[1 + lattice.dimensions()][cells.length];
    speeds = new double[cells.length];
    diffusivities = new double[cells.length];
    lacking = new double[cells.length];
    carried = new double[nodes.axes.length][cells.length];
    incoming = new double[count];
    smoothing = new double[isD3Q19 ? 3 : 0][count];
  }

  /** Does what needs the old state. */
  void prepare() {
    boolean isOutflow = treatment instanceof Outflow;
    if (isOutflow || isD3Q19) {
      gather();
    }
    for (int component = 0; component < smoothing.length; component++) {
      prepareSmoothing(old[1 + component], smoothing[component]);
    }
    int length = state.layout.grid.size(axis) - 1;
    for (int n = 0; isOutflow && n < count; n++) {
      incoming[n] = sound(n) - lostAside(n) - (old[0][n] - 1) / (2 * length);
    }
  }

  /** Reads in short loops, so that many reads from memory are under way at once. */
  private void gather() {
    for (int field = 0; field < old.length; field++) {
      for (int n = 0; n < cells.length; n++) {
        old[field][n] = state.get(cells[n], field);
      }
    }
    for (int n = 0; n < cells.length; n++) {
      double squared = 0;
      for (int field = 1; field < old.length; field++) {
        squared += old[field][n] * old[field][n];
      }
      double viscosity = state.viscosity(cells[n]);
      speeds[n] = outward * old[1 + axis][n] / old[0][n];
      diffusivities[n] = diffusivity(viscosity, squared);
      lacking[n] =
          isD3Q19
              ? Math.max(0, LEAST_VISCOSITY + VISCOSITY_PER_SPEED * Math.sqrt(squared) - viscosity)
              : 0;
      for (int along = 0; along < carried.length; along++) {
        carried[along][n] = carried(speeds[n], old[1 + nodes.axes[along]][n]);
      }
    }
  }

  /** It fades as the cell Reynolds number passes 5, where it would make the face unstable. */
  private static double diffusivity(double viscosity, double squaredMomentum) {
    double greatest = Math.min(GREATEST_DIFFUSIVITY, 20 * viscosity);
    double scale = 25 * viscosity * viscosity;
    return greatest * scale / (scale + squaredMomentum);
  }

  /** Fluid that comes in or grazes the face carries no vortices out, and would make it unstable. */
  private static double carried(double out, double aside) {
    return out > TINY ? out * out * out * aside / (out * out + aside * aside) : 0;
  }

  /**
   * On D3Q19, eddies of two to five cells would grow on an open face where the viscosity is low.
   */
  private void prepareSmoothing(double[] momentum, double[] gained) {
    for (int n = 0; n < count; n++) {
      double sum = 0;
      for (int side = 0; lacking[n] > 0 && side < nodes.sides(); side++) {
        int next = nodes.beside(n, side);
        if (next >= 0) {
          sum += lacking[n] * (momentum[next] - momentum[n]);
        }
      }
      gained[n] = sum;
    }
  }

  private double sound(int node) {
    return old[0][node] - speeds[node] * (1 / Outflow.SOUND_SPEED);
  }

  /** Returns what the incoming sound at a node loses along the face. */
  private double lostAside(int node) {
    double lost = 0;
    for (int side = 0; side < nodes.sides(); side++) {
      int next = nodes.beside(node, side);
      int sign = side % 2 == 0 ? -1 : 1;
      double[] flux = carried[side / 2];
      if (next == FaceNeighbours.INLET) {
        lost += sign * flux[node] / Outflow.SOUND_SPEED;
      } else if (next >= 0) {
        double excess = sound(node) - sound(next);
        lost += sign * (flux[node] + flux[next]) * (0.5 / Outflow.SOUND_SPEED);
        lost -= Math.min(diffusivities[node], diffusivities[next]) * (old[0][next] - old[0][node]);
        // Without this, a vortex that nearly stops the outflow would blow it up.
        lost += (lacking[node] + lacking[next]) * excess;
        double[] aside = old[1 + nodes.axes[side / 2]];
        double towards = -sign * (aside[node] + aside[next]) / 2;
        if (towards > TINY) {
          lost +=
              2
                  * towards
                  * towards
                  * towards
                  / (towards * towards + speeds[node] * speeds[node])
                  * excess;
        }
      }
    }
    return lost;
  }

  /** Adds the lacking viscosity, after a step. */
  void smooth() {
    for (int component = 0; component < smoothing.length; component++) {
      for (int n = 0; n < count; n++) {
        if (smoothing[component][n] != 0) {
          state.set(
              cells[n],
              1 + component,
              state.get(cells[n], 1 + component) + smoothing[component][n]);
        }
      }
    }
  }

  /** Sets the nodes, after a step or after the host has set fields. */
  void impose(double time, boolean stepped) {
    for (int n = 0; n < count; n++) {
      int cell = cells[n];
      if (treatment instanceof GivenPressure given) {
        setDensity(cell, 1 + 3 * pressure(given, cell, time), isD3Q19 && stepped);
      } else if (stepped) {
        double swept = state.get(cell, 0);
        double outgoing = swept + outward * state.get(cell, 1 + axis) / swept / Outflow.SOUND_SPEED;
        double density = (outgoing + incoming[n]) / 2;
        state.set(cell, 0, density);
        state.set(cell, 1 + axis, outward * density * (outgoing - density) * Outflow.SOUND_SPEED);
      }
    }
  }

  private double pressure(GivenPressure given, int cell, double time) {
    Layout layout = state.layout;
    double pressure =
        given
            .pressure()
            .at(layout.index(cell, 0), layout.index(cell, 1), layout.index(cell, 2), time);
    if (!(pressure > -1.0 / 3 && pressure < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the "
              + given
              + " is "
              + pressure
              + " at "
              + Vec.of(layout.node(cell))
              + ", time "
              + time
              + "; give a finite number above -1/3");
    }
    return pressure;
  }

  /**
   * On D3Q19, keeps a share of the outgoing sound that the density held. Short waves grow with less
   * than about 0.5 at rest, and with more than that at the speed 0.1.
   */
  private void setDensity(int cell, double density, boolean keepsSound) {
    double squared = 0;
    for (int field = 1; field < old.length; field++) {
      squared += state.get(cell, field) * state.get(cell, field);
    }
    double share = keepsSound ? 0.4 + 0.2 / (1 + squared / (0.02 * 0.02)) : 0;
    double gained = share * outward * (state.get(cell, 0) - density) * Outflow.SOUND_SPEED;
    state.set(cell, 1 + axis, state.get(cell, 1 + axis) + gained);
    state.set(cell, 0, density);
  }
}
