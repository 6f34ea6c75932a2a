package io.github.slbm.examples.paper;

import io.github.slbm.DivergenceException;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.ShearLayer;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.output.Plot;
import java.util.ArrayList;
import java.util.List;

/** Section 4.2.2: which schemes carry the shear layer to t* = 2 on coarse meshes. */
final class CoarseMeshes {
  /** A scheme, and the coarsest mesh on which the paper finds it stable. */
  private record Entry(Scheme scheme, int coarsest) {}

  private CoarseMeshes() {}

  static Table run(Study study) {
    List<Entry> entries =
        List.of(
            new Entry(Schemes.rslbmE(), 16),
            new Entry(Schemes.bgk(), 64),
            new Entry(Schemes.mame2(), 256),
            new Entry(Schemes.mame4(), 256));
    Table table = new Table("paper");
    List<Plot> plots = new ArrayList<>();
    for (int cells = 256; cells >= 16; cells /= 2) {
      for (Entry entry : entries) {
        String name = entry.scheme.name() + ", N = " + cells;
        ShearLayer flow = ShearLayer.ofPaper(cells);
        String status = "stable";
        try (Simulation simulation = study.start(flow, entry.scheme)) {
          simulation.runUntil(Stop.atStep(flow.size().steps(1)));
          if (cells == 128) {
            plots.add(
                ShearLayers.contours(
                    name + ", t* = 1", ShearLayers.vorticity(flow, simulation.fields())));
          }
          simulation.runUntil(flow.stop());
        } catch (DivergenceException e) {
          status = Table.format("diverged at t* = %.2f", (double) e.step() / flow.size().steps(1));
        }
        table.text(name, status, cells >= entry.coarsest ? "stable" : "diverged");
      }
    }
    study.draw("under-resolved.svg", 2, plots);
    return table;
  }
}
