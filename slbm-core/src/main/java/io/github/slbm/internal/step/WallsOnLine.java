package io.github.slbm.internal.step;

import java.util.List;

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
      List.of(
          AT_WALL,
          new WallsOnLine(0, true, false),
          new WallsOnLine(1, false, false),
          new WallsOnLine(0, false, true),
          new WallsOnLine(0, true, true),
          new WallsOnLine(1, false, true));

  /** Returns the place among {@link #ALL}. */
  public int number() {
    return (moves ? 3 : 0) + (ahead > 0 ? 2 : closedBehind ? 1 : 0);
  }
}
