package io.github.slbm;

import io.github.slbm.api.Lattice;
import java.util.Arrays;
import java.util.List;

/**
 * A duct with a given pressure at the lower end of x and an outflow at the upper, as docs/method.md
 * gives them. Along y it has mirrors, and along z it is periodic. It shares no code with the
 * library. A state is [node][ρ, jx, jy, jz], with nodes in C order.
 */
final class LiteralOpenings {
  private static final double SOUND = 1 / Math.sqrt(3);

  /** The layers of images that a step reads. */
  private static final int PAD = 4;

  private final Lattice lattice;
  private final double tau;
  private final double pressure;
  private final LiteralMask duct;
  private final LiteralMask padded;
  private final int last;

  LiteralOpenings(Lattice lattice, int[] size, double tau, double pressure) {
    this.lattice = lattice;
    this.tau = tau;
    this.pressure = pressure;
    duct = empty(size[0], size[1], size[2]);
    padded = empty(size[0] + 2 * PAD, size[1] + 2 * PAD, size[2]);
    last = size[0] - 1;
  }

  private static LiteralMask empty(int... size) {
    return new LiteralMask(new boolean[Fixtures.nodes(size)], size, false, 0);
  }

  /** Returns the fields at a node, or at its image. */
  private double[] at(double[][] state, int[] r) {
    int top = duct.size()[1] - 1;
    if (r[1] < 0 || r[1] > top) {
      double[] image = at(state, new int[] {r[0], r[1] < 0 ? -r[1] : 2 * top - r[1], r[2]});
      image[2] = -image[2];
      return image;
    }
    int x = Math.max(0, Math.min(last, r[0]));
    double[] image = state[duct.index(new int[] {x, r[1], r[2]})].clone();
    if (x != r[0]) {
      double[] inner = state[duct.index(new int[] {x == 0 ? 1 : last - 1, r[1], r[2]})];
      image[0] += Math.abs(r[0] - x) * Math.min(1, (tau - 0.5) / 0.01) * (image[0] - inner[0]);
      image[1] = lattice == Lattice.D3Q19 ? inner[1] : image[1];
    }
    return image;
  }

  double[][] step(double[][] old) {
    double[][] wide = new double[padded.solid().length][];
    Arrays.setAll(
        wide, n -> at(old, LiteralWalls.moved(padded.node(n), new int[] {1, 1, 0}, -PAD)));
    double[][] swept =
        new LiteralWalk(lattice, padded, tau, new double[wide.length][3])
            .step(Schemes.rslbmE().update(tau), 0, 2 * (tau - 0.5), wide);
    double[][] next = new double[old.length][];
    for (int n = 0; n < next.length; n++) {
      int[] r = duct.node(n);
      double[] q = swept[padded.index(LiteralWalls.moved(r, new int[] {1, 1, 0}, PAD))];
      boolean smoothed = r[0] == last || (r[0] == 0 && lattice == Lattice.D3Q19);
      for (int[] e : smoothed ? alongFace() : List.<int[]>of()) {
        for (int field = 1; field < 4; field++) {
          q[field] +=
              lacking(old[n], r[0] == last)
                  * (at(old, LiteralWalls.moved(r, e, 1))[field] - old[n][field]);
        }
      }
      q[2] = r[1] == 0 || r[1] == duct.size()[1] - 1 ? 0 : q[2];
      if (r[0] == 0) {
        holdPressure(q);
      } else if (r[0] == last) {
        letOut(q, incoming(old, r, q));
      }
      next[n] = q;
    }
    return next;
  }

  private List<int[]> alongFace() {
    return List.of(
            new int[] {0, 1, 0}, new int[] {0, -1, 0}, new int[] {0, 0, 1}, new int[] {0, 0, -1})
        .subList(0, 2 * lattice.dimensions() - 2);
  }

  private static double squaredMomentum(double[] q) {
    return q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
  }

  private double lacking(double[] q, boolean onOutflow) {
    double least = lattice.dimensions() == 3 ? 0.002 + 0.1 * Math.sqrt(squaredMomentum(q)) : 0;
    double entering = onOutflow ? Math.min(0.1, -q[1] / 2) : 0;
    return Math.max(0, Math.max(least, entering) - (tau - 0.5) / 3);
  }

  private void holdPressure(double[] q) {
    double share = lattice == Lattice.D3Q19 ? 0.4 + 0.2 / (1 + squaredMomentum(q) / 4e-4) : 0;
    q[1] -= share * SOUND * (q[0] - 1 - 3 * pressure);
    q[0] = 1 + 3 * pressure;
  }

  private static void letOut(double[] q, double incoming) {
    double outgoing = q[0] + q[1] / q[0] / SOUND;
    q[0] = (outgoing + incoming) / 2;
    q[1] = q[0] * SOUND * (outgoing - incoming) / 2;
  }

  private static double sound(double[] q) {
    return q[0] - q[1] / q[0] / SOUND;
  }

  private double diffusivity(double[] q) {
    double viscosity = (tau - 0.5) / 3;
    return Math.min(0.2, 20 * viscosity) / (1 + squaredMomentum(q) / (25 * viscosity * viscosity));
  }

  /** Returns factor·a³/(a² + b²) where a is above 0. */
  private static double faded(double a, double b, double factor) {
    return a > 0 ? a * a * a * factor / (a * a + b * b) : 0;
  }

  private double incoming(double[][] old, int[] r, double[] swept) {
    double[] own = at(old, r);
    double sum = sound(own) - (own[0] - 1) / (2 * last);
    double eddies = 0;
    for (int[] e : alongFace()) {
      double[] next = at(old, LiteralWalls.moved(r, e, 1));
      double v = LiteralWalk.dot(e, own, 1);
      double w = LiteralWalk.dot(e, next, 1);
      double upwind = faded(-(v + w) / 2, own[1] / own[0], 2);
      eddies += (faded(own[1] / own[0], v, v) + faded(next[1] / next[0], w, w)) / 2;
      eddies += upwind * (next[1] / next[0] - own[1] / own[0]);
      sum += (Math.min(diffusivity(own), diffusivity(next)) + upwind) * (next[0] - own[0]);
      sum += (lacking(own, true) + lacking(next, true)) * (sound(next) - sound(own));
    }
    double speed = Math.sqrt(squaredMomentum(own));
    double limit =
        0.02 * speed * (speed + (tau - 0.5) / 3) / last
            + Math.max(0, 1 - 10 * (own[2] * own[2] + own[3] * own[3]) / (own[1] * own[1]))
                * Math.abs(SOUND * (swept[0] - own[0]) + swept[1] / swept[0] - own[1] / own[0])
            + 2 * (Math.abs(swept[2] - own[2]) + Math.abs(swept[3] - own[3]));
    return sum - Math.copySign(Math.min(limit, Math.abs(eddies)), eddies) / SOUND;
  }
}
