package io.github.slbm.examples.flows;

import io.github.slbm.api.Fields;
import java.util.stream.IntStream;

/** Counts the work of a run. */
public final class NodeUpdates {
  private NodeUpdates() {}

  /** Each level takes twice the steps of the one before. */
  public static long perStep(Fields fields) {
    return IntStream.rangeClosed(0, fields.levels())
        .mapToLong(
            level ->
                fields.blocks(level).stream()
                        .mapToLong(block -> (long) block.size(0) * block.size(1) * block.size(2))
                        .sum()
                    << level)
        .sum();
  }
}
