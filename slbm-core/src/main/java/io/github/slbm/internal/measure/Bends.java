package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds how much of a law's friction acts where the wall bends tightly along the stream. There the
 * staircase adds a friction of its own, which falls with the square of the radius.
 */
public final class Bends extends BlockContext {
  /** In cells. At this radius a drum has a fifth too much friction, and a ball a third. */
  public static final double TIGHT = 24;

  /** The sums: the friction on tight bends, and all friction on bodies. */
  public static final int SUMS = 2;

  /** How far ahead and behind the normal is compared. */
  private static final double REACH = 2;

  /** Shapes may be slow, so only one diagonal plane of nodes in so many is looked at. */
  private static final int STRIDE = 5;

  private final CutLinks cut;

  public Bends(Meters block) {
    super(block);
    cut = block.links;
  }

  /** Adds the block's own sites, each of which stands for an area. */
  public void addTo(ExactSum[] sums, double area) {
    for (Links links : Stream.of(cut.fixed, cut.aroundMovers()).distinct().toList()) {
      for (int number = 1; number < links.laws.end(); number++) {
        LawSites.Site site = links.laws.get(number);
        Vec node = layout.position(site.cell());
        if (site.surface().isBody()
            && map.counts(site.cell())
            && cut.of(site.surface()).equals(links)
            && (node.x() + 2 * node.y() + 3 * node.z()) % STRIDE == 0) {
          Vec stress = links.numbers.laws.vector(number, LawTerms.STRESS);
          boolean tight =
              stress
                  .unit()
                  .flatMap(
                      along ->
                          site.surface()
                              .asBody()
                              .filter(body -> !body.isMask() && isTight(body, node, along)))
                  .isPresent();
          sums[0].add(tight ? area * stress.length() : 0);
          sums[1].add(area * stress.length());
        }
      }
    }
  }

  /** An edge turns the normal on one side only. */
  private static boolean isTight(Body body, Vec node, Vec along) {
    Vec own = normal(body, node);
    return DoubleStream.of(-REACH, REACH)
        .allMatch(
            way ->
                Math.abs(normal(body, node.plus(way, along)).plus(-1, own).dot(along))
                    > REACH / TIGHT);
  }

  private static Vec normal(Body body, Vec point) {
    return body.gradient(point).unit().orElse(Vec.ZERO);
  }
}
