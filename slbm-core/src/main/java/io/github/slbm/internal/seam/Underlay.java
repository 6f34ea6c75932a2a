package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The coarse blocks under a fine one. Children have their parents' rank, and the halos there hold
 * all that is read.
 */
final class Underlay extends BlockContext {
  /** A coarse node, and whether no wall lies between it and a point. */
  record Found(Offset node, boolean isSeen) {}

  final Region region;
  final Halving halving;

  /** The parents of the fine block's own nodes. */
  final Box parents;

  private final Function<Offset, BlockSeams> owners;

  Underlay(Links fine, Function<Offset, BlockSeams> owners) {
    super(fine);
    this.owners = owners;
    region = map.nesting.outer().orElseThrow();
    halving = region.halving;
    parents = halving.parents(layout.owned);
  }

  /** Returns a block that holds the parent of a held node, with the nodes around it. */
  BlockSeams at(Offset parent) {
    return owners.apply(parents.nearest(parent));
  }

  /** Returns the distances from a parent's first child to each. */
  int[] childSteps() {
    return IntStream.range(0, halving.childCount())
        .map(child -> layout.distance(new Offset(child & 1, child >> 1 & 1, child >> 2)))
        .toArray();
  }

  /** Tells whether a coarse node is fluid, with no cut link. */
  boolean isInOpen(Offset parent) {
    Links coarse = at(parent).links;
    int cell = coarse.layout.cell(parent);
    return coarse.map.mayBeFluid(cell) && coarse.wallNode(cell) < 0;
  }

  /** Takes a point of the fine grid, and a coarse node. */
  boolean sees(Vec point, Offset node) {
    return !geometry.linkSolids.separates(point, halving.inFine(Vec.of(node)));
  }

  /** Returns the host of a fine node, unless the coarser level has no fluid near it. */
  Optional<Host> hostOf(Offset node) {
    Offset parent = halving.parent(node);
    Links coarse = at(parent).links;
    Optional<Offset> host =
        isInOpen(parent) && coarse.map.isFluid(parent)
            ? Optional.of(parent)
            : nearest(Vec.of(node), parent, any -> true).map(Found::node);
    return host.map(
        found ->
            new Host(
                coarse,
                coarse.layout.cell(found),
                halving.inCoarse(Vec.of(node)).plus(-1, Vec.of(found)),
                Box.around(1, dimensions).shifted(parent).contains(found)
                    && coarse.layout.isNear(found, coarse.layout.halo - 1)));
  }

  /**
   * Returns the coarse node that gets what goes to a point in the cell of another, which lies
   * outside the region.
   */
  Optional<Found> receiver(Vec point, Offset outside) {
    return isInOpen(outside)
        ? Optional.of(new Found(outside, true))
        : nearest(point, outside, node -> !region.contains(node) && !halving.isOuter(node));
  }

  /** Looks for fluid within two cells of a parent. What the point sees comes first. */
  private Optional<Found> nearest(Vec point, Offset parent, Predicate<Offset> serves) {
    Links coarse = at(parent).links;
    Vec place = halving.inCoarse(point);
    List<Offset> candidates =
        Box.around(2, dimensions).shifted(parent).stream()
            .filter(
                node ->
                    coarse.layout.holds(node)
                        && halving.coarse().contains(node)
                        && coarse.map.isFluid(node)
                        && serves.test(node))
            .sorted(Comparator.comparingDouble(node -> Vec.of(node).plus(-1, place).length()))
            .toList();
    return candidates.stream()
        .filter(node -> sees(point, node))
        .findFirst()
        .map(node -> new Found(node, true))
        .or(() -> candidates.stream().findFirst().map(node -> new Found(node, false)));
  }
}
