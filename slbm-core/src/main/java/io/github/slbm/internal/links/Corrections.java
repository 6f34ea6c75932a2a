package io.github.slbm.internal.links;

import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Lists what must follow the sums of a stage at some cells, because links are cut. */
final class Corrections {
  private Corrections() {}

  /** Returns the batches in the order in which they run. What flat walls mend is left out. */
  static List<Batch> of(
      Links links, LinkPasses passes, int stage, BitSet wanted, FlatWalls.Mended mended) {
    List<Batch> batches = new ArrayList<>(walks(links, passes, stage, wanted, mended));
    batches.addAll(laws(links, passes, stage, wanted, mended));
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
        .map(batch -> batch.onlyIf(() -> links.slowsAny))
        .ifPresent(batches::add);
    passes
        .laws
        .push(stage)
        .map(pass -> atSites(new Batch(links, pass), wanted))
        .ifPresent(batches::add);
    batches.removeIf(Batch::isEmpty);
    return batches;
  }

  /**
   * A cut link turns the walks of its own node, and of the one before unless a wall lies between.
   */
  private static List<Batch> walks(
      Links links, LinkPasses passes, int stage, BitSet wanted, FlatWalls.Mended mended) {
    Batch[] byCase = new Batch[links.directions.count() * WallsOnLine.ALL.size()];
    BitSet asked = new BitSet();
    for (Link link : links.from(mended::nextLeft)) {
      for (int ahead = 0; ahead <= (link.isClosedBehind() ? 0 : 1); ahead++) {
        int cell = ahead == 0 ? link.cell() : link.cellBehind();
        if (!wanted.get(cell) || mended.has(link.number(), ahead)) {
          continue;
        }
        WallsOnLine walls = new WallsOnLine(ahead, link.isClosedBehind(), link.moves());
        int number = link.direction() * WallsOnLine.ALL.size() + walls.number();
        if (!asked.get(number)) {
          asked.set(number);
          Optional<Pass> pass = passes.correction(stage, link.direction(), walls);
          byCase[number] = pass.isPresent() ? new Batch(links, pass.get()) : null;
        }
        if (byCase[number] != null) {
          byCase[number].addLine(cell, 0, link.direction(), link.wallNode(), link.wallNode());
        }
      }
    }
    return Arrays.stream(byCase).filter(Objects::nonNull).toList();
  }

  private static List<Batch> laws(
      Links links, LinkPasses passes, int stage, BitSet wanted, FlatWalls.Mended mended) {
    Map<Integer, Optional<Batch>> byCase = new TreeMap<>();
    for (Link link : links.laws.isEmpty() ? List.<Link>of() : links) {
      if (!mended.has(link.number(), 0) && link.hasLaw() && wanted.get(link.cell())) {
        WallsOnLine walls = new WallsOnLine(0, link.isClosedBehind(), link.moves());
        byCase
            .computeIfAbsent(
                link.direction() * WallsOnLine.ALL.size() + walls.number(),
                key ->
                    passes
                        .laws
                        .ofLink(stage, link.direction(), walls)
                        .map(pass -> new Batch(links, pass)))
            .ifPresent(
                batch ->
                    batch.addLine(
                        link.cell(), 0, link.direction(), link.wallNode(), link.wallNode()));
      }
    }
    return byCase.values().stream().flatMap(Optional::stream).toList();
  }

  private static Batch atSites(Batch batch, BitSet wanted) {
    LawSites sites = batch.links.laws;
    IntStream.range(1, sites.end())
        .filter(site -> wanted.get(sites.get(site).cell()))
        .forEach(site -> batch.addSite(sites.get(site).cell(), site));
    return batch;
  }

  private static Batch inflows(Batch batch, BitSet wanted) {
    BitSet blowing = batch.links.velocities.blowing;
    for (Link link : blowing.isEmpty() ? List.<Link>of() : batch.links) {
      if (blowing.get(link.velocity()) && wanted.get(link.cell())) {
        batch.addInflow(link.cell(), link.velocity());
      }
    }
    return batch;
  }

  private static Batch atNodes(Batch batch, BitSet nodes, LinkNumbers.Table table, BitSet wanted) {
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (wanted.get(batch.links.cell(node))) {
        batch.addRow(batch.links.cell(node), table.index(node));
      }
    }
    return batch;
  }
}
