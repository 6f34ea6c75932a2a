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
 * @param travels whether the wall ahead moves through the grid, and so is a frame of reference
 */
public record Gap(int ahead, boolean closedBehind, boolean travels) {
  /** No stencil reaches a wall after this node. */
  public static final int OPEN = 2;

  static final Gap AT_WALL = new Gap(0, false, false);

  /**
   * The gaps in which a tap ahead meets a wall. Where the wall is a node away, what lies behind
   * does not matter.
   */
  public static final List<Gap> ALL =
      Stream.of(false, true)
          .flatMap(
              travels ->
                  Stream.of(
                      new Gap(0, false, travels),
                      new Gap(0, true, travels),
                      new Gap(1, false, travels)))
          .toList();

  /** Returns the place among {@link #ALL}. */
  public static int number(int ahead, boolean closedBehind, boolean travels) {
    return (travels ? 3 : 0) + (ahead > 0 ? 2 : closedBehind ? 1 : 0);
  }
}
