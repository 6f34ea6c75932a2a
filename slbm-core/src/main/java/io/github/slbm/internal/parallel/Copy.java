package io.github.slbm.internal.parallel;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.NodeStore;
import io.github.slbm.internal.kernel.Offset;

/** Copies a box of nodes from one store to another. */
final class Copy {
  private final NodeStore source;
  private final NodeStore target;
  private final int from;
  private final int to;
  private final int sourceRow;
  private final int targetRow;
  private final int sourcePlane;
  private final int targetPlane;

  /** The nodes as the target has them. */
  private final Box nodes;

  /** The target has the source's nodes at a shift. */
  Copy(NodeStore source, Box box, NodeStore target, Offset shift) {
    this.source = source;
    this.target = target;
    nodes = box.shifted(shift);
    from = source.cell(box.low());
    to = target.cell(nodes.low());
    sourceRow = source.stride(1);
    targetRow = target.stride(1);
    sourcePlane = source.stride(2);
    targetPlane = target.stride(2);
  }

  /**
   * Goes plane by plane through a box that holds them all, as the two ends of a row share their
   * cache lines.
   */
  static void run(Copy[] copies, Box within, Content content, int fields) {
    for (int field = 0; field < fields && copies.length > 0; field++) {
      for (int z = within.low().z(); z < within.high().z(); z++) {
        for (Copy copy : copies) {
          if (z >= copy.nodes.low().z() && z < copy.nodes.high().z()) {
            copy.run(content, field, z - copy.nodes.low().z());
          }
        }
      }
    }
  }

  private void run(Content content, int field, int plane) {
    source
        .array(content)
        .copyRows(
            source.start(content, field) + from + plane * sourcePlane,
            sourceRow,
            target.array(content),
            target.start(content, field) + to + plane * targetPlane,
            targetRow,
            nodes.size(0),
            nodes.size(1));
  }
}
