package io.github.slbm;

import java.util.Arrays;
import java.util.List;

/**
 * A scalar's step with case E's density, as docs/method.md gives it. The wall at the lower end of y
 * has a value, and all others are insulated. It shares no code with the library.
 */
record LiteralScalar(LiteralWalk flow, LiteralMask mask, double diffusivity, double wallValue) {
  /** The weights downstream and upstream, at the distances 1 and 2. */
  private static final double[] DOWNSTREAM = {0, 0, 1.0 / 24};

  private static final double[] UPSTREAM = {0, 4.0 / 3, -1.0 / 8};

  /** The mass that a node gets from the tap s links along e, less what it gives back. */
  private double mass(double[][] old, double[][] force, int[] r, int[] e, int s) {
    int[] back = LiteralWalls.moved(new int[3], e, -1);
    double got =
        DOWNSTREAM[s] * population(old, r, e, s) + UPSTREAM[s] * population(old, r, back, -s);
    double given =
        UPSTREAM[s] * population(old, r, e, 0) + DOWNSTREAM[s] * population(old, r, back, 0);
    double pushed =
        LiteralWalk.dot(e, force[mask.index(r)], 0) + LiteralWalk.dot(e, force[at(r, e, 1)], 0);
    return got - given - (s == 1 ? 1.5 * flow.weights.get(known(e)) * pushed : 0);
  }

  private int[] known(int[] e) {
    return flow.weights.keySet().stream()
        .filter(key -> Arrays.equals(key, e))
        .findFirst()
        .orElseThrow();
  }

  private double population(double[][] old, int[] r, int[] e, int s) {
    return flow.population(old, r, known(e), s);
  }

  private int at(int[] r, int[] e, int s) {
    return mask.index(flow.walk(r, e, s).node());
  }

  private double advection(double[][] old, double[][] force, double[] theta, int[] r, int[] e) {
    double own = theta[mask.index(r)];
    int[] behind = LiteralWalls.moved(r, e, -1);
    double far = 3 * flow.weights.get(e) * (DOWNSTREAM[2] - UPSTREAM[2]);
    double second =
        flow.cut(r, e, 1).isEmpty()
            ? mass(old, force, r, e, 2)
            : flow.cut(r, e, -1).isEmpty() ? -mass(old, force, behind, e, 2) : 0;
    return (mass(old, force, r, e, 1) * (theta[at(r, e, 1)] - own)
            + second * (theta[at(r, e, 2)] - own)
            + far * flow.handedOn(old, r, e) * (theta[at(r, e, 1)] - own)
            - far * flow.handedOn(old, behind, e) * (theta[mask.index(behind)] - own))
        / 2;
  }

  private double damped(double[][] old, double[] theta, int[] r, int[] e, int s) {
    double[] q = old[at(r, e, s)];
    double damping =
        Math.max(0, Math.sqrt(q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) / q[0] / 12 - diffusivity);
    int[] node = flow.walk(r, e, s).node();
    boolean atWall = flow.cut(node, e, 1).isPresent() || flow.cut(node, e, -1).isPresent();
    return atWall
        ? 0
        : damping * (theta[at(r, e, s + 1)] - 2 * theta[at(r, e, s)] + theta[at(r, e, s - 1)]);
  }

  private List<int[]> axes() {
    return flow.weights.keySet().stream()
        .filter(e -> Math.abs(e[0]) + Math.abs(e[1]) + Math.abs(e[2]) == 1)
        .toList();
  }

  /** Returns θ* − θ, once the flow has taken its step. */
  double[] change(double[][] old, double[][] force, double[] theta, double[] source) {
    double[] change = new double[theta.length];
    for (int n = 0; n < theta.length; n++) {
      int[] r = mask.node(n);
      if (!mask.isFluid(r)) {
        continue;
      }
      boolean onWall = mask.walled() && r[1] == 1 && !mask.solid()[n - mask.size()[0]];
      double sum = source[n] + (onWall ? 2 * diffusivity * (wallValue - theta[n]) : 0);
      for (int[] e : flow.weights.keySet()) {
        sum += advection(old, force, theta, r, e);
      }
      for (int[] e : axes()) {
        sum +=
            diffusivity * (theta[at(r, e, 1)] - theta[n])
                - damped(old, theta, r, e, 1)
                + damped(old, theta, r, e, 0);
      }
      change[n] = sum / flow.star[n][0];
    }
    return change;
  }

  double[] corrected(double[] theta, double[] change) {
    double[] next = new double[theta.length];
    for (int n = 0; n < theta.length; n++) {
      int[] r = mask.node(n);
      double sum = 0;
      for (int[] e : mask.isFluid(r) ? axes() : List.<int[]>of()) {
        int other = at(r, e, 1);
        sum +=
            diffusivity * (change[other] - change[n])
                - flow.walk(r, e, 1).sign()
                    * LiteralWalk.dot(e, flow.star[other], 1)
                    * change[other]
                    / 2;
      }
      next[n] = mask.isFluid(r) ? theta[n] + change[n] + sum / 2 / flow.star[n][0] : 0;
    }
    return next;
  }
}
