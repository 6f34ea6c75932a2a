package io.github.slbm.internal.view;

import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.kernel.Offset;
import java.util.function.Supplier;

/**
 * Some numbers for each node, as a reader or a file wants them.
 *
 * @param width the numbers of a node, which lie side by side
 * @param pure whether several threads may read it at once, each with a reader of its own
 */
public record RowSource(int width, boolean pure, Supplier<Reader> readers) {
  /** Puts the numbers of nodes that follow each other along x into an array, from an index on. */
  public interface Reader {
    void read(Block block, Offset first, int count, double[] values, int index);

    /** Does so for nodes that lie in no block. */
    void readSolid(Offset first, int count, double[] values, int index);
  }

  /** Returns one whose threads share a reader. */
  public static RowSource of(int width, Reader reader) {
    return new RowSource(width, true, () -> reader);
  }
}
