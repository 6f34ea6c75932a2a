package io.github.slbm.internal.step;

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
 */
public record Gap(int ahead, boolean closedBehind) {
  /** No stencil reaches a wall after this node. */
  public static final int OPEN = 2;

  /** The gaps in which a tap ahead meets a wall. What lies behind the last does not matter. */
  public static final Gap AT_WALL = new Gap(0, false);

  public static final Gap ONE_NODE = new Gap(0, true);
  public static final Gap BEFORE_WALL = new Gap(1, false);
}
