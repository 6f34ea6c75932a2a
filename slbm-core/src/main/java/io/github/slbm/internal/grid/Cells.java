package io.github.slbm.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets of a block's cells. */
public final class Cells {
  private Cells() {}

  /** Returns pairs of the first cell of a run of consecutive ones, and the cell after it. */
  public static int[] runs(BitSet cells) {
    IntStream.Builder runs = IntStream.builder();
    for (int from = cells.nextSetBit(0);
        from >= 0;
        from = cells.nextSetBit(cells.nextClearBit(from))) {
      runs.add(from).add(cells.nextClearBit(from));
    }
    return runs.build().toArray();
  }

  /** Returns where the first of such runs stands that does not end before a cell. */
  public static int runFrom(int[] runs, int cell) {
    int found = Arrays.binarySearch(runs, cell);
    return (found < 0 ? -found - 1 : found) & ~1;
  }

  public static BitSet held(Layout layout) {
    return near(layout, layout.halo);
  }

  /** Returns those that are at most a margin from the block's own, along every axis. */
  public static BitSet near(Layout layout, int margin) {
    return in(layout, layout.near(margin));
  }

  /** Returns those of a box, which must be held. */
  public static BitSet in(Layout layout, Box box) {
    BitSet cells = new BitSet();
    box.forEachRow(first -> cells.set(layout.cell(first), layout.cell(first) + box.size(0)));
    return cells;
  }

  /**
   * Returns the held cells whose nodes lie in some boxes of the domain, or are periodic images of
   * such.
   */
  public static BitSet held(Layout layout, List<Box> boxes) {
    BitSet cells = new BitSet();
    for (Grid.Image image : layout.grid.imagesIn(layout.held)) {
      boxes.stream()
          .filter(image.home()::meets)
          .map(box -> box.intersection(image.home()).shifted(image.shift()))
          .forEach(
              box ->
                  box.forEachRow(
                      first -> cells.set(layout.cell(first), layout.cell(first) + box.size(0))));
    }
    return cells;
  }

  /**
   * Returns the cells at most a margin from some of a set, along every axis. At the end of a row or
   * a layer it may take in a few of the next.
   */
  public static BitSet widened(BitSet cells, Layout layout, int margin) {
    BitSet reached = cells;
    for (int stride : layout.strides()) {
      int[] runs = runs(reached);
      reached = new BitSet(reached.length() + margin * stride);
      for (int n = 0; n < runs.length; n += 2) {
        for (int shift = -margin * stride; shift <= margin * stride; shift += stride) {
          reached.set(Math.max(0, runs[n] + shift), Math.max(0, runs[n + 1] + shift));
        }
      }
    }
    return reached;
  }

  /** Returns those of some cells that pass a test. */
  public static BitSet where(BitSet cells, IntPredicate test) {
    return of(cells.stream().filter(test));
  }

  public static BitSet of(IntStream cells) {
    return cells.collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
