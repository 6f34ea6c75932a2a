package io.github.slbm.internal.mesh;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Closes the cracks and the flat holes of a mesh, sets its sheets apart, turns its faces outward,
 * and tells what it found.
 */
final class Repair {
  /** Open corners closer than this share of the mesh's size are taken for one. */
  static final double CRACK = 1e-5;

  final List<String> findings = new ArrayList<>();
  final Bounds box = new Bounds();
  final Holes holes;
  final Triangles sheets;

  /** Those of the solid. */
  final List<Part> parts;

  final List<int[]> lids;

  private final Triangles mesh;

  /** Leaves the solid's triangles in the mesh. */
  Repair(Triangles mesh) throws IOException {
    this.mesh = mesh;
    IntStream.range(0, mesh.vertices).forEach(vertex -> box.add(mesh.point(vertex)));
    weld(new Edges(mesh));
    dropCollapsed();
    Edges edges = new Edges(mesh);
    int copies = Twins.drop(mesh, edges);
    if (copies > 0) {
      findings.add(copies + " triangles were copies of others, and were left out");
      edges = new Edges(mesh);
    }
    BitSet flipped = new BitSet();
    List<Part> first = Part.of(mesh, edges, flipped, box.centre());
    BitSet thin = Sheets.of(mesh, edges, first, 2 * CRACK * box.diagonal().length());
    sheets = mesh.only(thin.stream());
    if (!thin.isEmpty()) {
      int[] solid =
          IntStream.range(0, mesh.count).filter(triangle -> !thin.get(triangle)).toArray();
      BitSet before = flipped;
      flipped = Cells.of(IntStream.range(0, solid.length).filter(n -> before.get(solid[n])));
      mesh.retain(triangle -> !thin.get(triangle));
    }
    int own = mesh.count;
    lids = edges.open.isEmpty() ? List.of() : Rims.close(mesh);
    parts =
        thin.isEmpty() && lids.isEmpty()
            ? first
            : Part.of(mesh, new Edges(mesh), flipped, box.centre());
    turnOutward();
    holes = new Holes(mesh, new Edges(mesh));
    report(own, flipped.get(0, own).cardinality());
  }

  private void report(int own, int flipped) {
    if (sheets.count > 0) {
      findings.add(
          own == 0
              ? "it encloses no volume, so it is taken as a sheet"
              : sheets.count + " triangles enclose no volume, so they are taken as a sheet");
    }
    if (flipped > 0) {
      findings.add(flipped + " of " + own + " triangles faced inward, and were turned");
    }
    if (!lids.isEmpty()) {
      findings.add(
          "it has open edges round "
              + lids.size()
              + " ends or holes, which were closed in the planes of their rims; asSheet() leaves"
              + " them open");
    }
    if (holes.openEdges > 0) {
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

  private void dropCollapsed() throws IOException {
    int before = mesh.count;
    int[] corners = mesh.corners;
    mesh.retain(
        n ->
            corners[3 * n] != corners[3 * n + 1]
                && corners[3 * n] != corners[3 * n + 2]
                && corners[3 * n + 1] != corners[3 * n + 2]);
    if (mesh.count == 0) {
      throw new IOException("none of its triangles has an area; export it again");
    }
    if (mesh.count < before) {
      findings.add(before - mesh.count + " triangles with no area were left out");
    }
  }

  /** A part that faces inward is a cavity if it lies within another, and else a mistake. */
  private void turnOutward() {
    if (parts.stream().mapToDouble(part -> part.volume).sum() < 0) {
      parts.forEach(Part::flip);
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
        part.flip();
      }
    }
  }
}
