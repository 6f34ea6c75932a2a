package io.github.slbm;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A step among walls on links as docs/method.md gives it, walked node by node. It shares no code
 * with the library. A state is [node][ρ, jx, jy, jz], with nodes in C order.
 */
final class LiteralWalk {
  /** Where a walk ends, how many nodes short of its goal, and what its turns do to an odd value. */
  record End(
      int[] node, int shortfall, int[] turningNode, int sign, double[] wall, boolean moves) {}

  private final LiteralWalls mask;
  private final int dimensions;
  private final double tau;
  private final LiteralDamping localDamping;
  private final double[][] force;
  final Map<int[], Double> weights = new LinkedHashMap<>();
  private final Map<List<Integer>, Optional<LiteralWalls.Cut>> cuts = new HashMap<>();

  /** By node: a viscosity that varies, with the default scheme's damping; or empty. */
  private double[] viscosity = {};

  /** By node and field: what the predictor gains besides; or empty. */
  double[][] sources = {};

  /** What the last step predicted. */
  double[][] star;

  LiteralWalk(Lattice lattice, LiteralWalls mask, double tau, double[][] force) {
    this.mask = mask;
    this.tau = tau;
    localDamping = new LiteralDamping(lattice, tau);
    this.force = force;
    dimensions = lattice.dimensions();
    for (int i = 0; i < lattice.size(); i++) {
      weights.put(
          new int[] {lattice.velocity(i, 0), lattice.velocity(i, 1), lattice.velocity(i, 2)},
          lattice.weight(i));
    }
  }

  /** Only for case E. */
  void dampWith(double[] viscosities) {
    viscosity = viscosities;
  }

  /** Returns τ − ½ at a node, or between two. */
  private double excess(int[] r, int[] other) {
    return viscosity.length == 0
        ? tau - 0.5
        : 6 / (1 / viscosity[mask.index(r)] + 1 / viscosity[mask.index(other)]);
  }

  /** What a component of j* gains by the local t₂ and t₄, beyond case E's at the uniform τ. */
  private double local(double[][] old, int[] r, int axis) {
    double sum = 0;
    for (int[] e : weights.keySet()) {
      IntToDoubleFunction v =
          s -> IntStream.range(0, 3).mapToDouble(a -> e[a] * momentum(old, walk(r, e, s), a)).sum();
      IntToDoubleFunction damped =
          s ->
              localDamping.times(
                  v.applyAsDouble(s + 1) - 2 * v.applyAsDouble(s) + v.applyAsDouble(s - 1),
                  old[mask.index(walk(r, e, s).node)],
                  viscosity[mask.index(walk(r, e, s).node)],
                  0);
      double viscous =
          (excess(r, walk(r, e, 1).node) - (tau - 0.5)) * (v.applyAsDouble(1) - v.applyAsDouble(0));
      sum +=
          6
              * weights.get(e)
              * e[axis]
              * (viscous - damped.applyAsDouble(1) + damped.applyAsDouble(0));
    }
    return sum;
  }

  /** The same for the corrector. */
  private double localChange(double[][] old, double[][] star, int[] r, int a) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      int b = axis;
      int[] e = line(b, b, 1);
      sum +=
          first(
              s ->
                  (3 * viscosity[mask.index(walk(r, e, s).node)] - (tau - 0.5))
                      * (flux(star, r, e, s, a, b) - flux(old, r, e, s, a, b)),
              4);
    }
    return sum;
  }

  Optional<LiteralWalls.Cut> cut(int[] r, int[] e, int heading) {
    int[] way = LiteralWalls.moved(new int[3], e, heading);
    return cuts.computeIfAbsent(
        List.of(mask.index(r), way[0], way[1], way[2]),
        key -> mask.cut(mask.node(mask.index(r)), way));
  }

  End walk(int[] r, int[] e, int steps) {
    int[] at = r;
    int[] turningNode = r;
    int place = 0;
    int heading = Integer.signum(steps);
    int sign = 1;
    double[] wall = new double[3];
    boolean moves = false;
    for (int move = 0; move < Math.abs(steps); move++) {
      Optional<LiteralWalls.Cut> cut = cut(at, e, heading);
      if (cut.isPresent()) {
        for (int axis = 0; axis < 3; axis++) {
          wall[axis] += 2 * sign * cut.get().velocity()[axis];
        }
        moves = cut.get().moves();
        sign = -sign;
        heading = -heading;
        turningNode = at;
      } else {
        at = LiteralWalls.moved(at, e, heading);
        place += heading;
      }
    }
    return new End(at, steps - place, turningNode, sign, wall, moves);
  }

  static double dot(int[] e, double[] vector, int from) {
    return e[0] * vector[from] + e[1] * vector[from + 1] + e[2] * vector[from + 2];
  }

  private double rise(End end, int[] e) {
    return end.shortfall * dot(e, force[mask.index(end.turningNode)], 0);
  }

  private double momentum(double[][] state, End end, int axis) {
    return end.sign * state[mask.index(end.node)][1 + axis] + end.wall[axis];
  }

  double population(double[][] state, int[] r, int[] e, int steps) {
    End end = walk(r, e, steps);
    double[] q = state[mask.index(end.node)];
    double along = dot(e, q, 1);
    double even =
        q[0] + (4.5 * along * along - 1.5 * (q[1] * q[1] + q[2] * q[2] + q[3] * q[3])) / q[0];
    return weights.get(e)
        * (even + 3 * rise(end, e) + 3 * (end.sign * along + dot(e, end.wall, 0)));
  }

  /** What a population's flux of momentum u·Qu gains behind a wall that moves: 4w·Q(w − j). */
  private double inFrame(double[][] state, int[] r, int[] e, int steps) {
    End end = walk(r, e, steps);
    double sum = 0;
    for (int a = 0; end.moves && end.sign < 0 && a < 3; a++) {
      double wall = end.wall[a] / 2;
      double slip = wall - state[mask.index(end.node)][1 + a];
      sum += 4 * (4.5 * dot(e, end.wall, 0) / 2 * e[a] - 1.5 * wall) * slip;
    }
    return weights.get(e) * sum;
  }

  private double flux(double[][] state, int[] r, int[] e, int steps, int a, int b) {
    End end = walk(r, e, steps);
    double[] q = state[mask.index(end.node)];
    return q[1 + a] * q[1 + b] / q[0] + (a == b ? q[0] / 3 + rise(end, e) : 0);
  }

  private static int[] line(int a, int b, int alongB) {
    int[] e = new int[3];
    e[b] = alongB;
    e[a] = 1;
    return e;
  }

  private static double first(IntToDoubleFunction f, int order) {
    double near = f.applyAsDouble(1) - f.applyAsDouble(-1);
    return order == 2 ? near / 2 : (8 * near - f.applyAsDouble(2) + f.applyAsDouble(-2)) / 12;
  }

  private static double second(ToDoubleBiFunction<int[], Integer> f, int a, int b, int order) {
    ToDoubleFunction<int[]> along =
        e -> {
          IntToDoubleFunction pair =
              s -> f.applyAsDouble(e, s) + f.applyAsDouble(e, -s) - 2 * f.applyAsDouble(e, 0);
          return order == 2
              ? pair.applyAsDouble(1)
              : (16 * pair.applyAsDouble(1) - pair.applyAsDouble(2)) / 12;
        };
    return a == b
        ? along.applyAsDouble(line(a, a, 1))
        : (along.applyAsDouble(line(a, b, 1)) - along.applyAsDouble(line(a, b, -1))) / 4;
  }

  private double term(Term term, double[][] state, int[] r, int field) {
    double sum = 0;
    if (term instanceof Term.Reconstruction reconstruction) {
      Stencil s = reconstruction.stencil();
      for (int[] e : weights.keySet()) {
        sum +=
            (field == 0 ? 1 : e[field - 1])
                * (s.a() * population(state, r, e, -1)
                    + s.b() * population(state, r, e, -2)
                    + s.c() * population(state, r, e, 1)
                    + s.d() * population(state, r, e, 2));
        if (field > 0) {
          sum +=
              e[field - 1]
                  * (s.a() * inFrame(state, r, e, -1)
                      + s.b() * inFrame(state, r, e, -2)
                      + s.c() * inFrame(state, r, e, 1)
                      + s.d() * inFrame(state, r, e, 2));
        }
      }
      return sum - s.n() * state[mask.index(r)][field];
    }
    Term.Difference d = (Term.Difference) term;
    for (int axis = 0; axis < dimensions; axis++) {
      int b = axis;
      int[] e = line(b, b, 1);
      if (d.derivatives() == 1) {
        sum +=
            first(
                s ->
                    field == 0
                        ? momentum(state, walk(r, e, s), b)
                        : flux(state, r, e, s, field - 1, b),
                d.order());
      } else if (field > 0) {
        sum += second((way, s) -> momentum(state, walk(r, way, s), field - 1), b, b, d.order()) / 3;
        sum +=
            second((way, s) -> momentum(state, walk(r, way, s), b), field - 1, b, d.order())
                * 2
                / 3;
      }
      for (int other = 0; d.derivatives() == 2 && field == 0 && other < dimensions; other++) {
        int a = other;
        sum += second((way, s) -> flux(state, r, way, s, a, b), a, b, d.order());
      }
    }
    return d.weight() * sum;
  }

  private double terms(List<Term> terms, double[][] old, double[][] star, int[] r, int field) {
    return terms.stream()
        .mapToDouble(
            term ->
                switch (term.state()) {
                  case OLD -> term(term, old, r, field);
                  case PREDICTED -> term(term, star, r, field);
                  case CHANGE -> term(term, star, r, field) - term(term, old, r, field);
                })
        .sum();
  }

  /** What the density gains besides its terms: by the force's divergence, and from node to node. */
  private double extraMass(List<Term> density, double[][] old, int[] r) {
    double sum = 0;
    for (Term term : density) {
      for (int[] e : weights.keySet()) {
        boolean isAxis = Math.abs(e[0]) + Math.abs(e[1]) + Math.abs(e[2]) == 1;
        double curvature = 0;
        double far = 0;
        if (term instanceof Term.Reconstruction reconstruction) {
          Stencil s = reconstruction.stencil();
          curvature = 3 * weights.get(e) * (s.a() + s.c() + 4 * (s.b() + s.d())) / 2;
          far = 3 * weights.get(e) * (s.d() - s.b());
        } else if (term instanceof Term.Difference d && isAxis) {
          curvature = d.derivatives() == 2 ? d.weight() / 2 : 0;
          far = d.derivatives() == 1 && d.order() == 4 ? -d.weight() / 12 : 0;
        }
        sum -= curvature * dot(e, force[mask.index(walk(r, e, 1).node)], 0);
        sum += far * (handedOn(old, r, e) - handedOn(old, LiteralWalls.moved(r, e, -1), e));
      }
    }
    return sum;
  }

  /** Twice e·(u − u_wall) at the middle of the second link ahead, if that one alone is cut. */
  double handedOn(double[][] old, int[] r, int[] e) {
    if (!mask.isFluid(r) || cut(r, e, 1).isPresent()) {
      return 0;
    }
    return cut(LiteralWalls.moved(r, e, 1), e, 1)
        .map(
            cut ->
                (2 * cut.fraction() - 1)
                    / (cut.fraction() + 1)
                    * (dot(e, old[mask.index(r)], 1) - dot(e, cut.velocity(), 0)))
        .orElse(0.0);
  }

  /** Adds the friction of the cut links to a node's new fields, and then slows the node. */
  private void rub(double[] fields, double[][] old, int[] r, double damping) {
    double[] own = old[mask.index(r)];
    double stiffness = 0;
    for (int[] e : weights.keySet()) {
      if (cut(r, e, 1).isEmpty()) {
        continue;
      }
      LiteralWalls.Cut cut = cut(r, e, 1).get();
      boolean narrow = cut(r, e, -1).isPresent();
      double factor = narrow ? 4.0 / 3 : 17.0 / 9 / (1 + cut.fraction());
      double toWall = factor / cut.fraction() - 2;
      double toBehind = narrow ? 0 : factor - 1;
      double behind = narrow ? 0 : dot(e, old[mask.index(LiteralWalls.moved(r, e, -1))], 1);
      double weight = 6 * weights.get(e) * excess(r, r);
      double ofLink = narrow ? 0 : excess(r, LiteralWalls.moved(r, e, -1)) / excess(r, r);
      for (int axis = 0; axis < 3; axis++) {
        fields[1 + axis] +=
            weight
                * e[axis]
                * (toWall * (dot(e, cut.velocity(), 0) - dot(e, own, 1))
                    + ofLink * toBehind * (behind - dot(e, own, 1)));
        stiffness += weight * e[axis] * e[axis] * Math.max(0, toWall + toBehind);
      }
    }
    for (int field = 1; field < 4; field++) {
      fields[field] =
          own[field]
              + (fields[field] - own[field])
                  / Math.max(
                      1, Math.min(1, damping + 2 * (excess(r, r) - (tau - 0.5))) + stiffness);
    }
  }

  /**
   * Takes a step.
   *
   * @param gain the corrector's response to a uniform change of j*
   * @param damping half the share of the shortest wave that the predictor takes away
   */
  double[][] step(Update update, double gain, double damping, double[][] old) {
    star = new double[old.length][];
    double[][] next = new double[old.length][];
    Arrays.setAll(star, n -> new double[] {1, 0, 0, 0});
    int[] fluid = IntStream.range(0, old.length).filter(n -> mask.isFluid(mask.node(n))).toArray();
    for (int n : fluid) {
      int[] r = mask.node(n);
      star[n][0] = terms(update.density(), old, old, r, 0) + extraMass(update.density(), old, r);
      for (int field = 1; field <= dimensions; field++) {
        star[n][field] = terms(update.momentum(), old, old, r, field) + force[n][field - 1];
        star[n][field] += viscosity.length == 0 ? 0 : local(old, r, field - 1);
      }
      for (int field = 0; sources.length > 0 && field < 4; field++) {
        star[n][field] += sources[n][field];
      }
      if (gain == 0) {
        rub(star[n], old, r, damping);
      }
    }
    Arrays.setAll(next, n -> star[n].clone());
    for (int n : fluid) {
      for (int field = 1; field <= dimensions; field++) {
        next[n][field] +=
            terms(update.corrector(), old, star, mask.node(n), field) - gain * force[n][field - 1];
        next[n][field] +=
            viscosity.length == 0 ? 0 : localChange(old, star, mask.node(n), field - 1);
      }
      if (gain != 0) {
        rub(next[n], old, mask.node(n), damping);
      }
    }
    return next;
  }

  /** Collides and streams from equilibrium, with ordinary bounce-back and no force. */
  double[][] bgk(double[][] start, int steps) {
    List<int[]> velocities = List.copyOf(weights.keySet());
    double[][] state = start;
    double[][] f = new double[start.length][velocities.size()];
    for (int step = 0; step < steps; step++) {
      double[][] streamed = new double[f.length][velocities.size()];
      double[][] moments = new double[f.length][4];
      for (int n = 0; n < f.length; n++) {
        int[] r = mask.node(n);
        moments[n][0] += mask.isFluid(r) ? 0 : 1;
        for (int i = 0; i < velocities.size() && mask.isFluid(r); i++) {
          int[] e = velocities.get(i);
          double equilibrium = population(state, r, e, 0);
          double leaving = step == 0 ? equilibrium : f[n][i] - (f[n][i] - equilibrium) / tau;
          Optional<LiteralWalls.Cut> cut = cut(r, e, 1);
          int to = cut.isPresent() ? n : mask.index(LiteralWalls.moved(r, e, 1));
          int as = cut.isEmpty() ? i : i % 2 == 1 ? i + 1 : i - 1;
          streamed[to][as] =
              leaving
                  - 6 * weights.get(e) * cut.map(wall -> dot(e, wall.velocity(), 0)).orElse(0.0);
          for (int field = 0; field < 4; field++) {
            moments[to][field] +=
                streamed[to][as] * (field == 0 ? 1 : velocities.get(as)[field - 1]);
          }
        }
      }
      f = streamed;
      state = moments;
    }
    return state;
  }
}
