package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Roots;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The part of a face that is open to an inlet, half a cell inside the face's nodes. */
record InletArea(Geometry geometry, Side side, Treatment inlet) {
  /** A point of a quadrature. */
  record Point(Vec at, double weight) {}

  /** A cell is searched for the edge of the area in this many strips, along each axis. */
  private static final int STRIPS = 4;

  /** Gauss's two points lie this share of an interval from its middle. */
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** Tells whether the inlet feeds a node of the layer inside the face. */
  boolean feeds(Offset node) {
    Offset outer = node.with(side.axis(), side.index());
    return geometry.sides.home(node).stream()
            .anyMatch(
                home ->
                    geometry.sides.at(home).stream()
                        .allMatch(other -> other.treatmentAt(home).hasImage()))
        && side.treatmentAt(outer).equals(inlet)
        && geometry.fixedSolids.distance(Vec.of(node)) > 0
        && geometry.fixedSolids.distance(Vec.of(outer)) > 0;
  }

  /** Returns the points that integrate a share of the open part of a node's cell. */
  List<Point> points(Offset node, double share) {
    // A wall on nodes makes up for its half cell by itself, to within what it leaks.
    if (geometry.sides.at(node).stream().anyMatch(wall -> wall.treatmentAt(node).setsNodes())) {
      return List.of();
    }
    Vec centre = Vec.of(node).plus(-0.5, Vec.of(side.inward()));
    int along = side.axis() == 0 ? 1 : 0;
    List<Point> points = new ArrayList<>();
    if (geometry.grid().dimensions() == 2) {
      addLine(centre, along, share, points);
      return points;
    }
    int across = 3 - along - side.axis();
    for (int line = 0; line < 2 * STRIPS; line++) {
      int strip = line / 2;
      double offset = (strip + 0.5 + (line % 2 == 0 ? -GAUSS : GAUSS)) / STRIPS - 0.5;
      addLine(
          centre.with(across, centre.get(across) + offset), along, share / (2 * STRIPS), points);
    }
    return points;
  }

  private void addLine(Vec centre, int axis, double weight, List<Point> points) {
    DoubleFunction<Vec> at = offset -> centre.with(axis, centre.get(axis) + offset);
    for (int strip = 0; strip < STRIPS; strip++) {
      double low = (double) strip / STRIPS - 0.5;
      double high = low + 1.0 / STRIPS;
      boolean startsOpen = isOpen(at.apply(low + 1e-9));
      boolean endsOpen = isOpen(at.apply(high - 1e-9));
      if (startsOpen && !endsOpen) {
        high = Roots.edge(offset -> isOpen(at.apply(offset)), low, high);
      } else if (endsOpen && !startsOpen) {
        low = Roots.edge(offset -> isOpen(at.apply(offset)), high, low);
      }
      for (int sign = -1; sign <= 1 && (startsOpen || endsOpen); sign += 2) {
        Vec point = at.apply((low + high) / 2 + sign * GAUSS * (high - low));
        points.add(new Point(geometry.sides.fold(point), weight * (high - low) / 2));
      }
    }
  }

  private boolean isOpen(Vec point) {
    for (Side other : geometry.sides.all()) {
      Treatment treatment = other.treatmentAt(point);
      if (other.axis() != side.axis()
          && !treatment.hasImage()
          && other.depth(point.get(other.axis()))
              < (treatment.cutsLinks() ? 0.5 : treatment.inset())) {
        return false;
      }
    }
    return side.treatmentAt(point).equals(inlet) && geometry.fixedSolids.distance(point) > 0;
  }
}
