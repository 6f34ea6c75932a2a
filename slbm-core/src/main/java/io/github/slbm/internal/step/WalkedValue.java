package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import java.util.List;

/**
 * A function of one node that a stencil reads, and what a wall makes of it. Where a walk turns, it
 * reads sign·turned + wall·u_wall in place of the value.
 *
 * @param wall the weights of the components of the wall's velocity
 * @param rise the value's gradient in a fluid at rest, over the force density
 * @param form the matrix Q of a flux of momentum u·Qu, row by row; empty for other values
 */
record WalkedValue(
    Expr value, Expr turned, int sign, List<Double> wall, double rise, List<Double> form) {
  /** What does not change when the flow is reversed is mirrored. */
  static WalkedValue even(Expr value, double rise) {
    return flux(value, rise, List.of());
  }

  /** So is a flux of momentum, but in the frame of a wall that moves. */
  static WalkedValue flux(Expr value, double rise, List<Double> form) {
    return new WalkedValue(value, value, 1, List.of(), rise, form);
  }

  /** The momentum along a direction, times a factor, is reflected about the wall's. */
  static WalkedValue odd(Expr value, Offset direction, double factor) {
    return new WalkedValue(value, value, -1, along(direction, 2 * factor), 0, List.of());
  }

  /** A population of the velocity e comes back as that of −e, with 6w e·u_wall more. */
  static WalkedValue population(Expr value, Expr opposite, Offset velocity, double weight) {
    return new WalkedValue(value, opposite, 1, along(velocity, 6 * weight), 0, List.of());
  }

  private static List<Double> along(Offset direction, double factor) {
    return List.of(factor * direction.x(), factor * direction.y(), factor * direction.z());
  }
}
