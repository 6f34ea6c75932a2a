package io.github.slbm.internal.closure.nodes;

import io.github.slbm.internal.closure.Site;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Solids;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the normal and the probes of each node that a treatment sets. */
final class SiteFinder extends BlockContext {
  /** From this far out, the cell around a probe is clear of a convex body: √2 in 2D, √3 in 3D. */
  private static final double[] FIRST_PROBE = {0, 0, 1.5, 1.75};

  private static final double PROBE_SPACING = 1;
  private static final double LEAST_SEPARATION = 0.4;

  private final Links links;
  private final Solids solids;

  SiteFinder(BlockContext block, Links links) {
    super(block);
    this.links = links;
    solids = geometry.nodeSolids;
  }

  private boolean isCut(Offset node, Offset step) {
    return links.isCut(links.wallNode(layout.cell(node)), directions.of(step));
  }

  Site at(Offset node) {
    return map.isInBody(node) ? inBody(node) : onFace(node);
  }

  private Site onFace(Offset node) {
    List<Side> met = sides.at(node);
    Side side = met.get(met.size() - 1);
    Treatment treatment = side.treatmentAt(node);
    Offset inward = side.inward();
    // A body may stand where the probes would be; the nearest fluid then serves for both.
    boolean clear = isProbe(node, inward);
    Offset near = clear ? inward : fluidNeighbours(node).get(0);
    Offset far = clear && isProbe(node.plus(inward), inward) ? inward.times(2) : near;
    double inset = treatment.inset();
    Vec normal = Vec.of(inward);
    return new Site(
        node,
        treatment,
        met.size(),
        sides.fold(home(node).plus(inset, normal)),
        normal,
        List.of(
            Site.Point.at(-inset, Offset.ZERO),
            Site.Point.at(1 - inset, near),
            Site.Point.at(2 - inset, far)),
        true);
  }

  private boolean isProbe(Offset from, Offset step) {

    Offset node = from.plus(step);
    return map.hasState(node)
        && !map.isInBody(node)
        && map.isJoined(layout.cell(from), step.axis(), layout.distance(step));
  }

  private Site inBody(Offset node) {
    List<Offset> fluid = fluidNeighbours(node);
    Vec towardsFluid = Vec.ZERO;
    for (Offset step : fluid) {
      towardsFluid = towardsFluid.plus(1, Vec.of(step));
    }
    Offset nearest = fluid.get(0);
    // The true normal fails at a ridge of the distance, and where it leads out of the domain.
    return Stream.of(solids.normal(home(node)), towardsFluid.unit(), Vec.of(nearest).unit())
        .flatMap(Optional::stream)
        .flatMap(normal -> along(node, normal).stream())
        .findFirst()
        .orElseGet(() -> inGap(node, nearest));
  }

  private Optional<Site> along(Offset node, Vec normal) {
    double limit = FIRST_PROBE[dimensions];
    if (solids.distance(home(node).plus(limit, normal)) <= 0) {
      return Optional.empty();
    }
    double depth = solids.depth(home(node), normal, limit);
    Predicate<Offset> isSeen = step -> map.isFluid(node.plus(step)) && !isCut(node, step);
    Optional<Site.Point> near = Site.Point.probe(normal, depth, limit, isSeen);
    Optional<Site.Point> far = Site.Point.probe(normal, depth, limit + PROBE_SPACING, isSeen);
    if (near.isEmpty()
        || far.isEmpty()
        || near.get().distance() < LEAST_SEPARATION
        || far.get().distance() < near.get().distance() + LEAST_SEPARATION) {
      return Optional.empty();
    }
    return Optional.of(site(node, normal, depth, near.get(), far.get(), true));
  }

  /** With no room for probes, the surface moves onto the node and the nearest fluid serves. */
  private Site inGap(Offset node, Offset nearest) {
    Vec normal = Vec.of(nearest).unit().orElseThrow();
    return site(node, normal, 0, Site.Point.at(1, nearest), Site.Point.at(2, nearest), false);
  }

  private Site site(
      Offset node, Vec normal, double depth, Site.Point near, Site.Point far, boolean resolved) {
    Vec surface = home(node).plus(depth, normal);
    List<Site.Point> points = List.of(Site.Point.at(-depth, Offset.ZERO), near, far);
    return new Site(
        node,
        solids.nearest(surface).treatment(),
        0,
        sides.fold(surface),
        normal,
        points,
        resolved);
  }

  /** Returns the steps to the adjacent fluid nodes, the shortest first and cut ones last. */
  private List<Offset> fluidNeighbours(Offset node) {
    return map.neighbours().stream()
        .filter(step -> map.isFluid(node.plus(step)))
        .sorted(
            Comparator.comparingDouble(step -> Vec.of(step).length() + (isCut(node, step) ? 1 : 0)))
        .toList();
  }

  private Vec home(Offset node) {
    return Vec.of(geometry.grid().wrap(node));
  }
}
