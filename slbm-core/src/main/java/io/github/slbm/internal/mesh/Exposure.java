package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Cuts away what lies buried where the parts of a solid overlap or touch. Such faces would read as
 * surfaces within it.
 */
final class Exposure {
  /** The triangles that are left. */
  final Triangles exposed = new Triangles();

  /** By triangle: the area that is buried, where there is any. */
  final Map<Integer, Double> buried = new HashMap<>();

  private final Triangles mesh;
  private final Predicate<Vec> isInside;
  private final double aside;

  /** The distance lies just off a surface. */
  Exposure(Triangles mesh, List<Part> parts, Tree tree, Predicate<Vec> isInside, double aside) {
    this.mesh = mesh;
    this.isInside = isInside;
    this.aside = aside;
    // A soup of single triangles has no parts to speak of.
    if (parts.size() < 2 || parts.size() > mesh.count / 2) {
      return;
    }
    int[] partOf = new int[mesh.count];
    IntStream.range(0, parts.size())
        .forEach(
            part ->
                Arrays.stream(parts.get(part).triangles)
                    .forEach(triangle -> partOf[triangle] = part));
    for (int triangle = 0; triangle < mesh.count; triangle++) {
      int part = partOf[triangle];
      List<Vec> whole = corners(triangle);
      Vec normal = mesh.normal(triangle);
      List<List<Vec>> pieces = new ArrayList<>(List.of(whole));
      tree.forEachIn(
          Bounds.of(whole, aside),
          other -> {
            if (partOf[other] != part && spans(corners(other), whole.get(0), normal, -aside)) {
              cut(pieces, other);
            }
          });
      keep(triangle, pieces);
    }
    if (!buried.isEmpty()) {
      IntStream.range(0, mesh.count)
          .filter(triangle -> !buried.containsKey(triangle))
          .forEach(triangle -> exposed.add(mesh, triangle));
    }
  }

  private List<Vec> corners(int triangle) {
    return List.of(mesh.corner(triangle, 0), mesh.corner(triangle, 1), mesh.corner(triangle, 2));
  }

  /** Tells whether a polygon reaches more than a height to both sides of a plane. */
  private static boolean spans(List<Vec> polygon, Vec origin, Vec normal, double height) {
    boolean above = false;
    boolean below = false;
    for (Vec corner : polygon) {
      above |= corner.plus(-1, origin).dot(normal) > height;
      below |= corner.plus(-1, origin).dot(normal) < -height;
    }
    return above && below;
  }

  /** Halves, by the plane of another triangle, the pieces that this may pass through. */
  private void cut(List<List<Vec>> pieces, int other) {
    Vec origin = mesh.corner(other, 0);
    Vec normal = mesh.normal(other);
    Bounds box = Bounds.of(corners(other), aside);
    for (int n = pieces.size() - 1; n >= 0; n--) {
      List<Vec> piece = pieces.get(n);
      if (spans(piece, origin, normal, aside / 10) && box.meets(Bounds.of(piece, 0))) {
        pieces.set(n, half(piece, origin, normal));
        pieces.add(half(piece, origin, normal.times(-1)));
      }
    }
  }

  private static List<Vec> half(List<Vec> piece, Vec origin, Vec normal) {
    List<Vec> half = new ArrayList<>();
    Vec last = piece.get(piece.size() - 1);
    for (Vec corner : piece) {
      double from = last.plus(-1, origin).dot(normal);
      double to = corner.plus(-1, origin).dot(normal);
      if (from * to < 0) {
        half.add(last.plus(from / (from - to), corner.plus(-1, last)));
      }
      if (to >= 0) {
        half.add(corner);
      }
      last = corner;
    }
    return half;
  }

  private void keep(int triangle, List<List<Vec>> pieces) {
    Vec normal = mesh.normal(triangle);
    List<List<Vec>> kept = new ArrayList<>();
    for (List<Vec> piece : pieces) {
      Vec centre =
          piece.stream().reduce(Vec.ZERO, (sum, corner) -> sum.plus(1.0 / piece.size(), corner));
      if (isInside.test(centre.plus(aside, normal)) && isInside.test(centre.plus(-aside, normal))) {
        buried.merge(triangle, EarClipping.area(piece).length(), Double::sum);
      } else {
        kept.add(piece);
      }
    }
    if (kept.size() < pieces.size()) {
      kept.forEach(
          piece ->
              IntStream.range(2, piece.size())
                  .forEach(n -> exposed.add(piece.get(0), piece.get(n - 1), piece.get(n))));
    }
  }
}
