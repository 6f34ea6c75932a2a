package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a wall's law changes at one cut link. The wall slips with the share β of its node's velocity
 * along it, and the link carries the law's stress in place of its own.
 *
 * <p>A staircase has a drag of its own, which is many times a turbulent wall's friction. So all
 * that the link takes along the wall is given back, but for the node's pressure and the {@link
 * #circulating} flux. The fringes and the loops of the wall balance those two.
 */
public final class LawTerms {
  /** The columns of a row of numbers, in which a vector takes three. */
  public static final int SLIP = 0;

  public static final int NORMAL = 3;
  public static final int SHARE = 6;

  /** The force per area on the wall, with its weight. */
  public static final int STRESS = 7;

  public static final int WIDTH = STRESS + 3;

  /**
   * A site's second row never changes. For the neighbour on each side along each axis it has a
   * vector: the push that the fringes give the node, over the fall of the pressure to that one.
   */
  public static final int PUSH_WIDTH = 3 * 6;

  /**
   * How far through the step the fringes' push takes its pressure. A half would make that push of
   * second order. But their mass has no term in ∇∇:Π either, which amplifies sound by twice as
   * much. So 3/2 leaves sound as it is, and an incompressible flow does not feel it.
   */
  private static final double LATE = 1.5;

  /** The variables from this one on are in the row of the wall behind the node. */
  public static final int SLIP_BEHIND = WIDTH + SLIP;

  /** Those from this one on are in the site's second row. */
  public static final int PUSH = 2 * WIDTH;

  /** A flux of momentum that the predictor reads across the link. */
  private record Flux(int axis, WalkedValue what, double weight) {}

  private final List<Flux> fluxes = new ArrayList<>();
  private final Walk walk;
  private final Physics physics;
  private final int dimensions;
  private final int direction;
  private final double area;

  /**
   * The walk is the predictor's, from the wall's node. The area is the mass that leaves through the
   * link, over e·u_wall.
   */
  LawTerms(Walk walk, int direction, double area) {
    this.walk = walk;
    this.direction = direction;
    this.area = area;
    physics = walk.physics();
    dimensions = physics.lattice().dimensions();
    walk.forEachCrossing(
        (reading, value, weight) -> {
          if (!reading.what().form().isEmpty()) {
            fluxes.add(new Flux(reading.field() - 1, reading.what(), weight));
          }
        });
  }

  static Expr column(Physics physics, int first, int axis) {
    return physics.wallLaw() && axis < physics.lattice().dimensions()
        ? new Variable(Variable.Store.LAW, first + axis).here()
        : Expr.zero();
  }

  /** Returns a number of a node before a flat wall. */
  static Expr onPlane(Variable number, Offset normal, Offset node) {
    int column = number.index();
    if (column >= NORMAL && column < NORMAL + 3) {
      return Expr.of(normal.get(column - NORMAL));
    }
    boolean vanishes = column == SLIP + normal.axis() || column == STRESS + normal.axis();
    return vanishes ? Expr.zero() : new Expr.Tap(number, node);
  }

  /** Returns the column of the push by a neighbour along an axis. */
  public static int push(Offset neighbour) {
    return 3 * (2 * neighbour.axis() + (neighbour.get(neighbour.axis()) > 0 ? 1 : 0));
  }

  static Expr densityChange(Physics physics) {
    return physics
        .moments(Variable.Store.PREDICTED)
        .density()
        .minus(physics.moments(Variable.Store.OLD).density());
  }

  /** Returns what a site's node gains in the corrector by that push, by field. */
  static Expr[] latePush(Physics physics, Stage corrector) {
    int dimensions = physics.lattice().dimensions();
    Expr[] gains = Stage.zeros(1 + dimensions);
    for (int side = 0; side < 2 * dimensions; side++) {
      Offset neighbour = Offset.along(side / 2, side % 2 == 0 ? -1 : 1);
      Expr fall =
          corrector
              .again(densityChange(physics), Offset.ZERO)
              .minus(corrector.again(densityChange(physics), neighbour));
      for (int axis = 0; axis < dimensions; axis++) {
        gains[1 + axis] = gains[1 + axis].plus(column(physics, PUSH + push(neighbour), axis), fall);
      }
    }
    Arrays.setAll(
        gains, field -> Expr.zero().plus(column(physics, SHARE, 0).times(LATE / 3), gains[field]));
    return gains;
  }

  private Expr along(int first) {
    return Moments.project(physics.lattice(), direction, axis -> column(physics, first, axis));
  }

  /**
   * Returns what the node gains besides, by field, given what it gains through the link as it is.
   */
  Expr[] change(Expr[] gains) {
    Expr[] excess = wantedGains();
    Expr given = along(SLIP).times(area); // no mass leaves by the slip; the fringes carry it on
    Expr normal = Expr.zero();
    Expr ownNormal = Expr.zero();
    for (int axis = 0; axis < dimensions; axis++) {
      excess[axis] = excess[axis].minus(gains[1 + axis]);
      normal = normal.plus(excess[axis], column(physics, NORMAL, axis));
      ownNormal = ownNormal.plus(own(axis), column(physics, NORMAL, axis));
    }
    // Σ 6w|e·n| over the links that a surface cuts is its area.
    Expr surface = along(NORMAL).abs().times(6 * physics.lattice().weight(direction));
    Expr[] change = Stage.zeros(gains.length);
    change[0] = given;
    for (int axis = 0; axis < dimensions; axis++) {
      change[1 + axis] =
          excess[axis]
              .minus(normal.times(column(physics, NORMAL, axis)))
              .times(column(physics, SHARE, 0))
              .plus(given.times(ownNormal), column(physics, NORMAL, axis))
              .minus(surface.times(column(physics, STRESS, axis)));
    }
    return change;
  }

  /**
   * Returns the momentum of the slip that a wall takes with the mass that it displaces. It is no
   * load.
   */
  Expr displaced(int axis) {
    Expr normal = Expr.zero();
    for (int other = 0; other < dimensions; other++) {
      normal = normal.plus(wall(other), column(physics, NORMAL, other));
    }
    return Expr.zero().plus(normal, along(NORMAL).times(area).times(column(physics, SLIP, axis)));
  }

  private Expr own(int axis) {
    return physics.moments(Variable.Store.OLD).momentum(axis);
  }

  private Expr wall(int axis) {
    return Walk.given(physics, LinkPasses.WALL_AHEAD, axis);
  }

  /**
   * Returns the momentum that the node is to gain through the link, by axis: by its pressure, the
   * circulating flux, and the wall's own motion.
   */
  private Expr[] wantedGains() {
    Lattice lattice = physics.lattice();
    Expr density =
        physics
            .moments(Variable.Store.OLD)
            .density()
            .plus(
                1.5,
                Moments.project(
                    lattice,
                    direction,
                    axis -> walk.stage().again(physics.force().get(axis), Offset.ZERO)));
    Expr carried = Moments.project(lattice, direction, this::wall).times(-area);
    double[][] circulating = circulating();
    Expr[] gains = Stage.zeros(dimensions);
    for (int axis = 0; axis < dimensions; axis++) {
      gains[axis] = density.times(sum(axis, what -> what.rise() / 3)).plus(carried, wall(axis));
      for (int a = 0; a < dimensions; a++) {
        Expr row = Expr.zero();
        for (int b = a; b < dimensions; b++) {
          row = row.plus(-circulating[axis][3 * a + b], own(b));
        }
        gains[axis] = gains[axis].plus(row, own(a));
      }
    }
    return gains;
  }

  /**
   * Returns what the node gains of a component through the link, for a factor of each flux of
   * momentum that is read.
   */
  private double sum(int axis, ToDoubleFunction<WalkedValue> factor) {
    double sum = 0;
    for (Flux flux : fluxes) {
      sum += flux.axis == axis ? flux.weight * factor.applyAsDouble(flux.what) : 0;
    }
    return sum;
  }

  /**
   * Returns the circulating flux: what a uniform stream sends along the link, beyond its mass times
   * its velocity. It is Σ g[axis][3a + b] jₐj_b over a ≤ b. Each slanted link's comes back along
   * the axes, so it moves nothing.
   */
  double[][] circulating() {
    double[][] flux = new double[dimensions][9];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int n = 0; n < 9; n++) {
        int entry = n;
        int upper = 3 * Math.min(n / 3, n % 3) + Math.max(n / 3, n % 3);
        flux[axis][upper] -=
            sum(axis, what -> what.form().get(entry))
                + (n / 3 == axis ? area * walk.e().get(n % 3) : 0);
      }
      double[] ofAxis = flux[axis];
      Arrays.setAll(ofAxis, n -> Math.abs(ofAxis[n]) < 1e-12 ? 0 : ofAxis[n]);
    }
    return flux;
  }
}
