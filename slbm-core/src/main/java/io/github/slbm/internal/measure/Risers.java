package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import java.util.stream.Stream;

/**
 * Finds where a body with a law has steps of one cell in its own shape, as a mask has. The grid's
 * staircase on a smooth slope is not among them: its riser and its floor have one normal.
 *
 * <pre>
 *        o   o
 *          +-----
 *   o    o-|  x
 *   -----|-+
 * </pre>
 */
public final class Risers extends BlockContext {
  /** The least {@link #hollowness} of a step. A mask's is about 1.2. */
  private static final double KINK = 0.6;

  private final CutLinks links;

  Risers(Meters block) {
    super(block);
    links = block.links;
  }

  /** Returns the area, in the block's own cells, of the bodies that have a law. */
  public long faces() {
    return straightLinks().count();
  }

  /** Returns how many of those faces are risers: one of the builder's cells high, above a floor. */
  public long count() {
    return geometry.scales.fineness() * straightLinks().filter(this::isFootOfRiser).count();
  }

  private Stream<Link> straightLinks() {
    return geometry.bodies().stream()
        .filter(body -> body.treatment().wallLaw().isPresent())
        .flatMap(body -> links.of(body).to(body))
        .filter(link -> link.offset().isAxis() && map.counts(link.cell()));
  }

  private boolean isFootOfRiser(Link riser) {
    Vec foot = layout.position(riser.cell()).plus(1, riser.vector());
    Body body = riser.surface().asBody().orElseThrow();
    return riser.set().at(riser.wallNode()).stream()
        .filter(floor -> floor.offset().isAxis() && floor.vector().dot(riser.vector()) == 0)
        .anyMatch(
            floor ->
                body.distance(foot.plus(-geometry.scales.fineness(), floor.vector())) > 0
                    && hollowness(riser, floor) > KINK);
  }

  /** It is 2 in a square corner, 0 on a plane, and below 0 at an edge that juts out. */
  private double hollowness(Link riser, Link floor) {
    return normal(riser).plus(-1, normal(floor)).dot(floor.vector().plus(-1, riser.vector()));
  }

  private Vec normal(Link link) {
    return link.surface().normalOn(layout.position(link.cell()), link.vector(), link.fraction());
  }
}
