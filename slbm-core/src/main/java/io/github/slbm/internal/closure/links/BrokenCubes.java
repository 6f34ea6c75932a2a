package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The {@link Fringes} that D3Q27 needs beyond those of D3Q19, along a wall that slips.
 *
 * <p>Its mass fluxes differ from those of D3Q19 by ±(e·u)/36 for each cube of eight nodes that a
 * link lies in: minus for the diagonal of a face, and plus for the others. Over a whole cube that
 * has no divergence. In one that a wall breaks, it is sent back along the whole edges.
 */
final class BrokenCubes extends BlockContext {
  /** A flux along a whole link, with a link from each of its ends into the wall. */
  record Edge(Link from, Link to, int direction, Vec weight) {}

  /** Corner c lies at the bits of c. The edge from c along an axis has the number 3c + axis. */
  private static final int CORNERS = 8;

  private final Links links;
  private final Predicate<Link> slips;
  private final List<Edge> found = new ArrayList<>();

  /** By the whole links of a cube: the weights of its edges, in units of a corner link's area. */
  private final Map<Long, Vec[]> weights = new HashMap<>();

  private BrokenCubes(Links links, Predicate<Link> slips) {
    super(links);
    this.links = links;
    this.slips = slips;
  }

  /** Finds the fluxes in the cubes whose links into the wall pass a test. */
  static List<Edge> find(Links links, Predicate<Link> slips) {
    BrokenCubes cubes = new BrokenCubes(links, slips);
    boolean hasCorners = links.directions.of(offset(CORNERS - 1)) != 0;
    for (int node = 0; hasCorners && node < links.wallNodes(); node++) {
      if (links.map.isFluid(links.cell(node)) && links.at(node).stream().anyMatch(slips)) {
        for (int corner = 0; corner < CORNERS; corner++) {
          cubes.add(node, corner);
        }
      }
    }
    return cubes.found;
  }

  private static Offset offset(int corner) {
    return new Offset(corner & 1, (corner >> 1) & 1, corner >> 2);
  }

  private static Offset between(int from, int to) {
    return offset(to).plus(offset(from).times(-1));
  }

  /**
   * Takes the part of a cube that a wall node reaches from a given corner, if that is the part's
   * first. So each side of a sheet has a part of its own.
   */
  private void add(int wallNode, int corner) {
    Offset origin = layout.node(links.cell(wallNode)).plus(offset(corner).times(-1));
    int[] nodes = new int[CORNERS];
    for (int c = 0; c < CORNERS; c++) {
      Offset node = origin.plus(offset(c));
      if (!layout.holds(node) || (map.hasState(node) && !map.isFluid(node))) {
        return;
      }
      nodes[c] = map.hasState(node) ? links.wallNode(layout.cell(node)) : -1;
    }
    int reached = reached(nodes, corner, 1 << corner);
    if (Integer.numberOfTrailingZeros(reached) < corner || Integer.bitCount(reached) == CORNERS) {
      return;
    }
    int beyond = Integer.numberOfTrailingZeros(Integer.highestOneBit(reached ^ (1 << CORNERS) - 1));
    Link[] intoWall = new Link[CORNERS];
    long whole = 0;
    for (int c = 0; c < CORNERS; c++) {
      if ((reached >> c & 1) == 1) {
        intoWall[c] = links.link(nodes[c], direction(c, beyond)).filter(slips).orElse(null);
        if (intoWall[c] == null || !intoWall[c].surface().equals(intoWall[corner].surface())) {
          return;
        }
        for (int other = 0; other < c; other++) {
          if (!links.isCut(nodes[c], direction(c, other))) {
            whole |= bit(c, other);
          }
        }
      }
    }
    Vec[] edges = weights.computeIfAbsent(whole, BrokenCubes::weights);
    double area = links.area(wallNode, direction(0, CORNERS - 1));
    for (int edge = 0; area > 0 && edge < edges.length; edge++) {
      if (edges[edge].length() > 1e-9) {
        int from = edge / 3;
        int to = from | (1 << (edge % 3));
        found.add(
            new Edge(intoWall[from], intoWall[to], direction(from, to), edges[edge].times(area)));
      }
    }
  }

  /** Returns the bits of some corners, and of those that whole links lead to from one of them. */
  private int reached(int[] nodes, int from, int corners) {
    for (int to = 0; to < CORNERS; to++) {
      if ((corners >> to & 1) == 0 && !links.isCut(nodes[from], direction(from, to))) {
        corners = reached(nodes, to, corners | 1 << to);
      }
    }
    return corners;
  }

  private int direction(int from, int to) {
    return directions.of(between(from, to));
  }

  private static long bit(int one, int other) {
    return 1L << (CORNERS * Math.min(one, other) + Math.max(one, other));
  }

  /** Shares what each whole link carries too much among the shortest ways along whole edges. */
  private static Vec[] weights(long whole) {
    Vec[] edges = new Vec[3 * CORNERS];
    Arrays.fill(edges, Vec.ZERO);
    for (int from = 0; from < CORNERS; from++) {
      for (int to = from + 1; to < CORNERS; to++) {
        int ways = (whole & bit(from, to)) == 0 ? 0 : ways(whole, from, to);
        if (ways > 0) {
          double sign = Integer.bitCount(from ^ to) == 2 ? 1 : -1;
          send(whole, from, to, Vec.of(between(from, to)).times(sign / ways), edges);
        }
      }
    }
    return edges;
  }

  /** Adds a flux to each edge, once for each of those ways that takes it. */
  private static void send(long whole, int from, int to, Vec flux, Vec[] edges) {
    for (int axis = 0; axis < 3; axis++) {
      int next = from ^ (1 << axis);
      if (leadsOn(whole, from, next, to)) {
        int edge = 3 * Math.min(from, next) + axis;
        edges[edge] = edges[edge].plus(Math.signum(next - from) * ways(whole, next, to), flux);
        send(whole, next, to, flux, edges);
      }
    }
  }

  private static int ways(long whole, int from, int to) {
    int ways = from == to ? 1 : 0;
    for (int axis = 0; axis < 3; axis++) {
      int next = from ^ (1 << axis);
      ways += leadsOn(whole, from, next, to) ? ways(whole, next, to) : 0;
    }
    return ways;
  }

  private static boolean leadsOn(long whole, int from, int next, int to) {
    return ((from ^ next) & (from ^ to)) != 0 && (whole & bit(from, next)) != 0;
  }
}
