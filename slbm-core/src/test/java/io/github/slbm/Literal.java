package io.github.slbm;

import io.github.slbm.api.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The equations of He and Chen (arXiv:2605.29887), transcribed node by node. It shares no code and
 * no table with the library. A state is [node][ρ, jx, jy, jz], with nodes in C order.
 */
final class Literal {
  /** A right-hand side at a node, for the density (field 0) or a momentum component. */
  interface Rule {
    double at(Literal grid, double[][] old, double[][] star, int[] r, int field);
  }

  /** A predictor and a corrector; {@code wide} ones need the ring of MAME-2nd inside walls. */
  record Method(Rule predictor, Rule corrector, boolean wide) {}

  final int dimensions;
  final double tau;
  private final int[] size;
  private final boolean[] walled;
  private final double lid;
  private final List<int[]> velocities = new ArrayList<>();
  private final double[] weightBySpeed;

  /** Walls are still, but for that at the upper end of y, which slides along x. */
  Literal(Lattice lattice, int[] size, boolean[] walled, double lid, double tau) {
    dimensions = size.length;
    this.size = new int[] {size[0], size[1], dimensions == 3 ? size[2] : 1};
    this.walled = Arrays.copyOf(walled, 3);
    this.lid = lid;
    this.tau = tau;
    weightBySpeed =
        switch (lattice) {
          case D2Q9 -> new double[] {16 / 36.0, 4 / 36.0, 1 / 36.0};
          case D3Q19 -> new double[] {12 / 36.0, 2 / 36.0, 1 / 36.0};
          case D3Q27 -> new double[] {64 / 216.0, 16 / 216.0, 4 / 216.0, 1 / 216.0};
        };
    for (int n = 0; n < (dimensions == 2 ? 9 : 27); n++) {
      int[] e = {n % 3 - 1, n / 3 % 3 - 1, dimensions == 2 ? 0 : n / 9 - 1};
      if (speed(e) < weightBySpeed.length) {
        velocities.add(e);
      }
    }
  }

  private static int speed(int[] e) {
    return e[0] * e[0] + e[1] * e[1] + e[2] * e[2];
  }

  private int[] node(int index) {
    return new int[] {index % size[0], index / size[0] % size[1], index / size[0] / size[1]};
  }

  int index(int[] r) {
    return Math.floorMod(r[0], size[0])
        + size[0] * (Math.floorMod(r[1], size[1]) + size[1] * Math.floorMod(r[2], size[2]));
  }

  private static int[] moved(int[] r, int[] e, int times) {
    return new int[] {r[0] + times * e[0], r[1] + times * e[1], r[2] + times * e[2]};
  }

  private static int[] moved(int[] r, int axis, int by) {
    int[] moved = r.clone();
    moved[axis] += by;
    return moved;
  }

  private double equilibrium(double[] q, int[] e) {
    double eu = (e[0] * q[1] + e[1] * q[2] + e[2] * q[3]) / q[0];
    double uu = (q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) / (q[0] * q[0]);
    return weightBySpeed[speed(e)] * q[0] * (1 + 3 * eu + 4.5 * eu * eu - 1.5 * uu);
  }

  /** The function h of Appendix A, for coefficients (A, B, C, D, …). */
  double reconstruction(double[][] state, int[] r, int field, double... coefficients) {
    int[] shifts = {-1, -2, 1, 2};
    double sum = 0;
    for (int[] e : velocities) {
      for (int n = 0; n < 4; n++) {
        sum +=
            coefficients[n]
                * (field == 0 ? 1 : e[field - 1])
                * equilibrium(state[index(moved(r, e, shifts[n]))], e);
      }
    }
    return sum;
  }

  ToDoubleFunction<int[]> value(double[][] state, int field) {
    return r -> state[index(r)][field];
  }

  ToDoubleFunction<int[]> flux(double[][] state, int a, int b) {
    return r -> {
      double[] q = state[index(r)];
      return q[1 + a] * q[1 + b] / q[0] + (a == b ? q[0] / 3 : 0);
    };
  }

  static ToDoubleFunction<int[]> first(ToDoubleFunction<int[]> f, int axis, int order) {
    return r -> {
      IntToDoubleFunction at = n -> f.applyAsDouble(moved(r, axis, n));
      return order == 2
          ? (at.applyAsDouble(1) - at.applyAsDouble(-1)) / 2
          : (-at.applyAsDouble(2)
                  + 8 * at.applyAsDouble(1)
                  - 8 * at.applyAsDouble(-1)
                  + at.applyAsDouble(-2))
              / 12;
    };
  }

  static double second(ToDoubleFunction<int[]> f, int[] r, int a, int b, int order) {
    if (a != b) {
      return first(first(f, a, order), b, order).applyAsDouble(r);
    }
    IntToDoubleFunction pair =
        n -> f.applyAsDouble(moved(r, a, n)) + f.applyAsDouble(moved(r, a, -n));
    return order == 2
        ? pair.applyAsDouble(1) - 2 * f.applyAsDouble(r)
        : (-pair.applyAsDouble(2) + 16 * pair.applyAsDouble(1) - 30 * f.applyAsDouble(r)) / 12;
  }

  private int wallDistance(int[] r) {
    return IntStream.range(0, 3)
        .filter(axis -> walled[axis])
        .map(axis -> Math.min(r[axis], size[axis] - 1 - r[axis]))
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  double[][] step(double[][] old, Method bulk, Method ring) {
    double[][] star = new double[old.length][4];
    double[][] next = new double[old.length][];
    IntFunction<Method> method = n -> bulk.wide && wallDistance(node(n)) == 1 ? ring : bulk;
    for (int n = 0; n < old.length; n++) {
      for (int field = 0; field <= dimensions; field++) {
        star[n][field] = method.apply(n).predictor.at(this, old, old, node(n), field);
      }
    }
    imposeWalls(star);
    for (int n = 0; n < old.length; n++) {
      next[n] = star[n].clone();
      for (int field = 1; field <= dimensions; field++) {
        next[n][field] += method.apply(n).corrector.at(this, old, star, node(n), field);
      }
    }
    imposeWalls(next);
    return next;
  }

  /** Applies ρ = (4ρ₁ − ρ₂)/3 along each normal in turn; the lid's edges move with it. */
  void imposeWalls(double[][] state) {
    for (int axis = 0; axis < dimensions; axis++) {
      for (int n = 0; walled[axis] && n < state.length; n++) {
        int[] r = node(n);
        int inward = r[axis] == 0 ? 1 : r[axis] == size[axis] - 1 ? -1 : 0;
        if (inward != 0) {
          double density =
              (4 * state[index(moved(r, axis, inward))][0]
                      - state[index(moved(r, axis, 2 * inward))][0])
                  / 3;
          state[n] =
              new double[] {density, walled[1] && r[1] == size[1] - 1 ? density * lid : 0, 0, 0};
        }
      }
    }
  }

  /** Collides and streams from equilibrium, on a periodic grid. */
  double[][] bgk(double[][] start, int steps) {
    double[][] state = start;
    double[][] f =
        Arrays.stream(start)
            .map(q -> velocities.stream().mapToDouble(e -> equilibrium(q, e)).toArray())
            .toArray(double[][]::new);
    for (int step = 0; step < steps; step++) {
      double[][] streamed = new double[f.length][velocities.size()];
      double[][] moments = new double[f.length][4];
      for (int n = 0; n < f.length; n++) {
        for (int i = 0; i < velocities.size(); i++) {
          int[] e = velocities.get(i);
          int to = index(moved(node(n), e, 1));
          streamed[to][i] = f[n][i] - (f[n][i] - equilibrium(state[n], e)) / tau;
          for (int field = 0; field < 4; field++) {
            moments[to][field] += streamed[to][i] * (field == 0 ? 1 : e[field - 1]);
          }
        }
      }
      f = streamed;
      state = moments;
    }
    return state;
  }
}
