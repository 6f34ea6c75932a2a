package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * The BGK lattice Boltzmann method with Guo's forcing, to first order in the velocity.
 *
 * <p>A node holds as many numbers as there are populations, in another basis: ρ, j, and the
 * non-equilibrium parts g of all populations but the one at rest and one along each axis. Those
 * follow from Σg = 0 and Σeg = 0. Everything that reads or sets ρ and j thus serves BGK as it is.
 */
public final class Bgk {
  private final Lattice lattice;
  private final List<Integer> stored = new ArrayList<>();

  private Bgk(Lattice lattice) {
    this.lattice = lattice;
    for (int direction = 1; direction < lattice.size(); direction++) {
      if (positiveAxis(direction) < 0) {
        stored.add(direction);
      }
    }
  }

  public static Program program(Lattice lattice, double tau, List<Expr> force) {
    return new Bgk(lattice).collideAndStream(tau, force);
  }

  private Program collideAndStream(double tau, List<Expr> force) {
    int dimensions = lattice.dimensions();
    Moments old = new Moments(lattice, Variable.Store.OLD);
    Moments next = new Moments(lattice, Variable.Store.NEXT);
    Stage stream = new Stage(Variable.Store.NEXT, true, 0);
    Expr[] arrived = new Expr[lattice.size()];
    Expr[] conserved = Stage.zeros(1 + dimensions);
    for (int i = 0; i < lattice.size(); i++) {
      Expr collided =
          equilibrium(old, i).plus(1 - 1 / tau, nonEquilibrium(old, i)).plus(halfForce(force, i));
      arrived[i] =
          stream.at(collided, Moments.velocity(lattice, i).times(-1)).plus(halfForce(force, i));
      conserved[0] = conserved[0].plus(arrived[i]);
      for (int axis = 0; axis < dimensions; axis++) {
        conserved[1 + axis] = conserved[1 + axis].plus(lattice.velocity(i, axis), arrived[i]);
      }
    }
    stream.add(conserved);
    stream.endPass();
    for (int i : stored) {
      stream.add(field(i), arrived[i].minus(equilibrium(next, i)));
    }
    return new Program(lattice.size(), List.of(stream));
  }

  private Expr equilibrium(Moments state, int direction) {
    int first = direction == 0 || direction % 2 == 1 ? direction : direction - 1;
    double odd = (first == direction ? 3 : -3) * lattice.weight(direction);
    return state.even(first).plus(odd, state.projection(first));
  }

  private Expr halfForce(List<Expr> force, int direction) {
    return Moments.project(lattice, direction, force::get).times(1.5 * lattice.weight(direction));
  }

  private Expr nonEquilibrium(Moments state, int direction) {
    if (stored.contains(direction)) {
      return state.field(field(direction));
    }
    Expr sum = Expr.zero();
    for (int i : stored) {
      Offset e = Moments.velocity(lattice, i);
      int weight = direction == 0 ? e.x() + e.y() + e.z() - 1 : -e.get(positiveAxis(direction));
      sum = sum.plus(weight, state.field(field(i)));
    }
    return sum;
  }

  private int field(int direction) {
    return 1 + lattice.dimensions() + stored.indexOf(direction);
  }

  /** Returns the axis whose unit vector a velocity is, or −1. */
  private int positiveAxis(int direction) {
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      if (Moments.velocity(lattice, direction).equals(Offset.along(axis, 1))) {
        return axis;
      }
    }
    return -1;
  }
}
