package io.github.slbm;

import io.github.slbm.api.Lattice;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A periodic step of the damped case E with a scalar and a uniform force, as fluxes through the
 * faces of cells. It shares no code with the library. A state is [node][ρ, jx, jy, jz, θ], and its
 * fluxes are [node][axis][field], with ρθ in the place of θ.
 */
final class LiteralFluxes {
  static final int FIELDS = 5;
  private static final int SCALAR = 4;

  final int[] size;
  final int dimensions;
  private final Map<int[], Double> links = new LinkedHashMap<>();
  private final double viscosity;
  private final double diffusivity;
  private final double[] force;
  private final ToDoubleFunction<int[]> floor;
  private final LiteralDamping damping;
  private double[][] old;
  double[][][] fluxes;

  LiteralFluxes(
      Lattice lattice,
      int[] size,
      double viscosity,
      double diffusivity,
      double[] force,
      ToDoubleFunction<int[]> floor) {
    this.size = size;
    this.viscosity = viscosity;
    this.diffusivity = diffusivity;
    this.force = force;
    this.floor = floor;
    dimensions = lattice.dimensions();
    damping = new LiteralDamping(lattice, 0.5 + 3 * viscosity);
    for (int i = 1; i < lattice.size(); i += 2) {
      links.put(
          new int[] {lattice.velocity(i, 0), lattice.velocity(i, 1), lattice.velocity(i, 2)},
          lattice.weight(i));
    }
  }

  int nodes() {
    return size[0] * size[1] * size[2];
  }

  int[] node(int index) {
    return new int[] {index % size[0], index / size[0] % size[1], index / size[0] / size[1]};
  }

  int index(int[] r) {
    return Math.floorMod(r[0], size[0])
        + size[0] * (Math.floorMod(r[1], size[1]) + size[1] * Math.floorMod(r[2], size[2]));
  }

  static int[] moved(int[] r, int[] e, int times) {
    return new int[] {r[0] + times * e[0], r[1] + times * e[1], r[2] + times * e[2]};
  }

  static int[] unit(int axis) {
    return IntStream.range(0, 3).map(n -> n == axis ? 1 : 0).toArray();
  }

  private static double dot(int[] e, double[] vector, int first) {
    return e[0] * vector[first] + e[1] * vector[first + 1] + e[2] * vector[first + 2];
  }

  private static double speed(double[] q) {
    return Math.sqrt(q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) / q[0];
  }

  private double[] at(int[] r, int[] e, int place) {
    return old[index(moved(r, e, place))];
  }

  private double population(double[] q, int[] e, int sign) {
    double along = sign * dot(e, q, 1) / q[0];
    return links.get(e) * q[0] * (1 + 3 * along + 4.5 * along * along - 1.5 * speed(q) * speed(q));
  }

  /**
   * Returns what goes from a node to the one some links on: the mass, or with the sign −1 the
   * momentum along e.
   */
  private double transfer(int[] r, int[] e, int distance, double[] stencil, int sign) {
    double upstream = stencil[distance - 1];
    double downstream = stencil[distance + 1];
    double[] from = at(r, e, 0);
    double[] to = at(r, e, distance);
    return upstream * population(from, e, 1)
        - downstream * population(to, e, 1)
        + sign * (downstream * population(from, e, -1) - upstream * population(to, e, -1));
  }

  /** Returns what the predictor takes through a link. */
  private double[] throughLink(int[] r, int[] e) {
    double[] ofMass = LiteralSchemes.solve(1, -1, 0.5, 0, damping.densityT4());
    double[] ofMomentum = LiteralSchemes.solve(1, -1, 3 * viscosity, 0, viscosity / 4);
    double[] flux = new double[FIELDS];
    double impulse = 0;
    for (int[] pair : new int[][] {{0, 1}, {0, 2}, {-1, 2}}) {
      int[] from = moved(r, e, pair[0]);
      double mass =
          transfer(from, e, pair[1], ofMass, 1)
              + (pair[1] == 1 ? 3 * links.get(e) * dot(e, force, 0) : 0);
      flux[0] += mass;
      flux[SCALAR] += mass * (at(from, e, 0)[SCALAR] + at(from, e, pair[1])[SCALAR]) / 2;
      impulse += transfer(from, e, pair[1], ofMomentum, -1);
    }
    IntToDoubleFunction damped =
        place ->
            damping.times(
                dot(e, at(r, e, place + 1), 1)
                    - 2 * dot(e, at(r, e, place), 1)
                    + dot(e, at(r, e, place - 1), 1),
                at(r, e, place),
                viscosity,
                floor.applyAsDouble(moved(r, e, place)));
    impulse += 6 * links.get(e) * (damped.applyAsDouble(1) - damped.applyAsDouble(0));
    for (int axis = 0; axis < 3; axis++) {
      flux[1 + axis] = e[axis] * impulse;
    }
    return flux;
  }

  private double conducted(int[] r, int[] e) {
    IntToDoubleFunction damped =
        place ->
            Math.max(0, speed(at(r, e, place)) / 12 - diffusivity)
                * (at(r, e, place + 1)[SCALAR]
                    - 2 * at(r, e, place)[SCALAR]
                    + at(r, e, place - 1)[SCALAR]);
    return diffusivity * (at(r, e, 0)[SCALAR] - at(r, e, 1)[SCALAR])
        + damped.applyAsDouble(1)
        - damped.applyAsDouble(0);
  }

  /**
   * Sends a flux from a node to the end of a link, in equal shares along every order of its axes.
   */
  private void send(int[] r, int[] left, double[] flux, double share) {
    int axes = Math.abs(left[0]) + Math.abs(left[1]) + Math.abs(left[2]);
    for (int axis = 0; axis < 3; axis++) {
      int sign = left[axis];
      if (sign != 0) {
        int[] next = moved(r, unit(axis), sign);
        for (int field = 0; field < FIELDS; field++) {
          fluxes[index(sign > 0 ? r : next)][axis][field] += sign * share / axes * flux[field];
        }
        send(next, moved(left, unit(axis), -sign), flux, share / axes);
      }
    }
  }

  private double[][] updated() {
    double[][] next = new double[old.length][];
    for (int n = 0; n < old.length; n++) {
      double[] q = old[n].clone();
      q[SCALAR] *= q[0];
      for (int axis = 0; axis < dimensions; axis++) {
        q[1 + axis] += force[axis];
        for (int field = 0; field < FIELDS; field++) {
          q[field] +=
              fluxes[index(moved(node(n), unit(axis), -1))][axis][field] - fluxes[n][axis][field];
        }
      }
      q[SCALAR] /= q[0];
      next[n] = q;
    }
    return next;
  }

  private void correct(double[][] star, int n, int axis) {
    IntUnaryOperator at = place -> index(moved(node(n), unit(axis), place));
    for (int a = 0; a < dimensions; a++) {
      int component = a;
      ToDoubleFunction<double[]> stress =
          q -> q[1 + component] * q[1 + axis] / q[0] + (component == axis ? q[0] / 3 : 0);
      IntToDoubleFunction change =
          place ->
              stress.applyAsDouble(star[at.applyAsInt(place)])
                  - stress.applyAsDouble(old[at.applyAsInt(place)]);
      fluxes[n][axis][1 + a] -=
          (3 * viscosity - 0.5)
              * (7 * (change.applyAsDouble(0) + change.applyAsDouble(1))
                  - change.applyAsDouble(-1)
                  - change.applyAsDouble(2))
              / 12;
    }
    int next = at.applyAsInt(1);
    double here = star[n][SCALAR] - old[n][SCALAR];
    double there = star[next][SCALAR] - old[next][SCALAR];
    fluxes[n][axis][SCALAR] +=
        (diffusivity * (here - there)
                + (star[n][1 + axis] * here + star[next][1 + axis] * there) / 2)
            / 2;
  }

  double[][] step(double[][] state) {
    old = state;
    fluxes = new double[state.length][3][FIELDS];
    for (int n = 0; n < state.length; n++) {
      for (int[] e : links.keySet()) {
        send(node(n), e, throughLink(node(n), e), 1);
      }
      for (int axis = 0; axis < dimensions; axis++) {
        fluxes[n][axis][SCALAR] += conducted(node(n), unit(axis));
      }
    }
    double[][] star = updated();
    for (int n = 0; n < state.length * dimensions; n++) {
      correct(star, n / dimensions, n % dimensions);
    }
    return updated();
  }
}
