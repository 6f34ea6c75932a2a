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
        for (int component = 0; component < strides.length; component++) {
          gradient[3 * component + axis] = nearBoundary(links, cell, wallNode, component, axis);
        }
      }
    }
  }

  private double nearBoundary(Links links, int cell, int wallNode, int component, int axis) {
    int ahead = forward[axis];
    int behind = Directions.opposite(ahead);
    double front = distance(links, cell, wallNode, axis, ahead);
    double back = distance(links, cell, wallNode, axis, behind);
    if (front + back == 0) {
      return 0;
    }
    boolean frontIsNearer = front < back;
    double near = Math.min(front, back);
    int open = frontIsNearer ? behind : ahead;
    int sign = frontIsNearer ? -1 : 1;
    double far = Math.max(front, back);
    double own = velocity(cell, component);
    double rise = value(links, cell, wallNode, open, component) - own;
    int next = cell + directions.step(open);
    boolean oneSided = wide ? near < 0.5 : map.endsAt(cell, axis, -directions.step(open));
    if (oneSided && !links.isCut(wallNode, open) && map.goesOn(next, axis, directions.step(open))) {
      return sign * (4 * rise - (velocity(next + directions.step(open), component) - own)) / 2;
    }
    if (near == 0) {
      return sign * rise / Math.max(0.5, far);
    }
    double fall = own - value(links, cell, wallNode, Directions.opposite(open), component);
    // A slope over a very short stretch is noise where the boundary layer is not resolved.
    double share = Math.min(far / (near + far), 4 * near / 3);
    return sign * (share * fall / near + (1 - share) * rise / Math.max(far, 0.25));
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
        ? links.numbers.velocities.get(links.velocity(wallNode, direction), component)
        : velocity(cell + directions.step(direction), component);
  }

  private double velocity(int cell, int component) {
    return state.get(cell, 1 + component) / state.get(cell, 0);
  }
}
