package io.github.slbm.internal.seam;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.FluxPasses;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A block's part in the seams of its level: the outer one, to the coarser level, and the inner one,
 * to the finer.
 */
public final class BlockSeams extends BlockContext {
  final Links links;
  final FaceFluxes inner;
  private final FaceFluxes outer;
  private final CutLinks cut;

  /** The cells that no moving body may touch. */
  private final BitSet guarded;

  /** These are null unless it lies on a coarser level. */
  private Underlay under;

  private Ghosts ghosts;
  private Restriction restriction;
  private List<Register> registers = List.of();

  public BlockSeams(LinkClosure walls, FluxPasses passes) {
    super(walls);
    cut = walls.links;
    links = cut.fixed;
    inner =
        new FaceFluxes(
            walls,
            passes,
            map.nesting.inner().map(region -> SeamFace.of(region, layout.owned)).orElse(List.of()),
            1);
    outer =
        new FaceFluxes(
            walls,
            passes,
            map.nesting.outer().stream()
                .flatMap(
                    region ->
                        coarseFaces(region).stream()
                            .flatMap(face -> face.children(region.halving).stream()))
                .toList(),
            2);
    guarded =
        geometry.movers().isEmpty()
            ? new BitSet()
            : Cells.held(layout, map.nesting.bands(clearance(geometry.scales)));
  }

  /**
   * Returns how many coarse cells a moving body must keep from a seam. It may go on for a whole
   * step of the builder's grid.
   */
  public static int clearance(Scales scales) {
    return 3 + (int) Math.ceil(Mover.GREATEST_SPEED * scales.fineness());
  }

  private List<SeamFace> coarseFaces(Region region) {
    return SeamFace.of(region, region.halving.parents(layout.owned));
  }

  /** Returns what adds up the fluxes during a step. */
  public Stream<Closure> closures() {
    return Stream.<FaceFluxes>of(inner, outer)
        .filter(sums -> sums.fluxes.length > 0)
        .map(Closure.class::cast);
  }

  /** Joins it to the coarser level. The function gives the block that owns a parent. */
  public void layOn(Function<Offset, BlockSeams> owners) {
    under = new Underlay(links, owners);
    ghosts = new Ghosts(under);
    restriction = new Restriction(under, cut);
    registers =
        coarseFaces(under.region).stream()
            .flatMap(face -> Register.of(face, under, outer).stream())
            .toList();
  }

  public List<Register> registers() {
    return registers;
  }

  /** Returns nodes at which a passage meets the seam that the coarser level does not have. */
  public Stream<Offset> leaks() {
    return registers.stream().flatMap(register -> register.leak(under.halving).stream());
  }

  /** Returns its own nodes near the inner seam whose links meet a body that slips. */
  public Stream<Offset> slipAtSeam() {
    BitSet band =
        Cells.held(layout, map.nesting.inner().map(region -> region.band(1)).orElse(List.of()));
    return band.stream()
        .filter(layout::owns)
        .filter(
            cell ->
                links.at(links.wallNode(cell)).stream()
                    .anyMatch(link -> link.slips() && link.surface().isBody()))
        .mapToObj(layout::node);
  }

  /** Returns the coarse node that gives one of the block's own its values, if there is one. */
  public Optional<Host> hostOf(Offset node) {
    return under.hostOf(node);
  }

  /** Interpolates the values beyond the seam, at the end of a coarse step or halfway through it. */
  public void fillGhosts(boolean halfway) {
    if (ghosts != null) {
      ghosts.fill(halfway);
    }
  }

  /** Takes up numbers that the host has set on the coarser level. */
  public void fillGhosts(Content content) {
    if (content == Content.VALUES) {
      fillGhosts(/* halfway= */ false);
    } else if (ghosts != null
        && (content != Content.VISCOSITY || physics.viscosity() == Physics.Viscosity.LAYERED)) {
      ghosts.copy(content, content == Content.VISCOSITY ? 2 : 0.5);
    }
  }

  /** Gives the parents the means of their children. */
  public void restrict() {
    if (restriction != null) {
      restriction.run();
    }
  }

  /** Works out the registers, after both steps. */
  public void gather() {
    for (int n = 0; n < registers.size(); n++) {
      registers.get(n).gather();
    }
  }

  /** Tells whether a moving body has come too near a seam. */
  public boolean isReachedBy(Body body) {
    return guarded.intersects(cut.cellsAtMovers())
        && cut.of(body)
            .to(body)
            .anyMatch(link -> guarded.get(link.cell()) && layout.owns(link.cell()));
  }
}
