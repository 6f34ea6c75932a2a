package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Triangles that are joined by their edges. */
final class Part {
  /** A surface whose areas sum, as vectors, to a greater share of it holds no volume. */
  static final double FLAT = 0.6;

  final int[] triangles;
  final Bounds box = new Bounds();
  double volume;
  double area;
  Vec opening = Vec.ZERO;

  private final Triangles mesh;

  /** Notes which triangles are not as the file has them. */
  private final BitSet flipped;

  private Part(Triangles mesh, int[] triangles, BitSet flipped, Vec origin) {
    this.mesh = mesh;
    this.triangles = triangles;
    this.flipped = flipped;
    double agreeing = 0;
    for (int triangle : triangles) {
      Vec own = mesh.area(triangle);
      agreeing += (flipped.get(triangle) ? -1 : 1) * own.length();
      area += own.length();
      opening = opening.plus(1, own);
      volume += own.dot(mesh.corner(triangle, 0).plus(-1, origin)) / 3;
      for (int corner = 0; corner < 3; corner++) {
        box.add(mesh.corner(triangle, corner));
      }
    }
    if (agreeing < 0) {
      flip();
    }
  }

  /** Finds the parts of a mesh, and makes the triangles of each agree with most of its area. */
  static List<Part> of(Triangles mesh, Edges edges, BitSet flipped, Vec origin) {
    List<Part> parts = new ArrayList<>();
    BitSet seen = new BitSet();
    BitSet opposed = new BitSet();
    int[] queue = new int[mesh.count];
    for (int seed = 0; seed < mesh.count; seed = seen.nextClearBit(seed)) {
      int end = 1;
      queue[0] = seed;
      seen.set(seed);
      for (int next = 0; next < end; next++) {
        for (int side = 3 * queue[next]; side < 3 * queue[next] + 3; side++) {
          int other = edges.partners[side];
          if (other >= 0 && !seen.get(other / 3)) {
            seen.set(other / 3);
            opposed.set(other / 3, opposed.get(side / 3) ^ (edges.from(side) == edges.from(other)));
            queue[end++] = other / 3;
          }
        }
      }
      int[] triangles = Arrays.copyOf(queue, end);
      Arrays.stream(triangles)
          .filter(opposed::get)
          .forEach(triangle -> flip(mesh, triangle, flipped));
      parts.add(new Part(mesh, triangles, flipped, origin));
    }
    return parts;
  }

  private static void flip(Triangles mesh, int triangle, BitSet flipped) {
    mesh.flip(triangle);
    flipped.flip(triangle);
  }

  void flip() {
    Arrays.stream(triangles).forEach(triangle -> flip(mesh, triangle, flipped));
    volume = -volume;
    opening = opening.times(-1);
  }

  /** Tells whether some parts together hold no volume. */
  static boolean areFlat(List<Part> parts) {
    return parts.stream()
            .map(part -> part.opening)
            .reduce(Vec.ZERO, (a, b) -> a.plus(1, b))
            .length()
        > FLAT * parts.stream().mapToDouble(part -> part.area).sum();
  }
}
