package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Physics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the cut links of a block, and which wall each of them meets. */
final class LinkFinder {
  private final Lattice lattice;
  private final NodeMap map;
  private final Geometry geometry;
  private final Layout layout;
  private final LinkCrossings crossings;
  private final LinkWalls.Builder walls;
  private final Offset[] directions;
  private final int[] steps;
  private final int[] strides;
  private final Links.Builder found;
  private final boolean moving;

  private LinkFinder(
      Lattice lattice, NodeMap map, LinkCrossings crossings, LinkWalls.Builder walls) {
    this.lattice = lattice;
    this.map = map;
    this.crossings = crossings;
    this.walls = walls;
    geometry = map.geometry();
    layout = map.layout();
    strides = layout.strides();
    directions =
        IntStream.range(0, lattice.size())
            .mapToObj(i -> Offset.of(lattice, i))
            .toArray(Offset[]::new);
    steps = Arrays.stream(directions).mapToInt(layout::distance).toArray();
    moving = geometry.linkWalls().haveVelocities();
    found = new Links.Builder(moving);
  }

  /** Returns the links, and tells {@code walls} of those whose wall has a velocity. */
  static Links find(
      Lattice lattice, NodeMap map, LinkCrossings crossings, LinkWalls.Builder walls) {
    LinkFinder finder = new LinkFinder(lattice, map, crossings, walls);
    if (map.geometry().linkWalls() != Physics.LinkWalls.NONE) {
      finder.search();
    }
    int scalars = map.geometry().scalars().count();
    boolean withSources =
        scalars > 0
            || walls.hasSlip()
            || map.geometry().bodies().stream()
                .anyMatch(body -> LinkSeamFinder.appliesTo(body, Closure.LINKS));
    return finder.found.build(
        lattice,
        finder.steps,
        walls.blowing(),
        withSources ? 1 + lattice.dimensions() + scalars : 0);
  }

  private void search() {
    BitSet beside = Cells.widened(map.cutOffCells(), layout, 1);
    crossings.addNearCells(beside);
    beside.and(Cells.near(layout, layout.halo - 1));
    beside.stream()
        .filter(cell -> !map.isSolid(cell))
        .forEach(cell -> searchAt(layout.node(cell), cell));
  }

  /** A node that a treatment sets takes no step, but bodies feel its pressure. */
  private void searchAt(Offset node, int cell) {

    for (int direction = 1; direction < lattice.size(); direction++) {
      Offset e = directions[direction];
      int end = cell + steps[direction];
      double fraction = crossings.fraction(node, e);
      boolean toFace = map.isCutOff(end) && map.isFluid(cell) && meetsFace(node.plus(e), fraction);
      if (toFace) {
        addFaceLink(node, direction);
      } else if (fraction != Crossing.NONE) {
        addBodyLink(node, direction, fraction);
      }
    }
  }

  /** Tells whether a link to a node that is cut off meets a face before a body. */
  private boolean meetsFace(Offset end, double bodyFraction) {
    if (bodyFraction == Crossing.NONE) {
      return true;
    }
    return bodyFraction > 0.5
        && geometry.isOuter(end)
        && geometry.home(end).stream()
            .flatMap(home -> geometry.facesAt(home).stream())
            .anyMatch(face -> geometry.closureAt(face, end) == Closure.LINKS);
  }

  private void addBodyLink(Offset node, int direction, double fraction) {
    Offset e = directions[direction];
    Vec point = Vec.of(layout.grid.wrap(node)).plus(fraction, Vec.of(e));
    int body = geometry.solids(Closure.LINKS).nearest(point);
    int cell = layout.cell(node);
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      if (Math.abs(steps[direction]) == strides[axis] && map.hasState(cell + steps[direction])) {
        map.markSheet(cell + Math.min(0, steps[direction]), axis);
      }
    }
    found.add(
        cell,
        direction,
        Links.FIRST_BODY + body,
        fraction,
        moving && map.isFluid(cell) ? walls.ofBody(body, node, direction, point) : 0);
  }

  private void addFaceLink(Offset node, int direction) {
    Offset e = directions[direction];
    List<Face> crossed = crossedFaces(node, e);
    if (crossed.isEmpty()) { // the side of a patch
      Offset end = node.plus(e);
      Face side =
          geometry.faces().keySet().stream()
              .min(
                  Comparator.comparingInt(
                      face ->
                          (end.get(face.axis()) - geometry.index(face))
                              * Geometry.inward(face).get(face.axis())))
              .orElseThrow();
      found.add(layout.cell(node), direction, Links.surface(side), 0.5, 0);
      return;
    }
    Face face = crossed.get(crossed.size() - 1);
    BoundaryTreatment treatment = geometry.treatmentAt(face, node.plus(e));
    boolean moves =
        moving && !GivenVelocity.isRest(treatment) && mayMove(node, e, crossed, treatment);
    found.add(
        layout.cell(node),
        direction,
        Links.surface(face),
        0.5,
        moves ? walls.ofFace(face, treatment, node, direction) : 0);
  }

  /** Returns the faces that a link passes through to a node on them; the ruling one comes last. */
  private List<Face> crossedFaces(Offset node, Offset e) {
    Offset end = node.plus(e);
    List<Face> crossed = geometry.home(end).isPresent() ? geometry.facesAt(end) : new ArrayList<>();
    crossed.removeIf(face -> e.get(face.axis()) == 0 || geometry.closureAt(face, end).isImage());
    return crossed;
  }

  /**
   * A wall that slides takes mass through one slanted link, and returns it through the one that
   * crosses it. A link without that partner therefore meets a wall at rest; in a corner, only an
   * inlet can make up for it.
   */
  private boolean mayMove(Offset node, Offset e, List<Face> crossed, BoundaryTreatment treatment) {
    if (!(treatment instanceof GivenVelocity)) {
      return treatment instanceof OnLinks;
    }
    if (crossed.size() > 1) {
      return crossed.subList(0, crossed.size() - 1).stream()
          .allMatch(
              face ->
                  geometry.treatmentAt(face, node.plus(e)).role() == BoundaryTreatment.Role.INLET);
    }
    Face face = crossed.get(0);
    Offset across = Offset.along(face.axis(), e.get(face.axis()));
    Offset aside = e.with(face.axis(), 0);
    Offset partner = node.plus(aside);
    return aside.equals(Offset.ZERO)
        || (map.isFluid(partner)
            && geometry.treatmentAt(face, node).equals(treatment)
            && crossings.fraction(node, e) == Crossing.NONE
            && crossings.fraction(partner, across.plus(aside.times(-1))) == Crossing.NONE);
  }
}
