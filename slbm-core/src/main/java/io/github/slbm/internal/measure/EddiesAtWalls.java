package io.github.slbm.internal.measure;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.EddyViscosity;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Applies an eddy model at the nodes beside walls and faces, with a generated kernel. Each node has
 * its own weights for the differences.
 */
public final class EddiesAtWalls extends BlockContext {
  /** The array that follows the state's. */
  private static final int NUMBERS = 5;

  /**
   * A velocity that is no neighbour's, with its weight and the first of the numbers that it adds
   * to.
   */
  private record Wall(int first, double weight, int velocity, int lawSite) {}

  private record Beyond(int first, double weight, int cell) {}

  private final Links links;
  private final Kernel kernel;

  /** Pairs of a cell and the index of its numbers. */
  private final int[] table;

  private final double[] numbers;
  private final Numbers[] arrays;
  private final List<Wall> walls = new ArrayList<>();
  private final List<Beyond> beyond = new ArrayList<>();

  /** The addresses are those of the state's variables. They have no use for base 0, which is 0. */
  public EddiesAtWalls(
      Meters block,
      Gradients gradients,
      int[] cells,
      Pass pass,
      Function<Expr.Tap, Address> addresses) {
    super(block);
    links = block.links.fixed;
    int width = EddyViscosity.PER_AXIS * dimensions;
    table = new int[2 * cells.length];
    numbers = new double[Math.multiplyExact(width, cells.length)];
    arrays = state.arraysWith(numbers);
    kernel =
        Kernel.indexed(
            pass,
            tap ->
                tap.variable().store() == Variable.Store.LINK
                    ? new Address(NUMBERS, 0, 1, tap.variable().index(), Precision.DOUBLE)
                    : addresses.apply(tap),
            2,
            Precision.DOUBLE);
    for (int n = 0; n < cells.length; n++) {
      table[2 * n] = cells[n];
      table[2 * n + 1] = n * width;
      for (int axis = 0; axis < dimensions; axis++) {
        add(
            cells[n],
            gradients.difference(cells[n], axis),
            n * width + EddyViscosity.PER_AXIS * axis);
      }
    }
  }

  private void add(int cell, Gradients.Difference difference, int first) {
    numbers[first + EddyViscosity.WEIGHTS + 1] =
        -difference.ahead() - difference.behind() - difference.beyond();
    add(cell, difference.direction(), difference.ahead(), first);
    add(cell, Directions.opposite(difference.direction()), difference.behind(), first);
    if (difference.beyond() != 0) {
      beyond.add(
          new Beyond(
              first + EddyViscosity.EXTRA,
              difference.beyond(),
              cell + 2 * directions.step(difference.direction())));
    }
  }

  private void add(int cell, int direction, double weight, int first) {
    int wallNode = links.wallNode(cell);
    if (!links.isCut(wallNode, direction)) {
      numbers[first + EddyViscosity.WEIGHTS + 1 + Integer.signum(directions.step(direction))] =
          weight;
    } else if (links.velocity(wallNode, direction) != WallVelocities.REST
        || links.lawSite(wallNode, direction) != LawSites.NONE) {
      walls.add(
          new Wall(
              first + EddyViscosity.EXTRA,
              weight,
              links.velocity(wallNode, direction),
              links.lawSite(wallNode, direction)));
    }
  }

  /** Takes the bases of the cell 0. */
  public void apply(int[] bases) {
    for (int n = 0; n < walls.size(); n++) {
      clear(walls.get(n).first);
    }
    for (int n = 0; n < beyond.size(); n++) {
      clear(beyond.get(n).first);
    }
    for (int n = 0; n < walls.size(); n++) {
      Wall wall = walls.get(n);
      for (int axis = 0; axis < 3; axis++) {
        if (axis < dimensions) {
          numbers[wall.first + axis] +=
              wall.weight * links.numbers.wallVelocity(wall.velocity, wall.lawSite, axis);
        }
      }
    }
    for (int n = 0; n < beyond.size(); n++) {
      Beyond node = beyond.get(n);
      double weight = node.weight / state.get(node.cell, 0);
      for (int axis = 0; axis < dimensions; axis++) {
        numbers[node.first + axis] += weight * state.get(node.cell, 1 + axis);
      }
    }
    kernel.run(arrays, bases, table, 0, table.length / 2);
  }

  private void clear(int first) {
    numbers[first] = 0;
    numbers[first + 1] = 0;
    numbers[first + 2] = 0;
  }
}
