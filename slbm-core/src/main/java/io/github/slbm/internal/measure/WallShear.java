package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The viscous traction along a wall, for the nodes that are one step along an axis from it. Where a
 * smooth body cuts the grid at a slant, it comes from a {@link WallFit}. Elsewhere the stress of
 * two nodes on that line is extrapolated to the wall. A law has its share.
 */
public final class WallShear extends BlockContext {
  /** A wall that lies a distance along a step from a node. */
  private record Wall(Surface surface, Offset step, double distance, Vec normal) {}

  private final CutLinks cut;
  private final Gradients gradients;
  private final WallFit fit;
  private final boolean hasGhosts;

  WallShear(BlockContext block, CutLinks cut, Gradients gradients) {
    super(block);
    this.cut = cut;
    this.gradients = gradients;
    fit = new WallFit(block, cut);
    hasGhosts = geometry.has(Treatment::setsNodes);
  }

  /** Returns the force per area on the wall beside a node, or zero if there is none. */
  public Vec at(int cell) {
    return nearest(cell).map(wall -> traction(cell, wall)).orElse(Vec.ZERO);
  }

  /** Returns a node's distance from that wall, in wall units. */
  public double yPlus(int cell) {
    return nearest(cell)
        .map(
            wall ->
                wall.distance
                    * Math.abs(wall.normal.dot(Vec.of(wall.step)))
                    * Math.sqrt(traction(cell, wall).length() / state.get(cell, 0))
                    / cut.fixed.laws.viscosity(cell))
        .orElse(0.0);
  }

  private Optional<Wall> nearest(int cell) {
    if (!gradients.isSpecial(cell) && !hasGhosts) {
      return Optional.empty();
    }
    Offset node = layout.node(cell);
    return IntStream.range(0, 2 * dimensions)
        .mapToObj(n -> crossing(node, cell, n / 2, n % 2 == 1))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(wall -> Math.abs(wall.normal.dot(Vec.of(wall.step)))));
  }

  private Vec traction(int cell, Wall wall) {
    return traction(cell, wall, Vec.of(layout.node(cell)).plus(wall.distance, Vec.of(wall.step)))
        .get();
  }

  private Optional<Wall> crossing(Offset node, int cell, int axis, boolean upper) {
    Offset step = Offset.along(axis, upper ? 1 : -1);
    Links links = cut.at(cell);
    Optional<Link> link = links.link(links.wallNode(cell), directions.of(step));
    if (link.isPresent() && link.get().surface().isBody()) {
      return wall(link.get().surface(), node, step, link.get().fraction());
    }
    if (map.isInBody(node.plus(step))) {
      double distance =
          1 - geometry.nodeSolids.depth(Vec.of(node.plus(step)), Vec.of(step.times(-1)), 1);
      return wall(
          geometry.nodeSolids.nearest(Vec.of(node).plus(distance, Vec.of(step))),
          node,
          step,
          distance);
    }
    Optional<Side> side = sides.at(axis, upper);
    double distance =
        side.map(any -> Math.abs(any.depth(node.get(axis))) - any.treatmentAt(node).inset())
            .orElse(1.0);
    return distance < 1 ? wall(side.orElseThrow(), node, step, distance) : Optional.empty();
  }

  /** Returns a surface as a wall, if it exerts a shear stress. */
  private static Optional<Wall> wall(Surface surface, Offset node, Offset step, double distance) {
    Treatment treatment = surface.treatmentAt(node);
    return treatment.isFrictionless() || treatment.isOpening()
        ? Optional.empty()
        : Optional.of(
            new Wall(
                surface, step, distance, surface.normalOn(Vec.of(node), Vec.of(step), distance)));
  }

  /** Returns what gives the force per area at a point near the end of a link along an axis. */
  Supplier<Vec> near(Link link, Vec point, Vec normal) {
    return wall(link.surface(), layout.node(link.cell()), link.offset(), link.fraction())
        .map(
            wall ->
                traction(
                    link.cell(), new Wall(wall.surface, wall.step, wall.distance, normal), point))
        .orElse(() -> Vec.ZERO);
  }

  private Supplier<Vec> traction(int cell, Wall wall, Vec point) {
    Supplier<Vec> whole = fitted(cell, wall, point).orElse(() -> extrapolated(cell, wall));
    Links links = cut.at(cell);
    int site = links.lawSite(links.wallNode(cell), directions.of(wall.step));
    return () -> {
      Vec traction =
          site == LawSites.NONE
              ? whole.get()
              : links
                  .numbers
                  .laws
                  .vector(site, LawTerms.STRESS)
                  .plus(1 - links.numbers.laws.get(site, LawTerms.SHARE), whole.get());
      return traction.plus(-traction.dot(wall.normal), wall.normal);
    };
  }

  private Optional<Supplier<Vec>> fitted(int cell, Wall wall, Vec point) {
    boolean suits =
        !hasGhosts
            && Math.abs(wall.normal.dot(Vec.of(wall.step))) < 1 - 1e-9
            && wall.surface.asBody().filter(body -> !body.isMask()).isPresent();
    if (!suits) {
      return Optional.empty();
    }
    return state.viscosity.length() > 0
        ? fit.plane(cell, point, wall.normal)
            .map(plane -> () -> plane.ofVector(node -> traction(node, wall.normal)))
        : fit.gradient(cell, wall.surface.asBody().orElseThrow(), point, wall.normal)
            .map(gradient -> () -> traction(cell, gradient.get(), wall.normal));
  }

  private Vec extrapolated(int cell, Wall wall) {
    int axis = wall.step.axis();
    int away = -layout.distance(wall.step);
    Vec traction = traction(cell, wall.normal);
    return map.goesOn(cell, axis, away) && map.showsFlow(cell + away)
        ? traction.plus(wall.distance, traction.plus(-1, traction(cell + away, wall.normal)))
        : traction;
  }

  private Vec traction(int cell, Vec normal) {
    double[] gradient = new double[9];
    gradients.fill(cell, gradient);
    return traction(cell, gradient, normal);
  }

  /** Returns ρν(∇u + ∇uᵀ)·n. */
  private Vec traction(int cell, double[] gradient, Vec normal) {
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
