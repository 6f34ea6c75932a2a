package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.geometry.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a slab's own nodes on free-slip and open faces their condition, after the sweep.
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
final class ImageNodes {
  /** A node, and one of the faces that it lies on. */
  private record Site(int cell, int axis, int outward, BoundaryTreatment treatment, Vec position) {}

  private static final double GREATEST_DIFFUSIVITY = 0.2;

  /** A speed whose square is still above 0. */
  private static final double TINY = 1e-100;

  /** The viscosity along an open face of D3Q19 is at least the first, plus the second times |j|. */
  private static final double LEAST_VISCOSITY = 0.002;

  private static final double VISCOSITY_PER_SPEED = 0.1;

  private final Lattice lattice;

  private final State state;
  private final NodeMap map;
  private final Grid grid;
  private final Site[] sites;
  private final int[] strides;

  /** Pairs of a cell on a free-slip face, and the face's axis. */
  private final int[] slipping;

  /** By site of an outflow: the incoming sound that the step is to end with. */
  private final double[] incoming;

  /** By site and axis: what that viscosity adds to j. Empty on the other lattices. */
  private final double[] smoothing;

  ImageNodes(State state, NodeMap map, Lattice lattice) {
    this.lattice = lattice;

    this.state = state;
    this.map = map;
    grid = state.layout.grid;
    Geometry geometry = map.geometry();
    List<Site> found = new ArrayList<>();
    IntStream.Builder slips = IntStream.builder();
    for (Face face : geometry.faces().keySet()) {
      state.layout.forEachOwnedIn(
          face.axis(),
          geometry.index(face),
          node -> {
            if (map.isFluid(node) && geometry.treatmentAt(face, node) instanceof FreeSlip) {
              slips.add(state.layout.cell(node)).add(face.axis());
            } else if (map.isFluid(node)) {
              found.add(
                  new Site(
                      state.layout.cell(node),
                      face.axis(),
                      face.isUpper() ? 1 : -1,
                      geometry.treatmentAt(face, node),
                      Vec.of(node)));
            }
          });
    }
    // Where faces meet, a given pressure has the last word.
    found.sort(Comparator.comparing(site -> site.treatment instanceof GivenPressure));
    sites = found.toArray(Site[]::new);
    slipping = slips.build().toArray();
    strides = state.layout.strides();
    incoming = new double[sites.length];
    smoothing = new double[lattice == Lattice.D3Q19 ? 3 * sites.length : 0];
  }

  private double outwardSpeed(Site site, int cell) {
    return site.outward * state.get(cell, 1 + site.axis) / state.get(cell, 0);
  }

  /** Does what needs the old state. */
  void prepare() {
    for (int n = 0; n < sites.length; n++) {
      Site site = sites[n];
      if (smoothing.length > 0) {
        prepareSmoothing(site, 3 * n);
      }
      if (site.treatment instanceof Outflow) {
        double relaxed = (state.get(site.cell, 0) - 1) / (2 * (grid.size(site.axis) - 1));
        incoming[n] = incoming(site, site.cell) - lostAside(site) - relaxed;
      }
    }
  }

  /**
   * On D3Q19, eddies of two to five cells would grow on an open face where the viscosity is low.
   */
  private void prepareSmoothing(Site site, int start) {
    Arrays.fill(smoothing, start, start + 3, 0);
    double lacking = lacking(site.cell, squaredMomentum(site.cell));
    for (int n = 0; lacking > 0 && n < 2 * strides.length; n++) {
      int step = n % 2 == 0 ? -strides[n / 2] : strides[n / 2];
      if (n / 2 != site.axis
          && map.isJoined(site.cell, n / 2, step)
          && map.isFluid(site.cell + step)) {
        for (int axis = 0; axis < 3; axis++) {
          smoothing[start + axis] +=
              lacking * (state.get(site.cell + step, 1 + axis) - state.get(site.cell, 1 + axis));
        }
      }
    }
  }

  /** Returns what the viscosity lacks on an open face of D3Q19. */
  private double lacking(int cell, double squaredMomentum) {
    return smoothing.length == 0
        ? 0
        : Math.max(
            0,
            LEAST_VISCOSITY
                + VISCOSITY_PER_SPEED * Math.sqrt(squaredMomentum)
                - state.viscosity(cell));
  }

  /** Returns what the incoming sound at a site loses along the face. */
  private double lostAside(Site site) {
    int cell = site.cell;
    double out = outwardSpeed(site, cell);
    double sound = incoming(site, cell);
    double squared = squaredMomentum(cell);
    double diffusivity = diffusivity(cell, squared);
    double lacking = lacking(cell, squared);
    double lost = 0;
    for (int n = 0; n < 2 * strides.length; n++) {
      int axis = n / 2;
      int side = n % 2 == 0 ? -1 : 1;
      int next = cell + side * strides[axis];
      if (axis == site.axis || !map.isJoined(cell, axis, next - cell)) {
        continue;
      }
      double aside = state.get(cell, 1 + axis);
      if (map.isCutOff(next)) { // an inlet
        lost += side * carried(out, aside) / Outflow.SOUND_SPEED;
      } else if (map.isFluid(next)) {
        double nextOut = outwardSpeed(site, next);
        double nextAside = state.get(next, 1 + axis);
        double nextSquared = squaredMomentum(next);
        double excess = sound - incoming(site, next);
        lost +=
            side
                * (carried(out, aside) + carried(nextOut, nextAside))
                * (0.5 / Outflow.SOUND_SPEED);
        lost -=
            Math.min(diffusivity, diffusivity(next, nextSquared))
                * (state.get(next, 0) - state.get(cell, 0));
        // Without this, a vortex that nearly stops the outflow would blow it up.
        lost += (lacking + lacking(next, nextSquared)) * excess;
        double towards = -side * (aside + nextAside) / 2;
        if (towards > TINY) {
          lost += 2 * towards * towards * towards / (towards * towards + out * out) * excess;
        }
      }
    }
    return lost;
  }

  private double incoming(Site site, int cell) {
    return state.get(cell, 0) - outwardSpeed(site, cell) * (1 / Outflow.SOUND_SPEED);
  }

  private double squaredMomentum(int cell) {
    double squared = 0;
    for (int field = 1; field <= strides.length; field++) {
      squared += state.get(cell, field) * state.get(cell, field);
    }
    return squared;
  }

  /** It fades as the cell Reynolds number passes 5, where it would make the face unstable. */
  private double diffusivity(int cell, double squaredMomentum) {
    double viscosity = state.viscosity(cell);
    double greatest = Math.min(GREATEST_DIFFUSIVITY, 20 * viscosity);
    double scale = 25 * viscosity * viscosity;
    return greatest * scale / (scale + squaredMomentum);
  }

  /** Fluid that comes in or grazes the face carries no vortices out, and would make it unstable. */
  private static double carried(double out, double aside) {
    return out > TINY ? out * out * out * aside / (out * out + aside * aside) : 0;
  }

  /**
   * On D3Q19, keeps a share of the outgoing sound that the density held. Short waves grow with less
   * than about 0.5 at rest, and with more than that at the speed 0.1.
   */
  private void setDensity(Site site, double density, boolean keepsSound) {
    double share = keepsSound ? 0.4 + 0.2 / (1 + squaredMomentum(site.cell) / (0.02 * 0.02)) : 0;
    double gained =
        share * site.outward * (state.get(site.cell, 0) - density) * Outflow.SOUND_SPEED;
    state.set(site.cell, 1 + site.axis, state.get(site.cell, 1 + site.axis) + gained);
    state.set(site.cell, 0, density);
  }

  /** Sets the nodes, after a step or, with no time elapsed, after the host has set fields. */
  void impose(double time, double elapsed) {
    for (int n = 0; elapsed > 0 && n < smoothing.length; n++) {
      if (smoothing[n] != 0) {
        int cell = sites[n / 3].cell;
        state.set(cell, 1 + n % 3, state.get(cell, 1 + n % 3) + smoothing[n]);
      }
    }
    for (int n = 0; n < slipping.length; n += 2) {
      state.set(slipping[n], 1 + slipping[n + 1], 0);
    }
    for (int n = 0; n < sites.length; n++) {
      Site site = sites[n];
      if (site.treatment instanceof GivenPressure given) {
        double pressure =
            given.pressure().at(site.position.x(), site.position.y(), site.position.z(), time);
        if (!(pressure > -1.0 / 3 && pressure < Double.POSITIVE_INFINITY)) {
          throw new IllegalArgumentException(
              "the "
                  + given
                  + " is "
                  + pressure
                  + " at "
                  + site.position
                  + ", time "
                  + time
                  + "; give a finite number above -1/3");
        }
        setDensity(site, 1 + 3 * pressure, lattice == Lattice.D3Q19 && elapsed > 0);

      } else if (elapsed > 0) {
        double outgoing =
            state.get(site.cell, 0) + outwardSpeed(site, site.cell) / Outflow.SOUND_SPEED;
        double density = (outgoing + incoming[n]) / 2;
        state.set(site.cell, 0, density);
        state.set(
            site.cell,
            1 + site.axis,
            site.outward * density * (outgoing - density) * Outflow.SOUND_SPEED);
      }
    }
  }
}
