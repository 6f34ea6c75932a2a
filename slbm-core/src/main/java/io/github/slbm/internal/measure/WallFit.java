package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads the flow at a point beside a body from a parabola fitted to the nodes around it. The nodes
 * nearest to a slanted wall have errors of either sign, and the pressure zigzags there; the fit
 * averages over both.
 */
public final class WallFit extends BlockContext {
  /** The square of the distance at which a node's weight has fallen to 1/e. */
  private static final double SPREAD = 4;

  /** The nodes lie this near to the point, and within the halo of the first. */
  private static final double RADIUS = 3.2;

  /**
   * A wall is smooth if it leaves its tangent by no more than this slope, as a radius of 5 cells
   * does.
   */
  private static final double GREATEST_SLOPE = 0.35;

  /**
   * The nodes this far from the block's own have their links; those one nearer have derivatives.
   */
  private static final int REACH = Layout.STEP_REACH - 1;

  private final CutLinks cut;

  WallFit(BlockContext block, CutLinks cut) {
    super(block);
    this.cut = cut;
  }

  /** Returns the fluid cells around a point that uncut links join to a first one. */
  private List<Integer> support(int first, Vec point, int reach) {
    List<Integer> cells = new ArrayList<>(List.of(first));
    Offset start = layout.node(first);
    for (int n = 0; n < cells.size(); n++) {
      int cell = cells.get(n);
      Links links = cut.at(cell);
      Offset from = layout.node(cell);
      for (int side = 0; side < 2 * dimensions; side++) {
        Offset step = Offset.along(side / 2, side % 2 == 0 ? -1 : 1);
        Offset node = from.plus(step);
        int next = cell + layout.distance(step);
        if (Math.abs(node.get(side / 2) - start.get(side / 2)) <= reach
            && Vec.of(node).plus(-1, point).length() < RADIUS
            && !links.isCut(links.wallNode(cell), directions.of(step))
            && map.goesOn(cell, side / 2, next - cell)
            && map.isFluid(next)
            && !cells.contains(next)) {
          cells.add(next);
        }
      }
    }
    return cells;
  }

  /** Returns the stored density at a point beside a fluid cell, unless too few nodes are there. */
  public OptionalDouble density(int cell, Vec point) {
    List<Integer> cells = support(cell, point, REACH);
    List<Offset> powers = NodeFit.powers(dimensions, 2);
    if (cells.size() < 2 * powers.size()) {
      return OptionalDouble.empty();
    }
    NodeFit fit = new NodeFit(powers, places(cells, point), SPREAD);
    return OptionalDouble.of(
        IntStream.range(0, cells.size())
            .mapToDouble(n -> fit.valueWeight(n) * state.get(cells.get(n), 0))
            .sum());
  }

  /**
   * Returns ∇u, as {@link Gradients} lays it out, at a point of a wall, if that is smooth and alone
   * there.
   */
  Optional<double[]> gradient(int first, Vec point, Vec normal) {
    // The flow slips a little on a sheet, which has no seams, so there the nodes alone tell its
    // slope.
    boolean sheet =
        cut.at(first).at(cut.at(first).wallNode(first)).stream()
            .anyMatch(
                link ->
                    link.offset().isAxis()
                        && map.isFluid(first + directions.step(link.direction())));
    List<Integer> cells = support(first, point, REACH);
    if (!isSmooth(cells, point, normal)) {
      return Optional.empty();
    }
    List<Vec> places = new ArrayList<>();
    List<Vec> velocities = new ArrayList<>();
    for (int cell : cells) {
      Vec place = Vec.of(layout.node(cell)).plus(-1, point);
      Links links = cut.at(cell);
      int wallNode = links.wallNode(cell);
      places.add(place);
      velocities.add(
          new Vec(state.get(cell, 1), state.get(cell, 2), dimensions == 3 ? state.get(cell, 3) : 0)
              .times(1 / state.get(cell, 0)));
      for (Link link : links.at(wallNode)) {
        if (!sheet) {
          places.add(place.plus(link.fraction(), link.vector()));
          velocities.add(links.numbers.velocities.vector(link.velocity()));
        }
      }
    }
    NodeFit fit = new NodeFit(NodeFit.powers(dimensions, 2), places, SPREAD);
    double[] gradient = new double[9];
    for (int n = 0; n < places.size(); n++) {
      for (int entry = 0; entry < 9; entry++) {
        gradient[entry] +=
            entry % 3 < dimensions
                ? fit.gradientWeight(n, entry % 3) * velocities.get(n).get(entry / 3)
                : 0;
      }
    }
    return Optional.of(gradient);
  }

  private boolean isSmooth(List<Integer> cells, Vec point, Vec normal) {
    return cells.stream()
        .flatMap(cell -> cut.at(cell).at(cut.at(cell).wallNode(cell)).stream())
        .map(
            link ->
                Vec.of(layout.node(link.cell()))
                    .plus(link.fraction(), link.vector())
                    .plus(-1, point))
        .allMatch(
            onWall -> Math.abs(onWall.dot(normal)) <= GREATEST_SLOPE * onWall.length() + 0.15);
  }

  /**
   * Returns a stress at such a point, from a plane through those of the nodes. It is smooth even
   * where the viscosity is not.
   */
  Optional<Vec> stress(int first, Vec point, Vec normal, IntFunction<Vec> ofNode) {
    List<Integer> cells = support(first, point, REACH - 1);
    if (cells.size() < 4 * dimensions - 2 || !isSmooth(cells, point, normal)) {
      return Optional.empty();
    }
    NodeFit fit = new NodeFit(NodeFit.powers(dimensions, 1), places(cells, point), SPREAD);
    Vec sum = Vec.ZERO;
    for (int n = 0; n < cells.size(); n++) {
      sum = sum.plus(fit.valueWeight(n), ofNode.apply(cells.get(n)));
    }
    return Optional.of(sum);
  }

  private List<Vec> places(List<Integer> cells, Vec point) {
    return cells.stream().map(cell -> Vec.of(layout.node(cell)).plus(-1, point)).toList();
  }
}
