package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  public static Program program(Physics physics, boolean swept) {
    return new Bgk(physics.lattice()).collideAndStream(physics, swept);
  }

  private Program collideAndStream(Physics physics, boolean swept) {
    int dimensions = lattice.dimensions();
    // Bounce-back must come between streaming and the equilibrium, so links need two stages.
    Variable.Store streamed = physics.hasLinks() ? Variable.Store.PREDICTED : Variable.Store.NEXT;
    Stage stream = new Stage(streamed, swept, 0);
    Expr[] arrived = new Expr[lattice.size()];
    Expr[] conserved = Stage.zeros(1 + dimensions);
    for (int i = 0; i < lattice.size(); i++) {
      arrived[i] =
          stream
              .at(collided(physics, i), Offset.of(lattice, i).times(-1))
              .plus(halfForce(physics.force(), i));
      conserved[0] = conserved[0].plus(arrived[i]);
      for (int axis = 0; axis < dimensions; axis++) {
        conserved[1 + axis] = conserved[1 + axis].plus(lattice.velocity(i, axis), arrived[i]);
      }
    }
    stream.add(conserved);
    stream.endPass();
    Moments moments = physics.moments(streamed);
    if (!physics.hasLinks()) {
      stored.forEach(i -> stream.add(field(i), arrived[i].minus(equilibrium(moments, i))));
      stream.endPass();
      return new Program(physics, lattice.size(), List.of(stream), false, 1, 0);
    }
    stored.forEach(i -> stream.add(field(i), arrived[i]));
    IntStream.range(1, lattice.size()).forEach(i -> noteArrival(stream, physics, i));
    Stage split = new Stage(Variable.Store.NEXT, swept, stream.nextScratch());
    IntStream.rangeClosed(0, dimensions).forEach(field -> split.add(field, moments.field(field)));
    stored.forEach(
        i -> split.add(field(i), moments.field(field(i)).minus(equilibrium(moments, i))));
    stream.endPass();
    split.endPass();
    return new Program(physics, lattice.size(), List.of(stream, split), false, 1, 0);
  }

  private Expr collided(Physics physics, int direction) {
    Moments old = physics.moments(Variable.Store.OLD);
    Expr equilibrium = equilibrium(old, direction);
    Expr rest = nonEquilibrium(old, direction);
    Expr relaxed =
        physics.viscosityVaries()
            ? equilibrium.plus(
                Expr.of(1).minus(Expr.of(0.5).plus(3, physics.localViscosity()).inverse()), rest)
            : equilibrium.plus(1 - 1 / physics.tau(), rest);
    return relaxed.plus(halfForce(physics.force(), direction));
  }

  private void noteArrival(Stage stream, Physics physics, int direction) {
    Offset e = Offset.of(lattice, direction);
    WalkedValue population =
        WalkedValue.population(
            collided(physics, direction),
            collided(physics, directionOf(e.times(-1))),
            e,
            lattice.weight(direction));
    stream.note(new Reading(0, 1, population, e.times(-1), 1, 0));
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      stream.note(new Reading(1 + axis, e.get(axis), population, e.times(-1), 1, 0));
    }
    if (stored.contains(direction)) {
      stream.note(new Reading(field(direction), 1, population, e.times(-1), 1, 0));
    }
  }

  /** Returns the matrix, over all fields, that gives the parts g of a node's mirror image. */
  public static double[][] mirror(Lattice lattice, int axis) {
    Bgk bgk = new Bgk(lattice);
    double[][] matrix = new double[lattice.size()][lattice.size()];
    for (int i : bgk.stored) {
      Offset e = Offset.of(lattice, i);
      Expr image =
          bgk.nonEquilibrium(
              new Moments(lattice, Variable.Store.OLD, Physics.Density.WHOLE),
              bgk.directionOf(e.with(axis, -e.get(axis))));
      Arrays.setAll(
          matrix[bgk.field(i)],
          field -> image.evaluate(tap -> tap.variable().index() == field ? 1 : 0));
    }
    return matrix;
  }

  private int directionOf(Offset velocity) {
    return IntStream.range(0, lattice.size())
        .filter(i -> Offset.of(lattice, i).equals(velocity))
        .findFirst()
        .orElseThrow();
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
      Offset e = Offset.of(lattice, i);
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
      if (Offset.of(lattice, direction).equals(Offset.along(axis, 1))) {
        return axis;
      }
    }
    return -1;
  }
}
