package io.github.slbm.internal.closure.links;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.LogLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * What the cut links bring of one scalar: by diffusion along the axes, and with the mass that comes
 * through them. It goes to the sources of the wall nodes.
 *
 * <pre>
 *    θ₋₁      θ₀   wall
 *     o-------o--q--|
 * </pre>
 *
 * <p>The slope to a wall nearer than half a cell would be too stiff, so it gives way to that from
 * θ₋₁.
 */
public final class Exchanges extends BlockContext implements WallTerm {
  /** A link that conducts, with the share of its cell's face that lies on the surface. */
  private record Conductor(Link link, Exchange exchange, Vec point, double area) {}

  /** A link with a velocity. Its mass has an inlet's value, or else the mean θ of two cells. */
  private record Carrier(Link link, int partner, Optional<Exchange> inlet, Vec point, Vec inward) {
    double inflow() {
      return link.set().inflow(link.wallNode(), link.direction());
    }
  }

  private final Scalar scalar;
  private final Expr localDiffusivity;
  private final double ownDiffusivity;
  private final int number;
  private final int field;
  private final List<Conductor> conductors = new ArrayList<>();
  private final List<Carrier> carriers = new ArrayList<>();

  /** Takes those of some links through which anything passes. */
  public Exchanges(BlockContext block, int number, Iterable<Link> links) {
    super(block);
    this.number = number;
    scalar = state.scalars.all().get(number);
    field = state.scalars.field(number);
    localDiffusivity = physics.scalars().get(number).localDiffusivity(dimensions);
    ownDiffusivity = physics.scalars().get(number).diffusivity();
    links.forEach(this::add);
  }

  private void add(Link link) {
    // A moving body takes up and leaves behind fluid of the node's own θ.
    boolean carries = link.velocity() != WallVelocities.REST && !link.moves() && !link.slips();
    if (!map.isFluid(link.cell()) || !(carries || link.offset().isAxis())) {
      return;
    }
    Surface surface = link.surface();
    Vec start = layout.position(link.cell());
    // An inlet on a side gives one value to each node.
    Optional<Vec> onSide = surface.asSide().map(side -> start.plus(-0.5, Vec.of(side.inward())));
    Vec foot = sides.fold(onSide.orElse(link.point()));
    Optional<Exchange> exchange = surface.exchangeAt(scalar, foot);
    if (exchange.isEmpty() && !carries) {
      return;
    }
    Vec inward = surface.normalOn(start, link.vector(), link.fraction());
    // An outlet gives its value only to fluid that enters.
    if (exchange.isPresent()
        && link.offset().isAxis()
        && surface
            .asBody()
            .filter(body -> body.treatment().role() == BoundaryTreatment.Role.OUTLET)
            .isEmpty()) {
      double area = link.area(inward);
      conductors.add(new Conductor(link, exchange.get(), sides.fold(link.point()), area));
    }
    if (carries) {
      addCarrier(link, foot, inward, exchange);
    }
    link.set().withSource.set(link.wallNode());
  }

  private void addCarrier(Link link, Vec foot, Vec inward, Optional<Exchange> exchange) {
    Offset e = link.offset();
    Treatment treatment = link.treatment();
    boolean isInlet = treatment.role() == BoundaryTreatment.Role.INLET;
    Optional<Exchange> inlet =
        exchange.filter(rule -> treatment.isOpening() && rule.coefficient() > 0);
    if (isInlet && inlet.isEmpty() && (link.surface().isBody() || e.isAxis())) {
      throw new IllegalArgumentException(
          String.format(
              "the %s at %s has no value for %s; give it one with exchange(field, ...,"
                  + " Exchange.value(...))",
              treatment, geometry.scales.describe(foot), scalar.field()));
    }
    // A sliding side returns the mass through the link that crosses this one.
    Optional<Side> sliding = link.surface().asSide().filter(side -> !isInlet);
    int aside = sliding.map(side -> layout.distance(e.with(side.axis(), 0))).orElse(0);
    carriers.add(new Carrier(link, link.cell() + aside, inlet, foot, inward));
  }

  private double conducted(Conductor wall, double time) {
    Link link = wall.link;
    double area = wall.area * link.surface().areaFactor();
    double coefficient = wall.exchange.coefficient() * area;
    double flux = scalar.evaluate(wall.exchange.flux(), wall.point, time) * area;
    if (coefficient == 0) {
      return flux;
    }
    double beyond =
        scalar.evaluate(wall.exchange.value(), wall.point, time) - level() + flux / coefficient;
    double diffusivity = state.evaluate(localDiffusivity, link.cell());
    double fraction = Math.max(link.isClosedBehind() ? 0.5 : 0, link.fraction());
    double share = Math.min(1, 2 * fraction);
    double own = state.get(link.cell(), field);
    double behind = link.isClosedBehind() ? own : state.get(link.cellBehind(), field);
    double resolved =
        share * (beyond - own) / (1 / coefficient + fraction / diffusivity)
            + (1 - share) * (beyond - behind) / (1 / coefficient + (1 + fraction) / diffusivity);
    double ofLaw = link.hasLaw() ? link.set().laws.scalarShare(link.lawSite(), ownDiffusivity) : 0;
    return ofLaw == 0
        ? resolved
        : (1 - ofLaw) * resolved + ofLaw * byLaw(link, beyond, coefficient, area);
  }

  private double byLaw(Link link, double beyond, double coefficient, double area) {
    LawSites sites = link.set().laws;
    double difference = beyond - sites.samples.read(link.lawSite(), field);
    return difference == 0
        ? 0
        : LogLaw.taken((beyond - state.get(link.cell(), field)) / difference)
            * difference
            / (1 / coefficient + 1 / (area * sites.transfer(link.lawSite(), ownDiffusivity)));
  }

  /** Returns the θ of the mass that comes through a link. */
  private double carried(Carrier wall, double time) {
    LinkNumbers.Table velocities = wall.link.set().numbers.velocities;
    double blowing = 0;
    for (int axis = 0; wall.inlet.isPresent() && axis < dimensions; axis++) {
      blowing += wall.inward.get(axis) * velocities.get(wall.link.velocity(), axis);
    }
    int partner = map.isCovered(wall.partner) ? wall.link.cell() : wall.partner;
    return blowing > 0
        ? scalar.evaluate(wall.inlet.get().value(), wall.point, time) - level()
        : (state.get(wall.link.cell(), field) + state.get(partner, field)) / 2;
  }

  @Override
  public void addExchanges(double time) {
    for (int n = 0; n < conductors.size(); n++) {
      Link link = conductors.get(n).link;
      link.set().numbers.sources.add(link.wallNode(), field, conducted(conductors.get(n), time));
    }
    for (int n = 0; n < carriers.size(); n++) {
      Link link = carriers.get(n).link;
      double excess = carried(carriers.get(n), time) - state.get(link.cell(), field);
      link.set().numbers.sources.add(link.wallNode(), field, carriers.get(n).inflow() * excess);
    }
  }

  /** Passes on what each link brings in the step around a time, times its cell's weight. */
  public void forEachRate(IntToDoubleFunction weight, double time, DoubleConsumer sum) {
    for (Conductor wall : conductors) {
      sum.accept(weight.applyAsDouble(wall.link.cell()) * conducted(wall, time));
    }
    for (Carrier wall : carriers) {
      sum.accept(
          weight.applyAsDouble(wall.link.cell()) * wall.inflow() * (carried(wall, time) + level()));
    }
  }

  /**
   * Returns, by cell, what its links conduct in the step around a time, and the area that they
   * stand for.
   */
  public Map<Integer, double[]> conduction(double time) {
    Map<Integer, double[]> sums = new HashMap<>();
    for (Conductor wall : conductors) {
      double[] sum = sums.computeIfAbsent(wall.link.cell(), cell -> new double[2]);
      sum[0] += conducted(wall, time);
      sum[1] += wall.area * wall.link.surface().areaFactor();
    }
    return sums;
  }

  /**
   * Passes on the mass that each link brings in, times its cell's weight, with the θ that it has.
   */
  public void forEachCarried(
      IntToDoubleFunction weight, double time, BiConsumer<Double, Double> action) {
    carriers.forEach(
        wall ->
            action.accept(
                weight.applyAsDouble(wall.link.cell()) * wall.inflow(),
                carried(wall, time) + level()));
  }

  private double level() {
    return state.datum.scalar(number);
  }
}
