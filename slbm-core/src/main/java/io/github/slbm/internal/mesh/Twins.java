package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Triangles that a file holds more than once, in either winding. */
final class Twins {
  private Twins() {}

  /**
   * Leaves out the copies, and returns their number. Two that face each other stay where the rest
   * is closed without them: they are then the faces by which two solids touch.
   */
  static int drop(Triangles mesh, Edges edges) {
    Map<Offset, Integer> firsts = new HashMap<>();
    BitSet copies = new BitSet();
    BitSet twins = new BitSet();
    for (int triangle = 0; triangle < mesh.count; triangle++) {
      int partner = edges.partners[3 * triangle];
      if (partner < 0 || key(mesh, partner / 3).equals(key(mesh, triangle))) {
        Integer first = firsts.putIfAbsent(key(mesh, triangle), triangle);
        if (first != null) {
          copies.set(triangle);
          twins.set(triangle);
          twins.set(first);
        }
      }
    }
    if (!copies.isEmpty()) {
      copies.andNot(touching(mesh, twins));
      mesh.retain(triangle -> !copies.get(triangle));
    }
    return copies.cardinality();
  }

  private static Offset key(Triangles mesh, int triangle) {
    int a = mesh.corners[3 * triangle];
    int b = mesh.corners[3 * triangle + 1];
    int c = mesh.corners[3 * triangle + 2];
    return new Offset(Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)), a ^ b ^ c);
  }

  /**
   * Returns the twins of the patches whose edges each have none or an even number of other
   * triangles, and not all none.
   */
  private static BitSet touching(Triangles mesh, BitSet twins) {
    Groups patches = new Groups(mesh.vertices);
    Map<Long, Integer> others = new HashMap<>();
    twins.stream()
        .flatMap(triangle -> IntStream.range(3 * triangle, 3 * triangle + 3))
        .forEach(
            side -> {
              patches.join(mesh.corners[side], mesh.corners[side / 3 * 3]);
              others.put(edge(mesh, side), 0);
            });
    IntStream.range(0, 3 * mesh.count)
        .filter(side -> !twins.get(side / 3))
        .forEach(side -> others.computeIfPresent(edge(mesh, side), (key, count) -> count + 1));
    BitSet attached = new BitSet();
    BitSet needed = new BitSet();
    others.forEach(
        (edge, count) -> {
          if (count > 0) {
            (count % 2 == 0 ? attached : needed).set(patches.of(edge.intValue()));
          }
        });
    attached.andNot(needed);
    return Cells.where(twins, triangle -> attached.get(patches.of(mesh.corners[3 * triangle])));
  }

  private static long edge(Triangles mesh, int side) {
    int from = mesh.corners[side];
    int to = mesh.corners[side % 3 == 2 ? side - 2 : side + 1];
    return ((long) Math.max(from, to) << 32) | Math.min(from, to);
  }
}
