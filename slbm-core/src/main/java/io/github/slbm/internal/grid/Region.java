package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.List;

/**
 * The nodes of one level that the next finer one covers. No division of the work changes them.
 * Their edge within the domain is the seam.
 */
public final class Region {
  public final Halving halving;

  /** They do not overlap. */
  public final List<Box> boxes;

  private final Grid grid;

  public Region(Halving halving, List<Box> boxes) {
    this.halving = halving;
    this.boxes = List.copyOf(boxes);
    grid = halving.coarse();
  }

  /** Takes a node of the coarser level, which may lie beyond a periodic face. */
  public boolean contains(Offset node) {
    Offset home = grid.wrap(node);
    for (Box box : boxes) {
      if (box.contains(home)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the nodes of the finer level. */
  public List<Box> children() {
    return boxes.stream().map(halving::children).toList();
  }

  public long fineNodes() {
    return children().stream().mapToLong(Box::nodes).sum();
  }

  /** Returns the coarse nodes on both sides of the seam, to a depth, as boxes that may overlap. */
  public List<Box> band(int depth) {
    List<Box> outside = near(grid.box().without(boxes), depth);
    return near(boxes, depth).stream()
        .flatMap(inside -> outside.stream().filter(inside::meets).map(inside::intersection))
        .toList();
  }

  /** Returns the children of those. */
  public List<Box> fineBand(int depth) {
    return band(depth).stream().map(halving::children).toList();
  }

  private List<Box> near(List<Box> some, int depth) {
    return some.stream().flatMap(box -> grid.around(box, depth).stream()).toList();
  }
}
