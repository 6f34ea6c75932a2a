package io.github.slbm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A circle or a sphere in a periodic box, far from its faces, with its links and its fringes as
 * docs/method.md gives them. It shares no code with the library.
 *
 * @param spin about z
 * @param moves whether it moves through the grid, or else only its surface slides
 */
record LiteralBall(
    int[] size, double[] centre, double radius, double[] velocity, double spin, boolean moves)
    implements LiteralWalls {
  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Returns a + factor·e. */
  private static double[] plus(double[] a, double factor, int[] e) {
    return new double[] {a[0] + factor * e[0], a[1] + factor * e[1], a[2] + factor * e[2]};
  }

  private double[] arm(int[] r) {
    return plus(Arrays.stream(centre).map(c -> -c).toArray(), 1, r);
  }

  private double distance(double[] arm) {
    return Math.sqrt(dot(arm, arm)) - radius;
  }

  private double[] velocityAt(double[] arm) {
    return new double[] {velocity[0] - spin * arm[1], velocity[1] + spin * arm[0], velocity[2]};
  }

  @Override
  public boolean isFluid(int[] r) {
    return distance(arm(r)) > 0;
  }

  /** Solves |arm + qe| = radius. */
  @Override
  public Optional<Cut> cut(int[] r, int[] e) {
    double[] arm = arm(r);
    double squared = e[0] * e[0] + e[1] * e[1] + e[2] * e[2];
    double along = LiteralWalk.dot(e, arm, 0);
    double q =
        (-along - Math.sqrt(along * along - squared * (dot(arm, arm) - radius * radius))) / squared;
    double used = Math.max(0.01, q);
    return q > 0 && q <= 1
        ? Optional.of(new Cut(used, velocityAt(plus(arm, moves ? used : q, e)), moves))
        : Optional.empty();
  }

  /** Returns what the fringes give each node's ρ and j. */
  double[][] fringes(double[][] state, Set<int[]> lattice, double tau) {
    double[][] sources = new double[state.length][4];
    List<int[]> axes =
        lattice.stream()
            .filter(e -> Math.abs(e[0]) + Math.abs(e[1]) + Math.abs(e[2]) == 1)
            .toList();
    for (int n = 0; n < state.length; n++) {
      for (int[] s : axes) {
        for (int[] e : axes) {
          int[] from = node(n);
          int[] to = LiteralWalls.moved(from, e, 1);
          boolean isSquare =
              e[0] * s[0] + e[1] * s[1] + e[2] * s[2] == 0
                  && isFluid(from)
                  && !isFluid(LiteralWalls.moved(from, s, 1))
                  && cut(from, e).isEmpty()
                  && lattice.stream().anyMatch(any -> cut(to, any).isPresent());
          double flux = isSquare ? flux(state, from, e, s, tau) : 0;
          for (int field = 0; field < 4; field++) {
            double carried =
                field == 0 ? flux : flux * (state[n][field] + state[index(to)][field]) / 2;
            sources[n][field] -= carried;
            sources[index(to)][field] += carried;
          }
        }
      }
    }
    return sources;
  }

  /** The flux along the whole link e of a square whose side s is cut. */
  private double flux(double[][] state, int[] from, int[] e, int[] s, double tau) {
    int[] to = LiteralWalls.moved(from, e, 1);
    boolean straight = cut(to, s).isPresent();
    if (straight && (e[0] + e[1] + e[2] < 0 || isFluid(LiteralWalls.moved(to, s, 1)))) {
      return 0;
    }
    double[] middle = plus(arm(from), 0.5, e);
    double[] g = Arrays.stream(middle).map(c -> c / Math.sqrt(dot(middle, middle))).toArray();
    double alongE = LiteralWalk.dot(e, g, 0);
    double alongS = LiteralWalk.dot(s, g, 0);
    double level = distance(middle);
    if (Math.abs(level - alongE / 2 + cut(from, s).orElseThrow().fraction() * alongS) >= 0.15
        || (straight
            && Math.abs(level + alongE / 2 + cut(to, s).orElseThrow().fraction() * alongS)
                >= 0.15)) {
      return 0;
    }
    // Around a ball, the nodes behind a straight stretch are always fluid.
    double[] sample = straight ? plus(middle, -1, s) : arm(to);
    double atSample = straight ? level - alongS : level + alongE / 2;
    double atCentre = level + alongS / 2;
    if (atSample <= Math.abs(atCentre)) {
      return 0;
    }
    double[] first = state[index(straight ? LiteralWalls.moved(from, s, -1) : to)];
    double[] second = state[index(straight ? LiteralWalls.moved(to, s, -1) : to)];
    double[] shear =
        IntStream.range(0, 3)
            .mapToDouble(
                a -> ((first[1 + a] + second[1 + a]) / 2 - velocityAt(sample)[a]) / atSample)
            .toArray();
    double shearE = LiteralWalk.dot(e, shear, 0);
    double shearS = LiteralWalk.dot(s, shear, 0);
    double potential =
        (atCentre * atCentre / 2 - 1.0 / 72 - (tau - 0.5) / 6)
            * (alongS * shearE - alongE * shearS);
    return atCentre * (straight ? shearE : -shearS) / 6 - potential;
  }

  /**
   * Takes a state on to this ball's place from an earlier one's: nodes are covered, and come free.
   */
  void arriveFrom(LiteralBall before, double[][] state, Map<int[], Double> weights) {
    for (int n = 0; n < state.length; n++) {
      int[] r = node(n);
      if (!isFluid(r)) {
        state[n] = new double[] {1, 0, 0, 0};
      } else if (!before.isFluid(r)) {
        double mass = 0;
        double total = 0;
        for (int[] e : weights.keySet()) {
          int[] next = LiteralWalls.moved(r, e, 1);
          double weight = cut(r, e).isEmpty() && before.isFluid(next) ? weights.get(e) : 0;
          mass += weight * state[index(next)][0];
          total += weight;
        }
        double[] wall = velocityAt(arm(r));
        state[n] = new double[] {mass / total, wall[0], wall[1], wall[2]};
      }
    }
  }
}
