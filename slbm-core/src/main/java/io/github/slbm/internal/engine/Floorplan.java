package io.github.slbm.internal.engine;

import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.partition.Partition;
import io.github.slbm.internal.partition.SolidSurvey;
import io.github.slbm.internal.partition.WorkMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The partitions of all levels, which are made and weighed against the heap before any memory is
 * taken.
 */
final class Floorplan {
  final List<Partition> partitions = new ArrayList<>();
  private final List<Setup> setups;

  Floorplan(List<Setup> setups, Ranks ranks) {
    this.setups = setups;
    Setup base = setups.get(0);
    WorkMap map =
        SolidSurvey.of(
            base.geometry(), base.nesting().refined(), base.grain(), ranks, base.threads());
    requireRoom(
        (bytes(base, map.wetNodes(base.grid().box()))
                + setups.stream()
                    .skip(1)
                    .mapToDouble(setup -> bytes(setup, (double) setup.nodes()))
                    .sum())
            / ranks.count());
    partitions.add(
        Partition.of(
            job(base, map, ranks),
            setups.stream().flatMap(setup -> setup.nesting().inner().stream()).toList(),
            ranks));
    for (Setup setup : setups.subList(1, setups.size())) {
      partitions.add(
          partitions
              .get(partitions.size() - 1)
              .finer(
                  job(setup, WorkMap.uniform(setup.grid()), ranks),
                  setup.nesting().outer().orElseThrow(),
                  ranks.rank()));
    }
    requireRoom(bytes());
  }

  private static Partition.Job job(Setup setup, WorkMap map, Ranks ranks) {
    return new Partition.Job(
        setup.grid(),
        map,
        setup.halo(ranks),
        setup.precision(),
        setup.fields(),
        setup.threads(),
        setup.grain());
  }

  /** Returns the most that any level uses. */
  int threads() {
    return partitions.stream().mapToInt(partition -> partition.shares().size()).max().orElseThrow();
  }

  private double bytes() {
    return IntStream.range(0, setups.size())
        .mapToDouble(
            n ->
                bytes(
                    setups.get(n),
                    partitions.get(n).layouts().stream()
                        .mapToDouble(layout -> layout.fieldStride)
                        .sum()))
        .sum();
  }

  private static double bytes(Setup setup, double cells) {
    return cells * setup.numbersPerNode() * setup.precision().bytes();
  }

  private void requireRoom(double bytes) {
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw tooLarge(bytes);
    }
  }

  IllegalArgumentException tooLarge() {
    return tooLarge(bytes());
  }

  private IllegalArgumentException tooLarge(double bytes) {
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "the grid %s%s needs %.0f bytes, which the heap of %s bytes cannot spare; raise -Xmx,"
                + " or use fewer nodes or more ranks",
            setups.get(0).grid(),
            setups.size() > 1 ? " with its finer levels" : "",
            bytes,
            Runtime.getRuntime().maxMemory()));
  }
}
