package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the ends of a passage: the lids of its rims, and the flat faces that have a sharp edge all
 * round. The sides of a duct with corners have that too, so of faces that meet, the one with the
 * most passage behind it counts.
 */
final class Ends {
  /** In radians: by how much the surface turns at a sharp edge, and on average round an end. */
  private static final double SHARP = Math.toRadians(10);

  private static final double ROUND_AN_END = Math.toRadians(50);
  private static final double SQUARE = Math.toRadians(80);

  /**
   * Smaller shares of the largest end are faults: in any case, and where the wall does not turn at
   * a rim or a facet of a rough wall sticks out.
   */
  private static final double SPECK = 1e-3;

  private static final double WINDOW = 0.1;

  /** A flat face. Its slenderness is the way to the wall behind it, over its hydraulic diameter. */
  private record Face(
      Aperture opening,
      boolean isLid,
      boolean isClear,
      double slenderness,
      int number,
      Set<Integer> neighbours) {}

  private final Triangles mesh;
  private final Edges edges;
  private final Groups smooth;
  private final BitSet inLids = new BitSet();
  private final Map<Integer, Double> buried;
  private final Mesh solid;

  Ends(Triangles mesh, List<int[]> lids, Map<Integer, Double> buried, Mesh solid) {
    this.mesh = mesh;
    this.buried = buried;
    this.solid = solid;
    edges = new Edges(mesh);
    smooth = new Groups(mesh.count);
    for (int[] lid : lids) {
      Arrays.stream(lid)
          .forEach(
              triangle -> {
                inLids.set(triangle);
                smooth.join(triangle, lid[0]);
              });
    }
    for (int side = 0; side < 3 * mesh.count; side++) {
      int other = edges.partners[side];
      if (other > side
          && !inLids.get(side / 3)
          && !inLids.get(other / 3)
          && Math.abs(turn(side)) < SHARP) {
        smooth.join(side / 3, other / 3);
      }
    }
  }

  /**
   * Returns the angle by which the surface turns across a side; above 0 where it is convex. An open
   * one counts as square.
   */
  private double turn(int side) {
    if (edges.partners[side] < 0) {
      return Math.PI / 2;
    }
    Vec own = mesh.normal(side / 3);
    Vec other = mesh.normal(edges.partners[side] / 3);
    double angle = Math.acos(Math.max(-1, Math.min(1, own.dot(other))));
    return own.cross(other).dot(along(side)) < 0 ? -angle : angle;
  }

  private Vec along(int side) {
    return mesh.point(edges.to(side)).plus(-1, mesh.point(edges.from(side)));
  }

  List<Aperture> find() {
    List<Face> faces =
        IntStream.range(0, mesh.count)
            .boxed()
            .collect(Collectors.groupingBy(smooth::of, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .flatMap(triangles -> face(triangles).stream())
            .sorted(
                Comparator.comparing((Face face) -> !face.isLid)
                    .thenComparing(face -> !face.isClear)
                    .thenComparingDouble(face -> -face.slenderness))
            .toList();
    Set<Integer> all =
        faces.stream().filter(Face::isClear).map(Face::number).collect(Collectors.toSet());
    Set<Integer> taken = new HashSet<>();
    List<Face> ends = new ArrayList<>();
    for (Face face : faces) {
      boolean inCorner = !Collections.disjoint(face.neighbours, all);
      if (face.isLid
          || (Collections.disjoint(face.neighbours, taken)
              && face.slenderness > (inCorner ? 1.01 : 0.1))) {
        ends.add(face);
        taken.add(face.number);
      }
    }
    double largest = ends.stream().mapToDouble(face -> face.opening.area()).max().orElse(0);

    return ends.stream()
        .filter(face -> face.opening.area() > (face.isClear ? SPECK : WINDOW) * largest)
        .map(Face::opening)
        .toList();
  }

  private Optional<Face> face(List<Integer> triangles) {
    int number = smooth.of(triangles.get(0));
    boolean isLid = inLids.get(triangles.get(0));
    double area = triangles.stream().mapToDouble(triangle -> mesh.area(triangle).length()).sum();
    Vec sum = triangles.stream().map(mesh::area).reduce(Vec.ZERO, (a, b) -> a.plus(1, b));
    if (area == 0
        || (!isLid && sum.length() < 0.98 * area)
        || triangles.stream().mapToDouble(triangle -> buried.getOrDefault(triangle, 0.0)).sum()
            > 0.01 * area) {
      return Optional.empty();
    }
    int[] rim =
        triangles.stream()
            .flatMapToInt(triangle -> IntStream.range(3 * triangle, 3 * triangle + 3))
            .filter(
                side -> edges.partners[side] < 0 || smooth.of(edges.partners[side] / 3) != number)
            .toArray();
    List<int[]> loops = edges.loops(Arrays.stream(rim));
    double length = Arrays.stream(rim).mapToDouble(side -> along(side).length()).sum();
    double turn =
        Arrays.stream(rim).mapToDouble(side -> turn(side) * along(side).length()).sum() / length;
    boolean isSharp =
        turn > ROUND_AN_END
            && Arrays.stream(rim)
                    .filter(side -> turn(side) < 0)
                    .mapToDouble(side -> along(side).length())
                    .sum()
                < 0.15 * length;
    if (loops.size() != 1 || !(isLid || isSharp)) {
      return Optional.empty();
    }
    Vec normal = sum.times(1 / sum.length());
    Vec centre =
        triangles.stream()
            .map(triangle -> mesh.centre(triangle).times(mesh.area(triangle).length() / area))
            .reduce(Vec.ZERO, (a, b) -> a.plus(1, b));
    double sag =
        triangles.stream()
            .flatMap(
                triangle -> IntStream.range(0, 3).mapToObj(corner -> mesh.corner(triangle, corner)))
            .mapToDouble(corner -> centre.plus(-1, corner).dot(normal))
            .max()
            .orElseThrow();
    Aperture opening =
        new Aperture(
            "",
            centre,
            normal,
            sum.length(),
            Arrays.stream(loops.get(0)).mapToObj(mesh::point).toList(),
            1.001 * sag);
    Set<Integer> neighbours =
        Arrays.stream(rim)
            .map(side -> edges.partners[side])
            .filter(other -> other >= 0)
            .mapToObj(other -> smooth.of(other / 3))
            .collect(Collectors.toSet());
    double diameter = 4 * area / length;
    return Optional.of(
        new Face(
            opening,
            isLid,
            isSharp && (rim.length > 5 || turn > SQUARE),
            solid.way(centre, normal.times(-1), sag + 0.01 * diameter) / diameter,
            number,
            neighbours));
  }
}
