package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.links.LayeredBatches;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.SweptCorrections;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Mends one stage of the sweep for the cut links: the fixed ones, and those around moving bodies.
 */
final class LinkMender extends BlockContext implements Mender {
  private final SweptCorrections compiler;
  private final LayeredBatches fixed;

  /** The cells at which the stage's results are needed. */
  private final Box needed;

  /** Null unless bodies move. */
  private LayeredBatches moving;

  /** The runs of cells at which the fixed corrections give way to those. */
  private int[] yielded = {};

  LinkMender(BlockContext block, SweptStage stage, Links links) {
    super(block);
    needed = layout.near(stage.number() == 0 ? Layout.STEP_REACH / 2 : 0);
    if (!geometry.movers().isEmpty()) {
      stage.reserveAll();
    }
    compiler =
        new SweptCorrections(
            state, stage.passes(), stage.number(), stage.mode(), stage.addresses());
    fixed = compiler.of(links, map.inBulk(Cells.in(layout, needed)));
  }

  /**
   * Takes the links of the bodies' new places, which mend some cells in place of the fixed ones.
   */
  void follow(MovingWalls walls, BitSet taken) {
    moving =
        compiler.of(
            walls.set.links(),
            Cells.where(map.inBulk(taken), cell -> needed.contains(layout.node(cell))));
    yielded = walls.copiesAny ? Cells.runs(taken) : new int[0];
  }

  @Override
  public boolean touches(int layer) {
    return fixed.touches(layer) || (moving != null && moving.touches(layer));
  }

  @Override
  public void mend(int layer, int from, int to, int[] bases) {
    if (fixed.touches(layer)) {
      int next = from;
      for (int n = Cells.runFrom(yielded, from); n < yielded.length && yielded[n] < to; n += 2) {
        fixed.applyOnce(layer, next, yielded[n], bases);
        next = Math.max(next, yielded[n + 1]);
      }
      if (next == from) {
        fixed.apply(layer, from, to, bases);
      } else {
        fixed.applyOnce(layer, next, to, bases);
      }
    }
    if (moving != null && moving.touches(layer)) {
      moving.applyOnce(layer, from, to, bases);
    }
  }

  @Override
  public Stream<Kernel> vectorKernels() {
    return fixed.vectorKernels();
  }
}
