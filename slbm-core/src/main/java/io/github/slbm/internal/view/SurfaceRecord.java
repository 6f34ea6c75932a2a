package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.BodyAreas;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Similarity;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.SurfaceMeter;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Facets;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Placement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The facets of one body, and the sums over time of what they read, in the lattice units of its
 * level. Every rank has them all.
 */
final class SurfaceRecord {
  /**
   * A checkpoint's list has the samples, the lattice's unit of velocity and of pressure in SI or 0,
   * the placement at which the facets were made, and their number. Then come their crossings and
   * their sums.
   */
  private static final int HEAD = 10;

  /** The coarsest on which the flow touches the body. That holds all of it. */
  final Level level;

  final Body body;
  final Facets facets;
  final int width;
  final double[] sums;
  long samples;

  private final RunData run;
  private final Domain domain;
  private final Map<Block, SurfaceMeter> meters = new LinkedHashMap<>();

  /**
   * By block: the numbers of the facets that it reads. A moving body's are found anew each time.
   */
  private Map<Block, int[]> facetsOf = Map.of();

  private final Placement start;

  /** A moving body goes on with the facets of a checkpoint. */
  SurfaceRecord(RunData run, Body asked, Optional<double[]> kept) {
    level =
        BodyAreas.levelsAt(asked, run.domain.levels()).stream().findFirst().orElse(run.domain.base);
    body = level.own(asked);
    if (!body.treatment().cutsLinks()) {
      throw new IllegalArgumentException(
          String.format(
              "%s has the treatment %s, which sets nodes, so it has no facets; give it a built-in"
                  + " wall or Walls.onLinks",
              body.given(), body.treatment()));
    }
    this.run = run;

    domain = run.domain;
    width = SurfaceMeter.width(level.setup.scalars().count());
    level
        .division
        .blocks()
        .forEach(block -> meters.put(block, new SurfaceMeter(block.meters, body)));
    Grid grid = level.setup.grid();
    List<Facets.Crossing> own =
        crossings(
                domain.ranks.joined(
                    meters.values().stream()
                        .flatMap(SurfaceMeter::crossings)
                        .flatMapToDouble(Facets.Crossing::numbers)
                        .toArray()))
            .sorted(
                Comparator.comparingLong(crossing -> grid.box().index(grid.wrap(crossing.node()))))
            .toList();
    Optional<double[]> usable =
        kept.filter(
                list ->
                    list.length >= HEAD
                        && list.length == HEAD + list[HEAD - 1] * (Facets.Crossing.NUMBERS + width))
            .filter(
                list ->
                    body.moves()
                        || crossings(list, HEAD)
                            .map(Facets.Crossing::node)
                            .toList()
                            .equals(own.stream().map(Facets.Crossing::node).toList()));
    if (kept.isPresent() && usable.isEmpty()) {
      run.warn(
          "the checkpoint's means on "
              + body.given()
              + " are for another surface or other scalars, so they start anew; restart with the"
              + " set-up that wrote it to keep them");
    }
    Optional<double[]> earlier = usable.filter(list -> body.moves());
    start =
        earlier
            .map(
                list ->
                    new Placement(
                        new Vec(list[3], list[4], list[5]), new Vec(list[6], list[7], list[8])))
            .orElseGet(this::placement);
    facets =
        new Facets(
            earlier.map(list -> crossings(list, HEAD).toList()).orElse(own),
            level.setup.geometry().sides,
            /* clipped= */ !body.moves());
    sums = new double[width * facets.crossings.size()];
    usable.ifPresent(this::restore);
  }

  private static Stream<Facets.Crossing> crossings(double[] numbers) {
    return IntStream.range(0, numbers.length / Facets.Crossing.NUMBERS)
        .mapToObj(n -> Facets.Crossing.of(numbers, n * Facets.Crossing.NUMBERS));
  }

  private static Stream<Facets.Crossing> crossings(double[] list, int from) {
    return crossings(
        Arrays.copyOfRange(list, from, from + ((int) list[HEAD - 1]) * Facets.Crossing.NUMBERS));
  }

  private double unit(Quantity quantity) {
    return run.units.map(units -> units.toSi(quantity, 1)).orElse(0.0);
  }

  private void restore(double[] list) {
    samples = (long) list[0];
    boolean converts = list[1] != 0 && run.units.isPresent();
    for (int n = 0; n < sums.length; n++) {
      Quantity quantity = quantity(n % width);
      double factor =
          !converts || quantity.equals(Quantity.NUMBER)
              ? 1
              : list[quantity.equals(Quantity.VELOCITY) ? 1 : 2] / unit(quantity);
      sums[n] = factor * list[list.length - sums.length + n];
    }
  }

  double[] toList() {
    return Stream.of(
            DoubleStream.of((double) samples, unit(Quantity.VELOCITY), unit(Quantity.PRESSURE)),
            Arrays.stream(start.position().toArray()),
            Arrays.stream(start.rotation().toArray()),
            DoubleStream.of(facets.crossings.size()),
            facets.crossings.stream().flatMapToDouble(Facets.Crossing::numbers),
            Arrays.stream(sums))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** Returns that of one of a facet's numbers. */
  static Quantity quantity(int number) {
    if (number < SurfaceMeter.SCALARS) {
      return number == SurfaceMeter.WET ? Quantity.NUMBER : Quantity.PRESSURE;
    }
    return (number - SurfaceMeter.SCALARS) % 2 == 0 ? Quantity.NUMBER : Quantity.VELOCITY;
  }

  private Placement placement() {
    return body.mover().map(Mover::placement).orElse(new Placement(Vec.ZERO, Vec.ZERO));
  }

  /** Returns what takes the facets to where the body is now. */
  Similarity motion() {
    Vec rotation = start.spinTo(placement());
    return new Similarity(
        1, rotation, placement().position().plus(-1, start.position().turned(rotation)));
  }

  /** Returns the numbers of all facets, for the coming step. */
  double[] read() {
    run.requireHealthy();
    domain.prepare();
    double[] numbers = new double[sums.length];
    double massFactor = domain.massFactor();
    Similarity motion = motion();
    if (facetsOf.isEmpty() || body.moves()) {
      facetsOf = facetsByBlock(motion);
    }
    level.division.shares.forEach(
        level.division.sharesShapes(),
        (block, thread) ->
            meters
                .get(block)
                .read(
                    facets,
                    facetsOf.getOrDefault(block, new int[0]),
                    motion,
                    level.time(),
                    massFactor,
                    numbers));
    domain.ranks.sum(numbers);
    return run.finite(numbers, Field.WALL_SHEAR_STRESS);
  }

  private Map<Block, int[]> facetsByBlock(Similarity motion) {
    Map<Block, IntStream.Builder> found = new HashMap<>();
    for (int facet = 0; facet < facets.crossings.size(); facet++) {
      int number = facet;
      Offset node =
          body.moves()
              ? level.setup.grid().wrap(SurfaceMeter.nodeBefore(facets, facet, motion))
              : facets.crossings.get(facet).node();
      level
          .division
          .owner(node)
          .ifPresent(block -> found.computeIfAbsent(block, key -> IntStream.builder()).add(number));
    }
    return found.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().build().toArray()));
  }

  void sample() {
    double[] numbers = read();
    run.forRanges(
        sums.length,
        (from, to, thread) -> IntStream.range(from, to).forEach(n -> sums[n] += numbers[n]));
    samples++;
  }
}
