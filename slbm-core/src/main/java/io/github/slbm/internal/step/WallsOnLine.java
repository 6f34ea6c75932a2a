package io.github.slbm.internal.step;

import java.util.List;
import java.util.stream.Stream;

/**
 * The walls on a lattice line, as a node at 0 that looks along the line sees them.
 *
 * <pre>
 *      −1      0       1       2
 *       o---|---o---|---o---|---o
 *        behind   ahead 0   ahead 1
 * </pre>
 *
 * @param ahead the last node before the wall ahead: 0, 1, or {@link #OPEN}
 * @param closedBehind whether a wall lies between −1 and 0
 * @param moves whether the wall ahead moves through the grid, and so is a frame of reference
 */
public record WallsOnLine(int ahead, boolean closedBehind, boolean moves) {
  /** No stencil reaches a wall after this node. */
  public static final int OPEN = 2;

  static final WallsOnLine AT_WALL = new WallsOnLine(0, false, false);

  /**
   * All cases in which a tap ahead meets a wall. Where the wall is a node away, what lies behind
   * does not matter.
   */
  public static final List<WallsOnLine> ALL =
      Stream.of(false, true)
          .flatMap(
              moves ->
                  Stream.of(
                      new WallsOnLine(0, false, moves),
                      new WallsOnLine(0, true, moves),
                      new WallsOnLine(1, false, moves)))
          .toList();

  /** Returns the place among {@link #ALL}. */
  public static int number(int ahead, boolean closedBehind, boolean moves) {
    return (moves ? 3 : 0) + (ahead > 0 ? 2 : closedBehind ? 1 : 0);
  }
}
