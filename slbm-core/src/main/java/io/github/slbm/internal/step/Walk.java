package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;

/**
 * Finds a tap by walking from a node along its lattice line. Where a link is cut, the walk stays on
 * its node and turns round. That permutes the values on a line, so it keeps the mass.
 *
 * <pre>
 *   r−e    r   |  (r+e) (r+2e)      tap 1 reads r, and tap 2 reads r−e
 *    o-----o---|---x------x
 * </pre>
 */
record Walk(Physics physics, Stage stage, Offset e, WallsOnLine walls) implements LocalTerms.Line {
  /**
   * Returns a component of a wall's velocity, given the variable of its first. It holds the slip of
   * a law.
   */
  static Expr wall(Physics physics, int first, int axis) {
    return given(physics, first, axis)
        .plus(
            LawTerms.column(
                physics,
                first == LinkPasses.WALL_AHEAD ? LawTerms.SLIP : LawTerms.SLIP_BEHIND,
                axis));
  }

  /** Returns the same without that slip. */
  static Expr given(Physics physics, int first, int axis) {
    boolean slides = physics.walls().haveVelocities() && axis < physics.lattice().dimensions();
    return slides ? new Variable(Variable.Store.LINK, first + axis).here() : Expr.zero();
  }

  /** Returns what the walk finds at a place on the line, from −1 to 2. */
  @Override
  public Expr at(WalkedValue what, int place) {
    int node = 0;
    int heading = Integer.signum(place);
    int turns = 0;
    int turningNode = 0;
    Expr gained = Expr.zero();
    for (int move = 0; move < Math.abs(place); move++) {
      if (heading > 0 ? node == walls.ahead() : node == 0 && walls.closedBehind()) {
        int wall = heading > 0 ? LinkPasses.WALL_AHEAD : LinkPasses.WALL_BEHIND;
        for (int axis = 0; axis < what.wall().size(); axis++) {
          gained =
              gained.plus(
                  (turns == 0 ? 1 : what.sign()) * what.wall().get(axis),
                  wall(physics, wall, axis));
        }
        turningNode = node;
        heading = -heading;
        turns++;
      } else {
        node += heading;
      }
    }
    // The force holds up a pressure gradient, which goes on through the wall.
    for (int axis = 0; axis < physics.lattice().dimensions() && what.rise() != 0; axis++) {
      gained =
          gained.plus(
              what.rise() * (place - node) * e.get(axis),
              stage.again(physics.force().get(axis), e.times(turningNode)));
    }
    return turns == 1
        ? gained.plus(what.sign(), stage.again(what.turned(), e.times(node)))
        : gained.plus(stage.again(what.value(), e.times(node)));
  }

  /**
   * Returns the same for a term of the sums. Behind a wall that moves at w the velocity is 2w − u,
   * so a flux of momentum u·Qu gains 4w·Q(w − u), and is the same in any frame.
   */
  Expr at(Reading reading, int place) {
    WalkedValue what = reading.what();
    Expr found = at(what, place);
    boolean turnsOnce = place > walls.ahead() && !(walls.closedBehind() && place == 2);
    if (!walls.moves()
        || !turnsOnce
        || reading.field() == 0
        || !stage.predicts()
        || what.form().isEmpty()) {
      return found;
    }
    Moments old = physics.moments(Variable.Store.OLD);
    Offset node = e.times(2 * walls.ahead() + 1 - place);
    for (int a = 0; a < physics.lattice().dimensions(); a++) {
      Expr weight = Expr.zero();
      for (int b = 0; b < physics.lattice().dimensions(); b++) {
        weight =
            weight.plus(4 * what.form().get(3 * a + b), wall(physics, LinkPasses.WALL_AHEAD, b));
      }
      found =
          found.plus(
              weight, wall(physics, LinkPasses.WALL_AHEAD, a).minus(old.momentum(a).shifted(node)));
    }
    return found;
  }

  /** Takes a value that crosses a link, and the weight with which the nodes up to 0 gain it. */
  interface Crossing {
    void take(Reading reading, Expr value, double weight);
  }

  /** Visits all that the stage's sums take across the link ahead. */
  void forEachCrossing(Crossing visitor) {
    for (Reading reading : stage.readings()) {
      int side =
          reading.direction().equals(e) ? 1 : reading.direction().equals(e.times(-1)) ? -1 : 0;
      for (int n = 0; side != 0 && n < reading.distance(); n++) {
        visitor.take(reading, at(reading, side > 0 ? 1 + n : -n), side * reading.weight());
      }
    }
  }
}
