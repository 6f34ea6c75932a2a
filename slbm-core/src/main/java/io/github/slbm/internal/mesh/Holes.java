package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The boxes around a mesh's holes. Away from them it can be taken for closed. */
final class Holes {
  /** With more than these, asking each would cost more than it saves. */
  private static final int MOST = 200;

  /** From this many diagonals away, a hole fills less than 1 % of the view. */
  private static final double DISTANT = 3;

  final int openEdges;
  private final Bounds[] boxes;

  Holes(Triangles mesh, Edges edges) {
    openEdges = edges.open.cardinality();
    Groups joined = new Groups(mesh.vertices);
    edges.open.stream().forEach(side -> joined.join(edges.from(side), edges.to(side)));
    Map<Integer, Bounds> byRoot = new HashMap<>();
    edges.open.stream()
        .flatMap(side -> IntStream.of(edges.from(side), edges.to(side)))
        .forEach(
            vertex ->
                byRoot
                    .computeIfAbsent(joined.of(vertex), key -> new Bounds())
                    .add(mesh.point(vertex)));
    boxes = byRoot.values().toArray(Bounds[]::new);
  }

  /** Tells whether a hole is near a point, or the line along x through it may pass through one. */
  boolean matterAt(Vec point) {
    if (boxes.length > MOST) {
      return true;
    }
    for (Bounds box : boxes) {
      boolean inLine =
          point.y() >= box.low.y()
              && point.y() <= box.high.y()
              && point.z() >= box.low.z()
              && point.z() <= box.high.z();
      Vec away = point.plus(-1, box.centre());
      if (inLine || away.dot(away) < DISTANT * DISTANT * box.diagonal().dot(box.diagonal())) {
        return true;
      }
    }
    return false;
  }
}
