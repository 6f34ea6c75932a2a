package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Tells the parts that are sheets from those that bound a solid. Between the two sides of a solid's
 * face, the whole surface wraps a point by a half. At a sheet it does so by a whole number.
 */
final class Sheets {
  /** Sheets are few and large, and each one that is found costs a search for all later parts. */
  private static final int MOST = 1000;

  private static final int MOST_TAKEN_OUT = 20;
  private static final int SAMPLES = 15;

  private Sheets() {}

  /** Returns the triangles of the sheets. The distance lies just off a surface. */
  static BitSet of(Triangles mesh, Edges edges, List<Part> parts, double aside) {
    List<Part> flat =
        parts.stream()
            .filter(part -> Part.areFlat(List.of(part)))
            .sorted(Comparator.comparingDouble(part -> -part.area))
            .limit(MOST)
            .toList();
    Set<Part> sheets = new HashSet<>();
    if (parts.size() > 1 && !flat.isEmpty() && !edges.open.isEmpty()) {
      Winding all = new Winding(new Tree(mesh));
      List<Winding> found = new ArrayList<>();
      ToDoubleFunction<Vec> wraps =
          at -> all.at(at) - found.stream().mapToDouble(sheet -> sheet.at(at)).sum();
      for (Part part : flat) {
        if (isSheet(mesh, part, wraps, aside)) {
          sheets.add(part);
          if (found.size() < MOST_TAKEN_OUT) {
            found.add(new Winding(new Tree(mesh.only(Arrays.stream(part.triangles)))));
          }
        }
      }
    }
    boolean whole = Part.areFlat(parts.stream().filter(part -> !sheets.contains(part)).toList());
    return Cells.of(
        parts.stream()
            .filter(part -> whole || sheets.contains(part))
            .flatMapToInt(part -> Arrays.stream(part.triangles)));
  }

  private static boolean isSheet(
      Triangles mesh, Part part, ToDoubleFunction<Vec> wraps, double aside) {
    double votes = 0;
    for (int n = 0; n < part.triangles.length; n += 1 + part.triangles.length / SAMPLES) {
      int triangle = part.triangles[n];
      for (int corner = 0; corner < 3; corner++) {
        Vec point = mesh.centre(triangle).times(0.4).plus(0.6, mesh.corner(triangle, corner));
        double front = wraps.applyAsDouble(point.plus(aside, mesh.normal(triangle)));
        double back = wraps.applyAsDouble(point.plus(-aside, mesh.normal(triangle)));
        // With no jump, another face lies against this one.
        boolean alone =
            Math.abs(front - back) > 0.5
                && Math.abs(Math.IEEEremainder((front + back) / 2, 1)) < 0.25;
        votes += (alone ? 1 : -1) * mesh.area(triangle).length();
      }
    }
    return votes > 0;
  }
}
