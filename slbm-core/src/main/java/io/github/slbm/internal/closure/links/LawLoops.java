package io.github.slbm.internal.closure.links;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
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

  /** By site: where its rows begin. */
  private final int[] starts;

  /** By row: the site at the other end of some of those loops, and where their weights begin. */
  private final int[] rows;

  /** By axis and product. A staircase has few kinds of step, so most rows share theirs. */
  private final double[] weights;

  /** By site: the law's share, or NaN under a moving body, and the momentum of its node. */
  private final double[] flow;

  /** Takes those of the moving bodies, or else those of all other walls. */
  LawLoops(Links links, boolean moving) {
    super(links);
    this.links = links;
    sites = links.laws;
    List<List<Loop>> loops = LOOPS.computeIfAbsent(lattice, key -> loops());
    starts = new int[sites.end() + 1];
    IntStream.Builder found = IntStream.builder();
    Map<DoubleBuffer, Integer> kinds = new LinkedHashMap<>();
    for (int site = 1; site < sites.end(); site++) {
      Map<Integer, double[]> ends =
          sites.get(site).surface().moves() == moving ? ends(site, loops) : Map.of();
      ends.forEach(
          (end, sums) ->
              found
                  .add(end)
                  .add(
                      kinds.computeIfAbsent(DoubleBuffer.wrap(sums), key -> WIDTH * kinds.size())));
      starts[site + 1] = starts[site] + 2 * ends.size();
    }
    rows = found.build().toArray();
    weights = kinds.keySet().stream().flatMapToDouble(key -> Arrays.stream(key.array())).toArray();
    flow = new double[rows.length == 0 ? 0 : 4 * sites.end()];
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
    return Math.max(
            normal.x() * other.x(), Math.max(normal.y() * other.y(), normal.z() * other.z()))
        > 1 - 1e-9;
  }

  @Override
  public void addSources(double time) {
    for (int site = 1; site < flow.length / 4; site++) {
      int cell = sites.cells[site];
      flow[4 * site] =
          map.isCovered(cell) ? Double.NaN : links.numbers.laws.get(site, LawTerms.SHARE);
      flow[4 * site + 1] = state.get(cell, 1);
      flow[4 * site + 2] = state.get(cell, 2);
      flow[4 * site + 3] = dimensions == 3 ? state.get(cell, 3) : 0;
    }
    for (int site = 1; site < flow.length / 4; site++) {
      push(site);
    }
  }

  private void push(int site) {
    double x = flow[4 * site + 1];
    double y = flow[4 * site + 2];
    double z = flow[4 * site + 3];
    double alongX = 0;
    double alongY = 0;
    double alongZ = 0;
    for (int row = starts[site]; row < starts[site + 1]; row += 2) {
      int other = 4 * rows[row];
      double share = (flow[4 * site] + flow[other]) / 2;
      if (share > 0) {
        double meanX = (x + flow[other + 1]) / 2;
        double meanY = (y + flow[other + 2]) / 2;
        double meanZ = (z + flow[other + 3]) / 2;
        double xx = x * x - meanX * meanX;
        double xy = x * y - meanX * meanY;
        double xz = x * z - meanX * meanZ;
        double yy = y * y - meanY * meanY;
        double yz = y * z - meanY * meanZ;
        double zz = z * z - meanZ * meanZ;
        int at = rows[row + 1];
        alongX += share * weighted(at, xx, xy, xz, yy, yz, zz);
        alongY += share * weighted(at + PRODUCTS.length, xx, xy, xz, yy, yz, zz);
        alongZ += share * weighted(at + 2 * PRODUCTS.length, xx, xy, xz, yy, yz, zz);
      }
    }
    sites.pushes[3 * site] += alongX;
    sites.pushes[3 * site + 1] += alongY;
    sites.pushes[3 * site + 2] += alongZ;
  }

  private double weighted(
      int at, double xx, double xy, double xz, double yy, double yz, double zz) {
    return weights[at] * xx
        + weights[at + 1] * xy
        + weights[at + 2] * xz
        + weights[at + 3] * yy
        + weights[at + 4] * yz
        + weights[at + 5] * zz;
  }
}
