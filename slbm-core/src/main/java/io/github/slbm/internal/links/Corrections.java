package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** Lists what must follow the sums of a stage at some cells, because links are cut. */
final class Corrections {
  private Corrections() {}

  /** Returns the batches in the order in which they run. What flat walls mend is left out. */
  static List<Batch> of(
      Links links, LinkPasses passes, int stage, BitSet wanted, FlatWalls.Mended mended) {
    List<Batch> batches = new ArrayList<>(walks(links, passes, stage, wanted, mended));
    passes
        .source(stage)
        .map(
            pass ->
                atNodes(new Batch(links, pass), links.withSource, links.numbers.sources, wanted))
        .ifPresent(batches::add);
    passes
        .inflow(stage)
        .map(pass -> inflows(new Batch(links, pass), wanted))
        .ifPresent(batches::add);
    passes
        .slowing(stage)
        .map(pass -> atNodes(new Batch(links, pass), links.slowed, links.numbers.shares, wanted))
        .ifPresent(batches::add);
    batches.removeIf(Batch::isEmpty);
    return batches;
  }

  /**
   * A cut link turns the walks of its own node, and of the one before unless a wall lies between.
   */
  private static List<Batch> walks(
      Links links, LinkPasses passes, int stage, BitSet wanted, FlatWalls.Mended mended) {
    int cases = WallsOnLine.ALL.size();
    Batch[] byCase = new Batch[links.directions.count() * cases];
    BitSet asked = new BitSet();
    links.forEach(
        (node, direction, link) -> {
          boolean closed = links.isCut(node, Directions.opposite(direction));
          for (int ahead = 0; ahead <= (closed ? 0 : 1); ahead++) {
            int cell = links.cell(node) - ahead * links.directions.step(direction);
            if (!wanted.get(cell) || mended.has(link, ahead)) {
              continue;
            }
            int number = direction * cases + WallsOnLine.number(ahead, closed, links.moves(link));
            if (!asked.get(number)) {
              asked.set(number);
              byCase[number] =
                  passes
                      .correction(stage, direction, WallsOnLine.ALL.get(number % cases))
                      .map(pass -> new Batch(links, pass))
                      .orElse(null);
            }
            if (byCase[number] != null) {
              byCase[number].addLine(cell, 0, direction, node, node);
            }
          }
        });
    return Arrays.stream(byCase).filter(Objects::nonNull).toList();
  }

  private static Batch inflows(Batch batch, BitSet wanted) {
    Links links = batch.links;
    if (!links.velocities.blowing.isEmpty()) {
      links.forEach(
          (node, direction, link) -> {
            if (links.velocities.blowing.get(links.velocities.of(link))
                && wanted.get(links.cell(node))) {
              batch.addInflow(links.cell(node), links.velocities.of(link));
            }
          });
    }
    return batch;
  }

  private static Batch atNodes(Batch batch, BitSet nodes, LinkNumbers.Table table, BitSet wanted) {
    nodes.stream()
        .filter(node -> wanted.get(batch.links.cell(node)))
        .forEach(node -> batch.addRow(batch.links.cell(node), table.index(node)));
    return batch;
  }
}
