package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
   * A wall is smooth if it leaves its tangent by no more than this slope, as a radius of 3 cells
   * does.
   */
  private static final double GREATEST_SLOPE = 0.7;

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
    Set<Integer> seen = new HashSet<>(cells);
    Offset start = layout.node(first);
    for (int n = 0; n < cells.size(); n++) {
      int cell = cells.get(n);
      Links links = cut.at(cell);
      int wallNode = links.wallNode(cell);
      Offset from = layout.node(cell);
      for (int side = 0; side < 2 * dimensions; side++) {
        Offset step = Offset.along(side / 2, side % 2 == 0 ? -1 : 1);
        Offset node = from.plus(step);
        int next = cell + layout.distance(step);
        if (Math.abs(node.get(side / 2) - start.get(side / 2)) <= reach
            && Vec.of(node).plus(-1, point).length() < RADIUS
            && !links.isCut(wallNode, directions.of(step))
            && map.goesOn(cell, side / 2, next - cell)
            && map.isFluid(next)
            && seen.add(next)) {
          cells.add(next);
        }
      }
    }
    return cells;
  }

  /** Returns the parabola at a point beside a fluid cell, unless too few nodes are there. */
  public Optional<Interpolant> parabola(int cell, Vec point) {
    List<Integer> cells = support(cell, point, REACH);
    return cells.size() < 2 * NodeFit.powers(dimensions, 2).size()
        ? Optional.empty()
        : Optional.of(plain(cells, point, 2));
  }

  private Interpolant plain(List<Integer> cells, Vec point, int degree) {
    return new Interpolant(
        cells, new NodeFit(NodeFit.powers(dimensions, degree), places(cells, point), SPREAD));
  }

  /** The fits at a point of a wall. That for scalars is made only if there are any. */
  record OnWall(Interpolant pressure, Interpolant scalars) {}

  /** Where the nodes are too few, their weighted mean serves. */
  OnWall onWall(int cell, Body body, Vec point, Vec normal) {
    List<Integer> cells = support(cell, point, REACH);
    WallFrame frame = new WallFrame(geometry, body, point, normal);
    if (cells.size() < frame.parabola().size() + 2 * dimensions) {
      Interpolant mean = plain(support(cell, point, 1), point, 0);
      return new OnWall(mean, mean);
    }
    List<Vec> places = places(cells, point).stream().map(frame::coordinates).toList();
    Interpolant pressure =
        new Interpolant(cells, new NodeFit(frame.straightAcross(), places, SPREAD));
    return new OnWall(
        pressure,
        state.scalars.count() == 0
            ? pressure
            : new Interpolant(cells, new NodeFit(frame.parabola(), places, SPREAD)));
  }

  /**
   * Returns what gives ∇u, as {@link Gradients} lays it out, at a point of a wall, if that is
   * smooth and alone there.
   */
  Optional<Supplier<double[]>> gradient(int first, Body body, Vec point, Vec normal) {
    List<Integer> support = support(first, point, REACH);
    if (!isSmooth(support, point, normal)) {
      return Optional.empty();
    }
    // The flow slips a little on a sheet, so there the nodes alone tell its slope.
    boolean sheet =
        walls(List.of(first))
            .anyMatch(
                link ->
                    link.offset().isAxis()
                        && map.isFluid(first + directions.step(link.direction())));
    List<Link> walls =
        sheet
            ? List.of()
            : walls(support)
                .sorted(Comparator.comparing(link -> link.velocity() == WallVelocities.REST))
                .toList();
    WallFrame frame = new WallFrame(geometry, body, point, normal);
    NodeFit fit =
        new NodeFit(
            frame.parabola(),
            Stream.concat(
                    places(support, point).stream(), walls.stream().map(link -> place(link, point)))
                .map(frame::coordinates)
                .toList(),
            SPREAD);
    int[] cells = support.stream().mapToInt(Integer::intValue).toArray();
    List<Link> sliding =
        walls.stream().filter(link -> link.velocity() != WallVelocities.REST).toList();
    float[] weights = new float[dimensions * (cells.length + sliding.size())];
    IntStream.range(0, weights.length)
        .forEach(
            n ->
                weights[n] =
                    (float)
                        IntStream.range(0, dimensions)
                            .mapToDouble(
                                axis ->
                                    fit.gradientWeight(n / dimensions, axis)
                                        * frame.axes.get(axis).get(n % dimensions))
                            .sum());
    return Optional.of(() -> gradient(cells, sliding, weights));
  }

  private double[] gradient(int[] cells, List<Link> sliding, float[] weights) {
    double[] gradient = new double[9];
    for (int n = 0; n < cells.length + sliding.size(); n++) {
      for (int component = 0; component < dimensions; component++) {
        double velocity =
            n < cells.length
                ? state.get(cells[n], 1 + component) / state.get(cells[n], 0)
                : velocity(sliding.get(n - cells.length), component);
        for (int axis = 0; axis < dimensions; axis++) {
          gradient[3 * component + axis] += weights[dimensions * n + axis] * velocity;
        }
      }
    }
    return gradient;
  }

  private static double velocity(Link link, int axis) {
    return link.set().wallVelocity(link.wallNode(), link.direction(), axis);
  }

  /** Returns the cut links of some cells, but for those through openings. */
  private Stream<Link> walls(List<Integer> cells) {
    return cells.stream()
        .flatMap(cell -> cut.at(cell).at(cut.at(cell).wallNode(cell)).stream())
        .filter(link -> link.surface().asBody().flatMap(Body::port).isEmpty());
  }

  private Vec place(Link link, Vec origin) {
    return Vec.of(layout.node(link.cell())).plus(link.fraction(), link.vector()).plus(-1, origin);
  }

  private boolean isSmooth(List<Integer> cells, Vec point, Vec normal) {
    return walls(cells)
        .map(link -> place(link, point))
        .allMatch(
            onWall -> Math.abs(onWall.dot(normal)) <= GREATEST_SLOPE * onWall.length() + 0.15);
  }

  /**
   * Returns the plane at such a point through the nodes that have derivatives. A stress is smooth
   * even where the viscosity is not.
   */
  Optional<Interpolant> plane(int first, Vec point, Vec normal) {
    List<Integer> cells = support(first, point, REACH - 1);
    return cells.size() < 4 * dimensions - 2 || !isSmooth(cells, point, normal)
        ? Optional.empty()
        : Optional.of(plain(cells, point, 1));
  }

  private List<Vec> places(List<Integer> cells, Vec point) {
    return cells.stream().map(cell -> Vec.of(layout.node(cell)).plus(-1, point)).toList();
  }
}
