package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The face between the cell of a node inside a region, and the next one outside along e. */
record SeamFace(Offset node, Offset e) {
  static final Comparator<SeamFace> ORDER =
      Comparator.comparing(SeamFace::node, Offset.C_ORDER)
          .thenComparing(SeamFace::e, Offset.C_ORDER);

  /** Returns those of the coarse nodes within a box. */
  static List<SeamFace> of(Region region, Box within) {
    Grid grid = region.halving.coarse();
    List<SeamFace> faces = new ArrayList<>();
    for (Box box : region.boxes) {
      for (int side = 0; side < 2 * grid.dimensions(); side++) {
        int axis = side / 2;
        Offset e = Offset.along(axis, side % 2 == 0 ? -1 : 1);
        int edge = side % 2 == 0 ? box.low().get(axis) : box.high().get(axis) - 1;
        box.slice(axis, edge)
            .intersection(within)
            .forEach(
                node -> {
                  if (grid.contains(node.plus(e))
                      && !region.contains(node.plus(e))
                      && !region.halving.isOuter(node)) {
                    faces.add(new SeamFace(node, e));
                  }
                });
      }
    }
    return faces;
  }

  Offset outside() {
    return node.plus(e);
  }

  /** Returns its parts on the finer level. */
  List<SeamFace> children(Halving halving) {
    int axis = e.axis();
    return IntStream.range(0, halving.childCount())
        .filter(child -> (child >> axis & 1) == (e.get(axis) > 0 ? 1 : 0))
        .mapToObj(child -> new SeamFace(halving.child(node, child), e))
        .toList();
  }
}
