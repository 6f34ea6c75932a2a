package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * The nodes beyond the part of a side that has one kind of image, as far as a block holds them.
 *
 * <pre>
 *  depth 2     1     0
 *        x-----x-----|-----o-----o
 * </pre>
 */
abstract class Images extends BlockContext {
  final int axis;
  final int outward;

  /** The distance in cells of one node outward. */
  final int stride;

  /** Those on the side. */
  final int[] cells;

  /** By depth: the runs of the cells whose images at that depth have a state. */
  final int[][] runs;

  /** The depth of the first images: 0 at a midway mirror, and else 1. */
  final int first;

  Images(BlockContext block, Side side, Predicate<Treatment> kind) {
    super(block);
    axis = side.axis();
    outward = side.outward();
    stride = outward * layout.strides()[axis];
    cells =
        side.nodesIn(layout.held, 0).stream()
            .filter(node -> kind.test(side.treatmentAt(node)))
            .mapToInt(layout::cell)
            .toArray();
    int depth =
        outward > 0
            ? layout.held.high().get(axis) - 1 - side.index()
            : -layout.held.low().get(axis);
    first = side.isMidwayMirror() ? 0 : 1;
    // A block of only the nodes behind a midway mirror lacks the original of its last image, and
    // needs none.
    depth = Math.min(depth, layout.held.size(axis) - depth - 2 + first);
    BitSet onSide = Cells.of(Arrays.stream(cells));
    runs = new int[cells.length == 0 ? 0 : depth + 1][];
    Arrays.setAll(
        runs, n -> Cells.runs(Cells.where(onSide, cell -> map.hasState(cell + n * stride))));
  }

  /** Returns how far inside the side lies the node that an image at a depth stands for. */
  abstract int original(int depth);

  abstract void fillValues(int depth);

  /** Returns a component of the force at a cell's image. */
  abstract double force(int cell, int depth, int component);

  /** Takes up a change of the solids. */
  void followBodies() {}

  final void fill(Content content, int depth) {
    if (depth < first || depth >= runs.length) {
      return;
    }
    switch (content) {
      case VALUES -> fillValues(depth);
      case FORCE -> fillForce(depth);
      case VISCOSITY, FLOOR -> copy(state.array(content), 0, depth);
      case SOURCE -> {
        for (int start = 0; start < state.sources.length(); start += layout.fieldStride) {
          copy(state.sources, start, depth);
        }
      }
    }
  }

  /** Copies one field, which begins at an index, to the images at a depth. */
  final void copy(Numbers array, int start, int depth) {
    int[] kept = runs[depth];
    for (int n = 0; n < kept.length; n += 2) {
      array.copy(
          start + kept[n] - original(depth) * stride,
          array,
          start + kept[n] + depth * stride,
          kept[n + 1] - kept[n]);
    }
  }

  private void fillForce(int depth) {
    int[] kept = runs[depth];
    for (int n = 0; n < kept.length; n += 2) {
      for (int cell = kept[n]; cell < kept[n + 1]; cell++) {
        for (int component = 0; component < state.fields(Content.FORCE); component++) {
          state.setForce(cell + depth * stride, component, force(cell, depth, component));
        }
      }
    }
  }
}
