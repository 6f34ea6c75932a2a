package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.geometry.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a slab's own nodes on free-slip and open faces their condition, after the sweep.
 *
 * <p>With u the outward speed and v the velocity along the face, ρ + u/c is the sound that leaves
 * an outflow, and ρ − u/c what comes in. The first is kept as the sweep made it. The second follows
 *
 * <pre>∂(ρ − u/c)/∂t = −∇·(uv)/c + ∇·(D∇ρ) − (ρ − 1)/2L</pre>
 *
 * <p>where L is the length of the domain. The first term lets vortices pass in silence, and the
 * second lets the profile of a slow flow settle. Both sum to 0 over the face, so the last makes the
 * mean pressure 0.
 */
final class ImageNodes {
  /** A node, and one of the faces that it lies on. */
  private record Site(int cell, int axis, int outward, BoundaryTreatment treatment, Vec position) {}

  private static final double GREATEST_DIFFUSIVITY = 0.2;

  private final double viscosity;
  private final State state;
  private final NodeMap map;
  private final Grid grid;
  private final Site[] sites;
  private final int[] strides;

  /** By site of an outflow: the incoming sound that the step is to end with. */
  private final double[] incoming;

  ImageNodes(State state, NodeMap map, double tau) {
    viscosity = (tau - 0.5) / 3;
    this.state = state;
    this.map = map;
    grid = state.layout.grid;
    Geometry geometry = map.geometry();
    List<Site> found = new ArrayList<>();
    for (Face face : geometry.faces().keySet()) {
      state.layout.forEachOwnedIn(
          face.axis(),
          geometry.index(face),
          node -> {
            if (map.isFluid(node)) {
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
    strides =
        IntStream.range(0, grid.dimensions())
            .map(axis -> state.layout.distance(Offset.along(axis, 1)))
            .toArray();
    incoming = new double[sites.length];
  }

  private double outwardSpeed(Site site, int cell) {
    return site.outward * state.get(cell, 1 + site.axis) / state.get(cell, 0);
  }

  /** Does what needs the old state. */
  void prepare() {
    for (int n = 0; n < sites.length; n++) {
      Site site = sites[n];
      if (site.treatment instanceof Outflow) {
        double density = state.get(site.cell, 0);
        incoming[n] =
            density
                - outwardSpeed(site, site.cell) / Outflow.SOUND_SPEED
                - lostAside(site)
                - (density - 1) / (2 * (grid.size(site.axis) - 1));
      }
    }
  }

  /** Returns ∇·(uv/c − D∇ρ) along the face. */
  private double lostAside(Site site) {
    double divergence = 0;
    for (int n = 0; n < 2 * strides.length; n++) {
      int axis = n / 2;
      int side = n % 2 == 0 ? -1 : 1;
      int next = site.cell + side * strides[axis];
      if (axis != site.axis
          && map.isFluid(next)
          && map.isJoined(site.cell, axis, next - site.cell)) {

        divergence +=
            side
                * (carried(site, site.cell, axis) + carried(site, next, axis))
                / (2 * Outflow.SOUND_SPEED);
        divergence -=
            Math.min(diffusivity(site.cell), diffusivity(next))
                * (state.get(next, 0) - state.get(site.cell, 0));
      }
    }
    return divergence;
  }

  /** It fades as the cell Reynolds number passes 5, where it would make the face unstable. */
  private double diffusivity(int cell) {
    double squared = 0;
    for (int field = 1; field <= strides.length; field++) {
      squared += state.get(cell, field) * state.get(cell, field);
    }
    return Math.min(GREATEST_DIFFUSIVITY, 30 * viscosity)
        / (1 + squared / (25 * viscosity * viscosity));
  }

  /** Fluid that comes in or grazes the face carries no vortices out, and would make it unstable. */
  private double carried(Site site, int cell, int axis) {
    double out = outwardSpeed(site, cell);
    double aside = state.get(cell, 1 + axis);
    return out > 0 ? out * aside / (1 + (aside / out) * (aside / out)) : 0;
  }

  /** Sets the nodes, after a step or, with no time elapsed, after the host has set fields. */
  void impose(double time, double elapsed) {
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
        state.set(site.cell, 0, 1 + 3 * pressure);

      } else if (site.treatment instanceof FreeSlip) {
        state.set(site.cell, 1 + site.axis, 0);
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
