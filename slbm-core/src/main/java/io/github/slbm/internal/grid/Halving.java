package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;

/**
 * How the cells of one grid are halved to give another. A parent's children lie a quarter of its
 * cell to either side, so walls and inlets stay in place. A node on a side keeps only its inner
 * child, which is the finer grid's node on that side.
 *
 * <pre>
 *   coarse    x-----|-----o-----------o
 *   fine         x--|--o-----o-----o-----o
 * </pre>
 *
 * @param below by axis: 1 if the first node has only one child, and else 0
 * @param above the same for the last node
 */
public record Halving(Grid coarse, Offset below, Offset above) {
  public Grid fine() {
    Offset size = coarse.size();
    for (int axis = 0; axis < coarse.dimensions(); axis++) {
      size = size.with(axis, 2 * size.get(axis) - below.get(axis) - above.get(axis));
    }
    return new Grid(coarse.dimensions(), size, coarse.periodicAxes(), coarse.padded());
  }

  /** Returns the next one, on which every side lies between nodes. */
  public Halving next() {
    Offset sides = Offset.ZERO;
    for (int axis = 0; axis < coarse.dimensions(); axis++) {
      sides = sides.with(axis, coarse.isPeriodic(axis) ? 0 : 1);
    }
    return new Halving(fine(), sides, sides);
  }

  /** Returns the children of a whole cell. */
  public int childCount() {
    return 1 << coarse.dimensions();
  }

  public Offset parent(Offset child) {
    return new Offset(
        (child.x() + below.x()) >> 1, (child.y() + below.y()) >> 1, (child.z() + below.z()) >> 1);
  }

  /** Returns a child by its number, in which each axis has a bit. It may lie beyond the grid. */
  public Offset child(Offset parent, int number) {
    return new Offset(
        2 * parent.x() - below.x() + (number & 1),
        2 * parent.y() - below.y() + (number >> 1 & 1),
        2 * parent.z() - below.z() + (number >> 2));
  }

  public Box parents(Box children) {
    Offset one = new Offset(1, 1, 1);
    return new Box(parent(children.low()), parent(children.high().plus(one.times(-1))).plus(one));
  }

  /** Takes nodes of the domain, and returns those. */
  public Box children(Box parents) {
    return new Box(child(parents.low(), 0), child(parents.high(), 0)).intersection(fine().box());
  }

  /** Returns where a point of the coarse grid lies on the fine one. */
  public Vec inFine(Vec point) {
    return point.times(2).plus(1, corner());
  }

  public Vec inCoarse(Vec point) {
    return point.plus(-1, corner()).times(0.5);
  }

  private Vec corner() {
    return new Vec(0.5, 0.5, coarse.dimensions() == 3 ? 0.5 : 0).plus(-1, Vec.of(below));
  }

  /**
   * Tells whether a coarse node lies on a side, and has only one child there. No balance counts it.
   */
  public boolean isOuter(Offset node) {
    for (int axis = 0; axis < coarse.dimensions(); axis++) {
      if (!coarse.isPeriodic(axis)
          && (node.get(axis) < below.get(axis)
              || node.get(axis) >= coarse.size(axis) - above.get(axis))) {
        return true;
      }
    }
    return false;
  }
}
