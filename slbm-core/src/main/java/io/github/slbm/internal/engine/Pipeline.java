package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.step.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program laid out for a sweep: how far ahead of the layer being finished each phase works, how
 * far beyond its tile, and for how many layers each intermediate variable is kept.
 */
final class Pipeline {
  /**
   * Passes that cover the same nodes.
   *
   * @param stage the stage whose sums these are, or −1 if they prepare for one
   * @param mending the passes that may follow them at cut links
   * @param lead the layers by which the phase runs ahead, and by which it widens the block
   * @param margin the cells by which it widens the tile on each side
   */
  record Phase(List<Pass> passes, int stage, List<Pass> mending, int lead, int margin) {
    private List<Expr.Tap> reads() {
      return Pipeline.reads(passes, mending);
    }

    Variable.Store target() {
      return passes.get(0).writes().iterator().next().store();
    }
  }

  private final List<Phase> phases = new ArrayList<>();

  private final Map<Variable, Rings.Window> windows = new LinkedHashMap<>();

  private final int largestTile;
  final Rings rings;

  /** It serves some blocks, which in 3D have one pitch. */
  Pipeline(LinkPasses links, List<Layout> layouts, int largestTile) {
    this.largestTile = largestTile;
    Layout layout = layouts.get(0);
    Program program = links.program();
    for (int n = program.stages().size() - 1; n >= 0; n--) {
      Stage stage = program.stages().get(n);
      phases.add(0, place(stage.sums(), n, links.all(n), layout));
      List<List<Pass>> preparations = stage.preparations();
      for (int tier = preparations.size() - 1; tier >= 0; tier--) {
        phases.add(0, place(preparations.get(tier), -1, List.of(), layout));
      }
    }

    // In 2D one size of ring serves every grid, and in 3D every level; so does one set of kernels.
    boolean common =
        layout.grid.dimensions() == 2 || program.physics().seams() != Physics.Seams.NONE;
    int tile = common ? largestTile : layouts.stream().mapToInt(this::tile).max().orElseThrow();
    rings = new Rings(windows, tile, layout.wholeLines(largestTile / 2), layout);
  }

  /** Returns how many cells of a block's layer make a tile. */
  int tile(Layout layout) {
    int tiles = (layout.span() + largestTile - 1) / largestTile;
    return layout.wholeLines((layout.span() + tiles - 1) / tiles);
  }

  /** Places a phase just far enough ahead of the later ones, which are already placed. */
  private Phase place(List<Pass> passes, int stage, List<Pass> mending, Layout layout) {
    Set<Variable> written = new LinkedHashSet<>();
    passes.forEach(pass -> written.addAll(pass.writes()));
    int lead = 0;
    int margin = 0;
    for (Expr.Tap tap : reads(passes, mending)) {
      if (tap.variable().store() == Variable.Store.OLD) {
        lead = Math.max(lead, -layout.layers(tap.offset())); // finished layers are overwritten
      }
    }
    Map<Variable, Integer> oldest = new HashMap<>();
    for (Phase reader : phases) {
      for (Expr.Tap tap : reader.reads()) {
        if (written.contains(tap.variable())) {
          int layers = layout.layers(tap.offset());
          lead = Math.max(lead, reader.lead + Math.abs(layers));
          margin = Math.max(margin, reader.margin + Math.abs(layout.within(tap.offset())));
          oldest.merge(tap.variable(), reader.lead + layers, Math::min);
        }
      }
    }
    for (Variable variable : written) {
      if (variable.store() != Variable.Store.NEXT) {
        windows.put(variable, new Rings.Window(oldest.getOrDefault(variable, lead), lead));
      }
    }
    return new Phase(passes, stage, mending, lead, margin);
  }

  private static List<Expr.Tap> reads(List<Pass> passes, List<Pass> mending) {
    return Stream.concat(passes.stream(), mending.stream())
        .flatMap(pass -> pass.reads().stream())
        .toList();
  }

  List<Phase> phases() {
    return phases;
  }
}
