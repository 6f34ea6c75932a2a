package io.github.slbm.internal.view;

import io.github.slbm.api.Node;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Sums over time at every node of a rank's piece, under the name by which a checkpoint keeps them.
 */
public final class Tally {
  public final String name;

  /** The sums of a node, which lie side by side. */
  public final int width;

  public long samples;

  /** The multiplier that takes a quantity from the units in which it was summed to the run's. */
  public ToDoubleFunction<Quantity> conversion = quantity -> 1;

  private final Grid grid;
  private final Box piece;
  private final Map<Integer, double[]> layers = new HashMap<>();

  public Tally(String name, int width, Domain domain) {
    this.name = name;
    this.width = width;
    grid = domain.setup.grid();
    piece = domain.division.piece();
  }

  /** Returns the sums of the piece's nodes in a layer, in C order. */
  public double[] layer(int layer) {
    return layers.computeIfAbsent(
        layer % grid.layers(),
        key -> new double[Math.toIntExact(piece.nodes() / piece.size(grid.layerAxis()) * width)]);
  }

  /** Returns where the sums of a node begin in its layer. */
  public int start(int x, int y) {
    return width * (within(x, 0) + (grid.dimensions() == 3 ? within(y, 1) * piece.size(0) : 0));
  }

  private int within(int index, int axis) {
    return grid.wrap(index - piece.low().get(axis), axis);
  }

  /** Returns one of a node's sums. */
  public double sum(Node node, int entry) {
    return layer(node.index(grid.layerAxis()))[start(node.index(0), node.index(1)) + entry];
  }

  /**
   * Takes the sums of another tally, each times its factor. Entries that it lacks count its
   * samples.
   */
  void takeOver(Tally other, double[] factors) {
    samples = other.samples;
    other.layers.forEach(
        (layer, sums) ->
            Arrays.setAll(
                layer(layer),
                n ->
                    n % width < factors.length
                        ? factors[n % width] * sums[n / width * other.width + n % width]
                        : n % width < other.width
                            ? sums[n / width * other.width + n % width]
                            : (double) samples));
  }

  public int dimensions() {
    return grid.dimensions();
  }

  public void clear() {
    layers.clear();
    samples = 0;
  }
}
