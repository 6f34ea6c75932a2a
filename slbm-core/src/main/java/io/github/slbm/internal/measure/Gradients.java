package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The velocity's derivatives at a node: central differences, one-sided ones at a face, and beside a
 * cut link the parabola through the wall's velocity.
 *
 * <pre>
 *     w   u₀      u₁
 *     |-q-o-------o
 * </pre>
 */
public final class Gradients extends BlockContext {

  /**
   * A derivative, as the weights of the differences from a node's velocity: to that ahead along a
   * direction, to that behind, and to that of the second node ahead. Where a link is cut, its
   * wall's velocity counts.
   */
  public record Difference(int direction, double ahead, double behind, double beyond) {}

  private final CutLinks cut;

  private final boolean wide;
  private final int[] strides;

  /** By axis: the direction that points along it. */
  private final int[] forward;

  /** The cells at which a central difference may not do. */
  private final BitSet special;

  /**
   * With {@code wide}, a wall nearer than half a cell gives way to a one-sided difference. Without
   * it, only those at a face reach two nodes, so that the halo is enough.
   */
  public Gradients(BlockContext block, CutLinks cut, boolean wide) {
    super(block);
    this.cut = cut;
    this.wide = wide;
    forward =
        IntStream.range(0, dimensions).map(axis -> directions.of(Offset.along(axis, 1))).toArray();
    strides = layout.strides();
    special = map.endCells();
    map.imposedNodes().forEach(node -> special.set(layout.cell(node)));
    cut.fixed.cells().forEach(special::set);
  }

  /** Returns the cells at which a central difference may not do. */
  public IntStream specialCells() {
    return special.stream();
  }

  /**
   * Returns the cells that have a link to a moving body for now, at which it does not do either.
   */
  public BitSet cellsAtMovers() {
    return cut.cellsAtMovers();
  }

  /** Tells whether the derivatives at a cell may depend on the velocity of a wall. */
  public boolean isSpecial(int cell) {
    return special.get(cell) || cut.taken().get(cell);
  }

  /** Fills {@code gradient[3·component + axis]}. */
  public void fill(int cell, double[] gradient) {
    Links links = cut.at(cell);
    boolean central = !isSpecial(cell);
    int wallNode = central ? -1 : links.wallNode(cell);
    central |= wallNode < 0 && !special.get(cell);
    for (int axis = 0; axis < strides.length; axis++) {
      if (central) {
        double ahead = 0.5 / state.get(cell + strides[axis], 0);
        double behind = 0.5 / state.get(cell - strides[axis], 0);
        for (int component = 0; component < strides.length; component++) {
          gradient[3 * component + axis] =
              state.get(cell + strides[axis], 1 + component) * ahead
                  - state.get(cell - strides[axis], 1 + component) * behind;
        }
      } else {
        Difference difference = nearBoundary(links, cell, wallNode, axis);
        for (int component = 0; component < strides.length; component++) {
          gradient[3 * component + axis] = apply(difference, links, cell, wallNode, component);
        }
      }
    }
  }

  private double apply(Difference difference, Links links, int cell, int wallNode, int component) {
    double own = velocity(cell, component);
    double sum = 0;
    if (difference.ahead != 0) {
      sum +=
          difference.ahead * (value(links, cell, wallNode, difference.direction, component) - own);
    }
    if (difference.behind != 0) {
      sum +=
          difference.behind
              * (value(links, cell, wallNode, Directions.opposite(difference.direction), component)
                  - own);
    }
    return difference.beyond == 0
        ? sum
        : sum
            + difference.beyond
                * (velocity(cell + 2 * directions.step(difference.direction), component) - own);
  }

  /** Returns the derivative along an axis at a special cell, among the fixed walls. */
  public Difference difference(int cell, int axis) {
    return nearBoundary(cut.fixed, cell, cut.fixed.wallNode(cell), axis);
  }

  private Difference nearBoundary(Links links, int cell, int wallNode, int axis) {
    int ahead = forward[axis];
    int behind = Directions.opposite(ahead);
    double front = distance(links, cell, wallNode, axis, ahead);
    double back = distance(links, cell, wallNode, axis, behind);
    if (front + back == 0) {
      return new Difference(ahead, 0, 0, 0);
    }
    boolean frontIsNearer = front < back;
    double near = Math.min(front, back);
    int open = frontIsNearer ? behind : ahead;
    int sign = frontIsNearer ? -1 : 1;
    double far = Math.max(front, back);

    int next = cell + directions.step(open);
    boolean oneSided = wide ? near < 0.5 : map.endsAt(cell, axis, -directions.step(open));
    if (oneSided && !links.isCut(wallNode, open) && map.goesOn(next, axis, directions.step(open))) {
      return new Difference(open, 2 * sign, 0, -0.5 * sign);
    }
    if (near == 0) {
      return new Difference(open, sign / Math.max(0.5, far), 0, 0);
    }
    // A slope over a very short stretch is noise where the boundary layer is not resolved.
    double share = Math.min(far / (near + far), 4 * near / 3);
    return new Difference(open, sign * (1 - share) / Math.max(far, 0.25), -sign * share / near, 0);
  }

  /** Returns how far along a direction the next velocity is known, or 0. */
  private double distance(Links links, int cell, int wallNode, int axis, int direction) {
    if (links.isCut(wallNode, direction)) {
      return links.fraction(wallNode, direction);
    }
    return map.goesOn(cell, axis, directions.step(direction)) ? 1 : 0;
  }

  private double value(Links links, int cell, int wallNode, int direction, int component) {
    return links.isCut(wallNode, direction)
        ? links.wallVelocity(wallNode, direction, component)
        : velocity(cell + directions.step(direction), component);
  }

  private double velocity(int cell, int component) {
    return state.get(cell, 1 + component) / state.get(cell, 0);
  }
}
