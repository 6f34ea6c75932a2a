package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The viscous traction along a wall, for the nodes that are one step along an axis from it. The
 * stress of two nodes on that line is extrapolated to the wall.
 */
public final class WallShear {
  /** A wall that lies a distance along a step from a node. */
  private record Wall(Offset step, double distance, Vec normal) {}

  private final State state;
  private final NodeMap map;
  private final Geometry geometry;
  private final IntFunction<Links> linksAt;
  private final Gradients gradients;
  private final boolean hasGhosts;

  WallShear(State state, NodeMap map, IntFunction<Links> linksAt, Gradients gradients) {
    this.state = state;
    this.map = map;
    this.linksAt = linksAt;
    geometry = map.geometry();
    hasGhosts = geometry.uses(Closure.NODES);
    this.gradients = gradients;
  }

  /** Returns the force per area on the wall beside a node, or zero if there is none. */
  public Vec at(int cell) {
    if (!gradients.isSpecial(cell) && !hasGhosts) {
      return Vec.ZERO;
    }
    Offset node = state.layout.node(cell);
    return IntStream.range(0, 2 * geometry.grid().dimensions())
        .mapToObj(n -> crossing(node, cell, n / 2, n % 2 == 1))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(wall -> Math.abs(wall.normal.dot(Vec.of(wall.step)))))
        .map(wall -> traction(cell, wall))
        .orElse(Vec.ZERO);
  }

  private Optional<Wall> crossing(Offset node, int cell, int axis, boolean upper) {
    Offset step = Offset.along(axis, upper ? 1 : -1);
    Links links = linksAt.apply(cell);
    int direction = links.direction(step);
    int wallNode = links.wallNode(cell);
    Vec start = Vec.of(node);
    if (links.isCut(wallNode, direction)
        && links.surfaces[links.link(wallNode, direction)] >= Links.FIRST_BODY) {
      int link = links.link(wallNode, direction);
      return inBody(links.surfaces[link] - Links.FIRST_BODY, start, step, links.fraction(link));
    }
    Solids ghosted = geometry.solids(Closure.NODES);
    if (map.isInBody(node.plus(step))) {
      double distance = 1 - ghosted.depth(Vec.of(node.plus(step)), Vec.of(step.times(-1)), 1);
      return inBody(ghosted.nearest(start.plus(distance, Vec.of(step))), start, step, distance);
    }
    Face face = Geometry.face(axis, upper);
    if (!geometry.faces().containsKey(face)) {
      return Optional.empty();
    }
    BoundaryTreatment treatment = geometry.treatmentAt(face, node);
    double distance = Math.abs(geometry.index(face) - node.get(axis)) - treatment.inset();
    return distance < 1 && rubs(treatment)
        ? Optional.of(new Wall(step, distance, Vec.of(Geometry.inward(face))))
        : Optional.empty();
  }

  private Optional<Wall> inBody(int body, Vec start, Offset step, double distance) {
    // A little before the surface, so that a sheet gives the normal of this side.
    Vec normal =
        geometry
            .solids()
            .normal(body, start.plus(0.99 * distance, Vec.of(step)))
            .orElse(Vec.of(step.times(-1)));
    return rubs(geometry.bodies().get(body).treatment())
        ? Optional.of(new Wall(step, distance, normal))
        : Optional.empty();
  }

  private static boolean rubs(BoundaryTreatment treatment) {
    return !(treatment instanceof FreeSlip)
        && treatment.role() != BoundaryTreatment.Role.INLET
        && treatment.role() != BoundaryTreatment.Role.OUTLET;
  }

  private Vec traction(int cell, Wall wall) {
    int axis = wall.step.x() != 0 ? 0 : wall.step.y() != 0 ? 1 : 2;
    int away = -state.layout.distance(wall.step);
    Vec traction = traction(cell, wall.normal);
    if (map.goesOn(cell, axis, away) && !map.isSolid(cell + away)) {
      traction =
          traction.plus(wall.distance, traction.plus(-1, traction(cell + away, wall.normal)));
    }
    return traction.plus(-traction.dot(wall.normal), wall.normal);
  }

  /** Returns ρν(∇u + ∇uᵀ)·n. */
  private Vec traction(int cell, Vec normal) {
    double[] gradient = new double[9];
    gradients.fill(cell, gradient);
    Vec traction = Vec.ZERO;
    for (int a = 0; a < 3; a++) {
      Vec row =
          new Vec(
              gradient[3 * a] + gradient[a],
              gradient[3 * a + 1] + gradient[3 + a],
              gradient[3 * a + 2] + gradient[6 + a]);
      traction = traction.with(a, state.get(cell, 0) * state.viscosity(cell) * row.dot(normal));
    }
    return traction;
  }
}
