package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.Exchanges;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Similarity;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Facets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the flow at those facets of a body that lie in one block. Its fits are kept until a moving
 * body comes near.
 */
public final class SurfaceMeter extends BlockContext {
  /** The numbers of a facet. After these come the value and the flux of each scalar. */
  public static final int WET = 0;

  public static final int PRESSURE = 1;
  public static final int SHEAR = 2;
  public static final int SHEAR_SIZE = 5;
  public static final int SCALARS = 6;

  /** A flux is the mean over the wall nodes this near. The links of one node alone scatter. */
  private static final double FLUX_RADIUS = 2;

  private record Probe(Link link, Vec point, WallFit.OnWall fits, Supplier<Vec> shear) {}

  private final Meters block;
  private final Body body;
  private final Map<Integer, Probe> kept = new HashMap<>();
  private List<Exchanges> exchanges = List.of();

  public SurfaceMeter(Meters block, Body body) {
    super(block);
    this.block = block;
    this.body = body;
  }

  public static int width(int scalars) {
    return SCALARS + 2 * scalars;
  }

  /** Returns those of the block's own nodes. */
  public Stream<Facets.Crossing> crossings() {
    return block
        .links
        .of(body)
        .to(body)
        .filter(
            link ->
                link.offset().isAxis()
                    && layout.owns(link.cell())
                    && !map.isBehindSide(link.cell())
                    && layout.grid.contains(layout.node(link.cell()).plus(link.offset())))
        .map(this::crossing);
  }

  /** A moving body's goes on across periodic faces, as its pose does. */
  private Facets.Crossing crossing(Link link) {
    Vec start = layout.position(link.cell());
    Vec shift =
        body.mover()
            .map(mover -> mover.placement().position().plus(1, mover.arm(start)).plus(-1, start))
            .orElse(Vec.ZERO);
    Offset node = start.plus(1, shift).nearestNode();
    return new Facets.Crossing(
        node,
        link.offset(),
        Vec.of(node).plus(link.fraction(), link.vector()),
        body.normalOn(start, link.vector(), link.fraction()));
  }

  /**
   * Fills in the numbers of its own facets for the step from a time. The motion takes the facets to
   * where the body is now.
   */
  public void read(
      Facets facets,
      int[] own,
      Similarity motion,
      double time,
      double massFactor,
      double[] numbers) {
    if (own.length == 0) {
      return;
    }
    if (exchanges.isEmpty() || !geometry.movers().isEmpty()) {
      exchanges =
          IntStream.range(0, state.scalars.count())
              .mapToObj(n -> new Exchanges(this, n, block.links.of(body).to(body).toList()))
              .toList();
    }
    List<Map<Integer, double[]>> conducted =
        exchanges.stream().map(some -> some.conduction(time + 0.5)).toList();
    for (int facet : own) {
      int at = facet * width(conducted.size());
      (body.moves() ? moved(facets, facet, motion) : fixed(facets, facet))
          .ifPresent(
              probe -> {
                Vec shear = probe.shear.get().times(massFactor);
                numbers[at + WET] = 1;
                numbers[at + PRESSURE] =
                    state.datum.pressureAt(
                        massFactor * probe.fits.pressure().of(cell -> state.get(cell, 0)));
                System.arraycopy(shear.toArray(), 0, numbers, at + SHEAR, 3);
                numbers[at + SHEAR_SIZE] = shear.length();
                for (int n = 0; n < conducted.size(); n++) {
                  double flux = flux(probe, conducted.get(n));
                  numbers[at + SCALARS + 2 * n] = value(probe, n, flux, time);
                  numbers[at + SCALARS + 2 * n + 1] = flux;
                }
              });
    }
  }

  private Optional<Probe> fixed(Facets facets, int facet) {
    Facets.Crossing crossing = facets.crossings.get(facet);

    int cell = layout.cell(crossing.node());
    Supplier<Optional<Probe>> fresh =
        () ->
            block.linksAt(cell).stream()
                .filter(link -> link.offset().equals(crossing.e()) && link.surface().equals(body))
                .findFirst()
                .map(link -> probe(link, facets.point(facet), crossing.normal()));
    boolean disturbed = geometry.movingSolids.distance(crossing.point()) < 2 * Layout.STEP_REACH;
    return disturbed
        ? fresh.get()
        : Optional.ofNullable(kept.computeIfAbsent(facet, key -> fresh.get().orElse(null)));
  }

  /**
   * Returns the node whose block reads a facet of a moving body. It may lie beyond a periodic face.
   */
  public static Offset nodeBefore(Facets facets, int facet, Similarity motion) {
    return motion
        .apply(facets.point(facet))
        .plus(0.5, facets.crossings.get(facet).normal().turned(motion.rotation()))
        .nearestNode();
  }

  /** Takes the link that ends nearest to the facet, on its side of the body. */
  private Optional<Probe> moved(Facets facets, int facet, Similarity motion) {
    Vec normal = facets.crossings.get(facet).normal().turned(motion.rotation());
    Vec unwrapped = motion.apply(facets.point(facet));
    Offset near = nodeBefore(facets, facet, motion);
    Offset node = layout.grid.wrap(near);
    Vec point = unwrapped.plus(1, Vec.of(node)).plus(-1, Vec.of(near));
    return Box.around(1, dimensions).stream()
        .flatMap(step -> block.linksAt(layout.cell(node.plus(step))).stream())
        .filter(
            link ->
                link.offset().isAxis()
                    && link.surface().equals(body)
                    && link.vector().dot(normal) < 0)
        .min(
            Comparator.comparingDouble(
                link ->
                    Vec.of(layout.node(link.cell()))
                        .plus(link.fraction(), link.vector())
                        .plus(-1, point)
                        .length()))
        .map(link -> probe(link, point, normal));
  }

  private Probe probe(Link link, Vec point, Vec normal) {
    return new Probe(
        link,
        point,
        block.wallFit().onWall(link.cell(), body, point, normal),
        block.wallShear().near(link, point, normal));
  }

  private double value(Probe probe, int number, double flux, double time) {
    Scalar scalar = state.scalars.all().get(number);
    return body.exchangeAt(scalar, probe.point)
        .filter(exchange -> exchange.coefficient() == Double.POSITIVE_INFINITY)
        .map(exchange -> scalar.evaluate(exchange.value(), sides.fold(probe.point), time))
        .orElseGet(() -> fromFlow(probe, number, flux));
  }

  /** Under a law, the flux tells by how much the surface differs from the sample. */
  private double fromFlow(Probe probe, int number, double flux) {
    double fitted = probe.fits.scalars().of(cell -> state.scalar(cell, number));
    LawSites sites = probe.link.set().laws;
    int site = probe.link.lawSite();
    double diffusivity = physics.scalars().get(number).diffusivity();
    double share = probe.link.hasLaw() ? sites.scalarShare(site, diffusivity) : 0;
    return share == 0
        ? fitted
        : (1 - share) * fitted
            + share
                * (sites.samples.read(site, state.scalars.field(number))
                    + state.datum.scalar(number)
                    + flux / sites.transfer(site, diffusivity));
  }

  private double flux(Probe probe, Map<Integer, double[]> conducted) {
    double rate = 0;
    double area = 0;
    for (int cell : conducted.isEmpty() ? new int[0] : probe.fits.scalars().cells) {
      double[] sums = conducted.get(cell);
      double weight =
          sums == null
              ? 0
              : 1
                  - Math.pow(
                      Vec.of(layout.node(cell)).plus(-1, probe.point).length() / FLUX_RADIUS, 2);
      rate += weight > 0 ? weight * sums[0] : 0;
      area += weight > 0 ? weight * sums[1] : 0;
    }
    return area == 0 ? 0 : rate / area;
  }
}
