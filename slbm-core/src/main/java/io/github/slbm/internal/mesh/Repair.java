package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Closes the cracks of a mesh, turns its faces outward, and tells what it found. */
final class Repair {
  /** Open corners closer than this share of the mesh's size are taken for one. */
  private static final double CRACK = 1e-5;

  /** A surface whose areas sum, as vectors, to a greater share of it holds no volume. */
  private static final double SHEET = 0.6;

  /** Triangles that are joined by their edges. */
  private static final class Part {
    final int[] triangles;
    final Bounds box = new Bounds();
    double volume;
    double area;
    Vec opening = Vec.ZERO;

    Part(int[] triangles) {
      this.triangles = triangles;
    }
  }

  final List<String> findings = new ArrayList<>();
  final Bounds box = new Bounds();
  final Holes holes;
  final boolean sheet;
  private final Triangles mesh;
  private final BitSet flipped = new BitSet();

  Repair(Triangles mesh) {
    this.mesh = mesh;
    IntStream.range(0, mesh.vertices).forEach(vertex -> box.add(mesh.point(vertex)));
    weld(new Edges(mesh));
    dropCollapsed();
    List<Part> parts = orient(new Edges(mesh));
    turnOutward(parts);
    flipped.stream().forEach(mesh::flip);
    holes = new Holes(mesh, new Edges(mesh));
    sheet =
        parts.stream().map(part -> part.opening).reduce(Vec.ZERO, (a, b) -> a.plus(1, b)).length()
            > SHEET * parts.stream().mapToDouble(part -> part.area).sum();
    if (sheet) {
      findings.add("it encloses no volume, so it is taken as a sheet");
    } else if (!flipped.isEmpty()) {
      findings.add(
          flipped.cardinality() + " of " + mesh.count + " triangles faced inward, and were turned");
    }
    if (holes.openEdges > 0 && !sheet) {
      findings.add(
          "it has "
              + holes.openEdges
              + " open edges, so its holes are bridged; check the body in a picture of Field.SOLID,"
              + " or use asSheet()");
    }
  }

  private void weld(Edges edges) {
    double crack = CRACK * box.diagonal().length();
    BitSet ends = new BitSet();
    edges.open.stream()
        .filter(side -> edges.partners[side] < 0)
        .forEach(
            side -> {
              ends.set(edges.from(side));
              ends.set(edges.to(side));
            });
    int[] targets = IntStream.range(0, mesh.vertices).toArray();
    Map<Offset, Integer> kept = new HashMap<>();
    int moved = 0;
    for (int vertex = ends.nextSetBit(0); vertex >= 0; vertex = ends.nextSetBit(vertex + 1)) {
      Vec place = mesh.point(vertex).plus(-1, box.low).times(1 / crack);
      Offset cell = new Offset((int) place.x(), (int) place.y(), (int) place.z());
      for (int n = 0; n < 27 && targets[vertex] == vertex; n++) {
        targets[vertex] =
            kept.getOrDefault(cell.plus(new Offset(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1)), vertex);
      }
      if (targets[vertex] == vertex) {
        kept.put(cell, vertex);
      } else {
        moved++;
      }
    }
    for (int n = 0; n < 3 * mesh.count; n++) {
      mesh.corners[n] = targets[mesh.corners[n]];
    }
    if (moved > 0) {
      findings.add(moved + " corners were joined to close hairline cracks");
    }
  }

  private void dropCollapsed() {
    int kept = 0;
    int[] corners = mesh.corners;
    for (int n = 0; n < 3 * mesh.count; n += 3) {
      if (corners[n] != corners[n + 1]
          && corners[n] != corners[n + 2]
          && corners[n + 1] != corners[n + 2]) {
        System.arraycopy(corners, n, corners, 3 * kept++, 3);
      }
    }
    if (kept < mesh.count) {
      findings.add(mesh.count - kept + " triangles with no area were left out");
    }
    mesh.count = kept;
  }

  /** Makes the triangles of each part agree with most of its area. */
  private List<Part> orient(Edges edges) {
    List<Part> parts = new ArrayList<>();
    BitSet seen = new BitSet();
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
            flipped.set(other / 3, flipped.get(side / 3) ^ (edges.from(side) == edges.from(other)));
            queue[end++] = other / 3;
          }
        }
      }
      parts.add(measured(new Part(Arrays.copyOf(queue, end))));
    }
    return parts;
  }

  private Part measured(Part part) {
    double agreeing = 0;
    for (int triangle : part.triangles) {
      int sign = flipped.get(triangle) ? -1 : 1;
      Vec area = mesh.area(triangle);
      agreeing += sign * area.length();
      part.area += area.length();
      part.opening = part.opening.plus(sign, area);
      part.volume += sign * area.dot(mesh.corner(triangle, 0).plus(-1, box.centre())) / 3;
      for (int corner = 0; corner < 3; corner++) {
        part.box.add(mesh.corner(triangle, corner));
      }
    }
    if (agreeing < 0) {
      flip(part);
    }
    return part;
  }

  private void flip(Part part) {
    Arrays.stream(part.triangles).forEach(flipped::flip);
    part.volume = -part.volume;
    part.opening = part.opening.times(-1);
  }

  /** A part that faces inward is a cavity if it lies within another, and else a mistake. */
  private void turnOutward(List<Part> parts) {
    if (parts.stream().mapToDouble(part -> part.volume).sum() < 0) {
      parts.forEach(this::flip);
    }
    List<Part> largest =
        parts.stream()
            .sorted(Comparator.comparingDouble(part -> -part.box.diagonal().length()))
            .limit(1000)
            .toList();
    for (Part part : parts) {
      boolean shut = part.opening.length() < 0.1 * part.area;
      if (shut
          && part.volume < 0
          && largest.stream().noneMatch(other -> other != part && other.box.holds(part.box))) {
        flip(part);
      }
    }
  }
}
