package io.github.slbm.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which triangles meet at each edge. The side 3t + n of triangle t runs from its corner n on. */
final class Edges {
  /** By side: the other one of an edge that has just two, or −1. */
  final int[] partners;

  /** One side of each edge along which more triangles run one way than the other. */
  final BitSet open = new BitSet();

  private final int[] corners;

  Edges(Triangles mesh) {
    corners = mesh.corners;
    partners = new int[3 * mesh.count];
    Arrays.fill(partners, -1);
    // Sides go into buckets by their lower vertex, and are sorted there by the higher.
    int[] ends = new int[mesh.vertices + 1];
    for (int side = 0; side < partners.length; side++) {
      ends[1 + Math.min(from(side), to(side))]++;
    }
    for (int vertex = 0; vertex < mesh.vertices; vertex++) {
      ends[vertex + 1] += ends[vertex];
    }
    long[] sides = new long[partners.length];
    for (int side = 0; side < partners.length; side++) {
      sides[ends[Math.min(from(side), to(side))]++] =
          ((long) Math.max(from(side), to(side)) << 32) | side;
    }
    for (int vertex = 0; vertex < mesh.vertices; vertex++) {
      int first = vertex == 0 ? 0 : ends[vertex - 1];
      Arrays.sort(sides, first, ends[vertex]);
      while (first < ends[vertex]) {
        first = join(sides, first, ends[vertex]);
      }
    }
  }

  /** Takes the sides of one edge, and returns the place after them. */
  private int join(long[] sides, int first, int limit) {
    int end = first;
    int balance = 0;
    for (; end < limit && sides[end] >> 32 == sides[first] >> 32; end++) {
      balance += Integer.signum(to((int) sides[end]) - from((int) sides[end]));
    }
    if (end - first == 2) {
      partners[(int) sides[first]] = (int) sides[first + 1];
      partners[(int) sides[first + 1]] = (int) sides[first];
    }
    open.set((int) sides[first], balance != 0);
    return end;
  }

  int from(int side) {
    return corners[side];
  }

  int to(int side) {
    return corners[side % 3 == 2 ? side - 2 : side + 1];
  }

  /**
   * Returns the loops that some sides form, as their first vertices. Sides that lead nowhere are
   * left out.
   */
  List<int[]> loops(IntStream sides) {
    Map<Integer, Deque<Integer>> leaving = new LinkedHashMap<>();
    sides.forEach(
        side -> leaving.computeIfAbsent(from(side), key -> new ArrayDeque<>(1)).add(to(side)));
    List<int[]> loops = new ArrayList<>();
    leaving.forEach(
        (start, first) -> {
          while (!first.isEmpty()) {
            IntStream.Builder loop = IntStream.builder().add(start);
            int vertex = first.pop();
            for (;
                vertex != start && leaving.containsKey(vertex) && !leaving.get(vertex).isEmpty();
                vertex = leaving.get(vertex).pop()) {
              loop.add(vertex);
            }
            if (vertex == start) {
              loops.add(loop.build().toArray());
            }
          }
        });
    return loops;
  }
}
