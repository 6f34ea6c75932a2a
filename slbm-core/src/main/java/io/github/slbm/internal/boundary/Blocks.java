package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.function.Consumer;

/** Halves a box of nodes until each part is far from a surface, or a single node. */
abstract class Blocks {
  private final Layout layout;

  Blocks(Layout layout) {
    this.layout = layout;
  }

  /** Returns the distance at a point if no surface comes within a radius of it, and else 0. */
  abstract double clearance(Vec centre, double radius);

  /** Takes a part that is far, with the distance at its centre. The upper corner is exclusive. */
  abstract void far(Offset low, Offset high, double distance);

  abstract void near(Offset node);

  /** Visits all that the block holds. Distances may jump at the faces, so no part crosses one. */
  final void search() {
    split(layout.held.low(), layout.held.high());
  }

  private void split(Offset low, Offset high) {
    int longest = 0;
    for (int axis = 0; axis < layout.grid.dimensions(); axis++) {
      int face = low.get(axis) < 0 ? 0 : layout.grid.size(axis);
      if (low.get(axis) < face && face < high.get(axis)) {
        split(low, high, axis, face);
        return;
      }
      longest =
          high.get(axis) - low.get(axis) > high.get(longest) - low.get(longest) ? axis : longest;
    }
    Vec diagonal = Vec.of(high).plus(-1, Vec.of(low)).plus(-1, new Vec(1, 1, 1));
    boolean small = diagonal.get(longest) < 2;
    double distance = small ? 0 : clearance(Vec.of(low).plus(0.5, diagonal), diagonal.length() / 2);
    if (!small && distance == 0) {
      split(low, high, longest, Math.floorDiv(low.get(longest) + high.get(longest), 2));
      return;
    }
    if (small) {
      forEachRow(
          low,
          high,
          first -> {
            for (int x = low.x(); x < high.x(); x++) {
              near(new Offset(x, first.y(), first.z()));
            }
          });
    } else {
      far(low, high, distance);
    }
  }

  /** Visits the first node of each row of a part. */
  static void forEachRow(Offset low, Offset high, Consumer<Offset> action) {
    for (int z = low.z(); z < high.z(); z++) {
      for (int y = low.y(); y < high.y(); y++) {
        action.accept(new Offset(low.x(), y, z));
      }
    }
  }

  private void split(Offset low, Offset high, int axis, int at) {
    split(low, high.with(axis, at));
    split(low.with(axis, at), high);
  }
}
