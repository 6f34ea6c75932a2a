package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.geometry.Body;
import io.github.slbm.internal.geometry.Geometry;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.kernel.Offset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What makes faces and bodies contradictory, or suspect. */
final class GeometryRules {
  /** Two faces, and two probes that belong to neither. */
  private static final int LEAST_BOUNDED_SIZE = 4;

  private GeometryRules() {}

  static Geometry checked(
      Lattice lattice, int[] size, Map<Face, BoundaryTreatment> faces, List<Body> bodies) {
    int periodicAxes = 0;
    for (Face face : Face.values()) {
      if (faces.containsKey(face)) {
        checkFace(face, faces, size[face.axis()]);
      } else if (face.axis() < size.length) {
        periodicAxes |= 1 << face.axis();
      }
    }
    Offset nodes = new Offset(size[0], size[1], size.length == 3 ? size[2] : 1);
    return new Geometry(
        new Grid(lattice.dimensions(), nodes, periodicAxes),
        new EnumMap<>(faces),
        List.copyOf(bodies));
  }

  private static void checkFace(Face face, Map<Face, BoundaryTreatment> faces, int size) {
    if (!faces.containsKey(face.opposite())) {
      throw new IllegalArgumentException(
          face.opposite()
              + " is periodic but "
              + face
              + " is not; give both a boundary, or neither");
    }
    Require.atLeast(
        "the number of nodes between " + face + " and " + face.opposite(),
        size,
        LEAST_BOUNDED_SIZE);
    double inset = faces.get(face).inset();
    if (!(inset >= 0 && inset <= 0.5)) {
      throw new IllegalArgumentException(
          "the inset of " + face + " is " + inset + "; give 0 to 0.5");
    }
  }

  /** The limits are measured on lid-driven cavities, as the linear analysis knows no walls. */
  static void warnOfRing(Setup setup, Scheme nearWall, Warnings warnings) {
    double limit = setup.lattice().dimensions() == 2 ? 0.92 : 0.8;
    boolean inUse =
        setup.needsRing()
            && setup.geometry().hasBoundaries()
            && nearWall.equals(Schemes.nearWallMame());
    if (inUse && setup.tau() > limit) {
      warnings.add(
          "tau is "
              + setup.tau()
              + ", and the nodes next to a boundary may be unstable above "
              + limit
              + "; lower the lattice speed, which lowers tau, or use"
              + " nearWallScheme(Schemes.nearWallCaseA())");
    }
  }

  static void warn(Domain domain, Warnings warnings) {
    Geometry geometry = domain.setup.geometry();
    if (geometry.isOpen()
        && geometry.roles().noneMatch(role -> role == BoundaryTreatment.Role.OUTLET)) {
      warnings.add(
          "there is an inlet but no outlet, so the density will rise unless the flows balance; add"
              + " Openings.outflow() or Openings.pressure(0)");
    }
    for (Body body : geometry.bodies()) {
      double[] nodes = {domain.slabs().stream().filter(slab -> slab.map.holdsPartOf(body)).count()};
      domain.ranks.sum(nodes);
      if (nodes[0] == 0) {
        warnings.add(
            "no node next to the fluid lies in "
                + body.shape()
                + ", so the flow does not see it; check its position and units, or refine the"
                + " grid");
      }
    }
    List<Offset> thin =
        domain.slabs().stream().flatMap(slab -> slab.thinFeatures().stream()).toList();
    Offset first = thin.isEmpty() ? Offset.ZERO : thin.get(0);
    double[] example = {Math.min(1, thin.size()), first.x(), first.y(), first.z()};
    domain.ranks.keepGreatest(example);
    if (example[0] > 0) {
      Offset node = new Offset((int) example[1], (int) example[2], (int) example[3]);
      warnings.add(
          "a body or a gap is too thin for the grid near node "
              + geometry.grid().describe(node)
              + "; refine the grid until bodies are 2 nodes thick and gaps 4");
    }
  }
}
