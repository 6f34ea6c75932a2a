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
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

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

  /**
   * By layer, from the lowest that is held: where its rows, its walls and its cells beyond begin.
   */
  private final int[] starts;

  /**
   * The cells ascend. The addresses are those of the state's variables, and have no use for base 0,
   * which is 0.
   */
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
    starts = new int[3 * (layout.held.size(layout.grid.layerAxis()) + 1)];
    DoubleStream.Builder rows = DoubleStream.builder();
    Map<DoubleBuffer, Integer> steady = new HashMap<>();
    int size = 0;
    for (int n = 0; n < cells.length; n++) {
      double[] row = new double[width];
      int next = size;
      int place =
          fill(row, cells[n], gradients, next)
              ? steady.computeIfAbsent(DoubleBuffer.wrap(row), key -> next)
              : next;
      if (place == size) {
        Arrays.stream(row).forEach(rows);
        size = Math.addExact(size, width);
      }
      table[2 * n] = cells[n];
      table[2 * n + 1] = place;
      int after = 3 * (layout.layerOf(cells[n]) - layout.layers(layout.held.low()) + 1);
      starts[after] = n + 1;
      starts[after + 1] = walls.size();
      starts[after + 2] = beyond.size();
    }
    for (int n = 3; n < starts.length; n++) {
      starts[n] = Math.max(starts[n], starts[n - 3]);
    }
    numbers = rows.build().toArray();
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
  }

  /**
   * Fills in a node's numbers, and tells whether they are steady, so that others may share them. If
   * not, it notes what they follow, for the index that they will have.
   */
  private boolean fill(double[] row, int cell, Gradients gradients, int index) {
    int wallsBefore = walls.size();
    int beyondBefore = beyond.size();
    for (int axis = 0; axis < dimensions; axis++) {
      Gradients.Difference difference = gradients.difference(cell, axis);
      int first = EddyViscosity.PER_AXIS * axis;
      int extra = index + first + EddyViscosity.EXTRA;
      int own = first + EddyViscosity.WEIGHTS + 1;
      int step = directions.step(difference.direction());
      row[own] = -difference.ahead() - difference.behind() - difference.beyond();
      row[own + Integer.signum(step)] =
          open(cell, difference.direction(), difference.ahead(), extra);
      row[own - Integer.signum(step)] =
          open(cell, Directions.opposite(difference.direction()), difference.behind(), extra);
      if (difference.beyond() != 0) {
        beyond.add(new Beyond(extra, difference.beyond(), cell + 2 * step));
      }
    }
    List<Wall> met = walls.subList(wallsBefore, walls.size());
    if (beyond.size() > beyondBefore || !met.stream().allMatch(this::isSteady)) {
      return false;
    }
    met.forEach(wall -> add(wall, row, wall.first - index));
    met.clear();
    return true;
  }

  /** Returns the weight of a neighbour, or 0 if a wall stands in for it. */
  private double open(int cell, int direction, double weight, int extra) {
    int wallNode = links.wallNode(cell);
    if (!links.isCut(wallNode, direction)) {
      return weight;
    }
    Wall wall =
        new Wall(
            extra, weight, links.velocity(wallNode, direction), links.lawSite(wallNode, direction));
    if (wall.velocity != WallVelocities.REST || wall.lawSite != LawSites.NONE) {
      walls.add(wall);
    }
    return 0;
  }

  private boolean isSteady(Wall wall) {
    return wall.lawSite == LawSites.NONE && links.velocities.constant.get(wall.velocity);
  }

  private void add(Wall wall, double[] sums, int first) {
    // A fixed bound lets the compiler unroll it.
    for (int axis = 0; axis < 3; axis++) {
      if (axis < dimensions) {
        sums[first + axis] +=
            wall.weight * links.numbers.wallVelocity(wall.velocity, wall.lawSite, axis);
      }
    }
  }

  /** Takes a layer, and the bases of the cell 0. */
  public void apply(int layer, int[] bases) {
    int at = 3 * (layer - layout.layers(layout.held.low()));
    for (int n = starts[at + 1]; n < starts[at + 4]; n++) {
      clear(walls.get(n).first);
    }
    for (int n = starts[at + 2]; n < starts[at + 5]; n++) {
      clear(beyond.get(n).first);
    }
    for (int n = starts[at + 1]; n < starts[at + 4]; n++) {
      add(walls.get(n), numbers, walls.get(n).first);
    }
    for (int n = starts[at + 2]; n < starts[at + 5]; n++) {
      Beyond node = beyond.get(n);
      double weight = node.weight / state.get(node.cell, 0);
      for (int axis = 0; axis < dimensions; axis++) {
        numbers[node.first + axis] += weight * state.get(node.cell, 1 + axis);
      }
    }
    kernel.run(arrays, bases, table, starts[at], starts[at + 3]);
  }

  private void clear(int first) {
    numbers[first] = 0;
    numbers[first + 1] = 0;
    numbers[first + 2] = 0;
  }
}
