package io.github.slbm.internal.closure.links;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps the lattice's circulating flux of momentum from dragging on a staircase. That flux runs in
 * loops: along a slanted link, and back along the axes. Where a wall breaks a loop, it takes the
 * flux of one node's velocity at one end, and gives that of another's at the other. Here both ends
 * get the flux of their mean, so the wall keeps nothing.
 *
 * <pre>
 *   o---→---o
 *  ~~~↖~~~~~↓~~~
 *        ·  x
 * </pre>
 */
final class LawLoops extends BlockContext implements WallTerm {
  /**
   * A loop through a link: its slanted direction, its share of that one's flux along the link, and
   * its other steps, away from the link.
   */
  private record Loop(int slanted, double share, List<Integer> steps) {}

  /** The products jₐj_b of a flux, by their places in its matrix. */
  private static final int[] PRODUCTS = {0, 1, 2, 4, 5, 8};

  private static final int WIDTH = 3 * PRODUCTS.length;

  /** A moving body needs them at every step. */
  private static final Map<Lattice, List<List<Loop>>> LOOPS = new ConcurrentHashMap<>();

  private final Links links;
  private final LawSites sites;

  /**
   * By row: a site, its cell, the site at the other end of some of its loops, and that one's cell.
   */
  private final int[] rows;

  /** By row, axis and product. */
  private final double[] weights;

  /** Takes those of the moving bodies, or else those of all other walls. */
  LawLoops(Links links, boolean moving) {
    super(links);
    this.links = links;
    sites = links.laws;
    List<List<Loop>> loops = LOOPS.computeIfAbsent(lattice, key -> loops());
    IntStream.Builder foundRows = IntStream.builder();
    DoubleStream.Builder foundWeights = DoubleStream.builder();
    for (int site = 1; site < sites.end(); site++) {
      if (sites.get(site).surface().moves() != moving) {
        continue;
      }
      for (Map.Entry<Integer, double[]> end : ends(site, loops).entrySet()) {
        foundRows
            .add(site)
            .add(sites.get(site).cell())
            .add(end.getKey())
            .add(sites.get(end.getKey()).cell());
        Arrays.stream(end.getValue()).forEach(foundWeights);
      }
    }
    rows = foundRows.build().toArray();
    weights = foundWeights.build().toArray();
  }

  /** Returns them by the direction of the link. */
  private List<List<Loop>> loops() {
    List<List<Loop>> loops =
        Stream.<List<Loop>>generate(ArrayList::new).limit(directions.count()).toList();
    for (int slanted = 1; slanted < directions.count(); slanted += 2) {
      List<List<Integer>> ways =
          directions.isAxis(slanted) ? List.of() : ways(directions.offset(slanted).times(-1));
      for (List<Integer> way : ways) {
        List<Integer> round = Stream.concat(Stream.of(slanted), way.stream()).toList();
        for (int n = 0; n < round.size(); n++) {
          List<Integer> onward = new ArrayList<>();
          List<Integer> back = new ArrayList<>();
          for (int step = 1; step < round.size(); step++) {
            onward.add(round.get((n + step) % round.size()));
            back.add(Directions.opposite(round.get(Math.floorMod(n - step, round.size()))));
          }
          loops.get(round.get(n)).add(new Loop(slanted, 1.0 / ways.size(), back));
          loops
              .get(Directions.opposite(round.get(n)))
              .add(new Loop(slanted, -1.0 / ways.size(), onward));
        }
      }
    }
    return loops;
  }

  /** Returns all orders of the steps along the axes that make up an offset. */
  private List<List<Integer>> ways(Offset whole) {
    if (whole.equals(Offset.ZERO)) {
      return List.of(List.of());
    }
    return IntStream.range(0, dimensions)
        .filter(axis -> whole.get(axis) != 0)
        .boxed()
        .flatMap(
            axis ->
                ways(whole.with(axis, 0)).stream()
                    .map(
                        rest ->
                            Stream.concat(
                                    Stream.of(directions.of(Offset.along(axis, whole.get(axis)))),
                                    rest.stream())
                                .toList()))
        .toList();
  }

  /** Returns the weights of a site's flux, by the site at which its loops end. */
  private Map<Integer, double[]> ends(int site, List<List<Loop>> loops) {
    Map<Integer, double[]> ends = new TreeMap<>();
    for (Link link : links.at(sites.get(site).wallNode())) {
      for (Loop loop : link.lawSite() == site ? loops.get(link.direction()) : List.<Loop>of()) {
        int end = end(link, loop);
        if (end != LawSites.NONE
            && end != site
            && !liesAlongGrid(sites.get(site).normal(), sites.get(end).normal())) {
          double[] sums = ends.computeIfAbsent(end, key -> new double[WIDTH]);
          double[][] flux = bulk.laws.circulating(loop.slanted);
          for (int n = 0; n < dimensions * PRODUCTS.length; n++) {
            sums[n] += loop.share * flux[n / PRODUCTS.length][PRODUCTS[n % PRODUCTS.length]];
          }
        }
      }
    }
    return ends;
  }

  private int end(Link link, Loop loop) {
    int cell = link.cell();
    for (int step : loop.steps) {
      int wallNode = links.wallNode(cell);
      if (links.isCut(wallNode, step)) {
        return links.lawSite(wallNode, step);
      }
      cell += directions.step(step);
    }
    return links.lawSite(links.wallNode(cell), Directions.opposite(link.direction()));
  }

  /** On such a wall the flux of each node cancels by itself. */
  private static boolean liesAlongGrid(Vec normal, Vec other) {
    return IntStream.range(0, 3).anyMatch(axis -> normal.get(axis) * other.get(axis) > 1 - 1e-9);
  }

  @Override
  public void addSources(double time) {
    LinkNumbers.Table laws = links.numbers.laws;
    for (int row = 0; row < rows.length / 4; row++) {
      int site = rows[4 * row];
      int cell = rows[4 * row + 1];
      int other = rows[4 * row + 3];
      if (map.isCovered(cell) || map.isCovered(other)) {
        continue;
      }
      double mean =
          (laws.get(site, LawTerms.SHARE) + laws.get(rows[4 * row + 2], LawTerms.SHARE)) / 2;
      double x = state.get(cell, 1);
      double y = state.get(cell, 2);
      double z = dimensions == 3 ? state.get(cell, 3) : 0;
      double meanX = (x + state.get(other, 1)) / 2;
      double meanY = (y + state.get(other, 2)) / 2;
      double meanZ = dimensions == 3 ? (z + state.get(other, 3)) / 2 : 0;
      double xx = mean * (x * x - meanX * meanX);
      double xy = mean * (x * y - meanX * meanY);
      double xz = mean * (x * z - meanX * meanZ);
      double yy = mean * (y * y - meanY * meanY);
      double yz = mean * (y * z - meanY * meanZ);
      double zz = mean * (z * z - meanZ * meanZ);
      for (int axis = 0, at = WIDTH * row; axis < dimensions; axis++, at += PRODUCTS.length) {
        sites.pushes[3 * site + axis] +=
            weights[at] * xx
                + weights[at + 1] * xy
                + weights[at + 2] * xz
                + weights[at + 3] * yy
                + weights[at + 4] * yz
                + weights[at + 5] * zz;
      }
    }
  }
}
