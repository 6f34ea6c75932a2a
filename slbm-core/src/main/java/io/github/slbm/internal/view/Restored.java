package io.github.slbm.internal.view;

import java.util.List;
import java.util.Map;

/**
 * The running means of a checkpoint: those at the nodes, and by their names the lists of those on
 * surfaces.
 */
public record Restored(List<Tally> tallies, Map<String, double[]> lists) {
  public static final Restored NOTHING = new Restored(List.of(), Map.of());
}
