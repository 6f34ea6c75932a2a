package io.github.slbm.internal.closure.links;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.Diffusion;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
public final class Exchanges implements WallTerm {
  /** A link that conducts, with the share of its cell's face that lies on the surface. */
  private record Conductor(
      Links links,
      int wallNode,
      double fraction,
      int behind,
      Exchange exchange,
      Vec point,
      double area) {}

  /** A link with a velocity. Its mass has an inlet's value, or else the mean θ of two cells. */
  private record Carrier(
      Links links,
      int wallNode,
      int direction,
      int partner,
      Optional<Exchange> inlet,
      Vec point,
      Vec inward) {}

  private final BlockContext block;
  private final State state;
  private final Scalar scalar;
  private final Diffusion diffusion;
  private final int field;
  private final List<Conductor> conductors = new ArrayList<>();
  private final List<Carrier> carriers = new ArrayList<>();

  /** Begins with no link. */
  public Exchanges(BlockContext block, int number) {
    this.block = block;
    state = block.state();
    scalar = state.scalars.all().get(number);
    field = state.scalars.field(number);
    diffusion = block.physics().scalars().get(number);
  }

  /** Returns those of all scalars, through all links of a set. */
  static List<Exchanges> of(BlockContext block, Links links) {
    List<Exchanges> all =
        IntStream.range(0, block.state().scalars.count())
            .mapToObj(n -> new Exchanges(block, n))
            .toList();
    all.forEach(
        exchanges ->
            links.forEach((node, direction, link) -> exchanges.add(links, node, direction)));
    return all;
  }

  /** Takes in a cut link, if anything passes through it. */
  public void add(Links links, int wallNode, int direction) {
    int cell = links.cell(wallNode);
    int link = links.link(wallNode, direction);
    boolean isAxis = links.directions.isAxis(direction);
    // A moving body takes up and leaves behind fluid of the node's own θ.
    boolean carries =
        links.velocities.of(link) != WallVelocities.REST
            && !links.moves(link)
            && !links.slips(link);
    if (!block.map().isFluid(cell) || !(carries || isAxis)) {
      return;
    }
    Surface surface = links.surface(link);
    Sides sides = block.geometry().sides;
    Vec start = state.layout.position(cell);
    Vec e = links.directions.vector(direction);
    Vec point = sides.fold(start.plus(links.fraction(link), e));
    // An inlet on a side gives one value to each node.
    Vec foot =
        surface
            .asSide()
            .map(side -> sides.fold(start.plus(-0.5, Vec.of(side.inward()))))
            .orElse(point);
    Optional<Exchange> exchange = surface.exchangeAt(scalar, foot);
    if (exchange.isEmpty() && !carries) {
      return;
    }
    Vec inward = surface.normalOn(start, e, links.fraction(link));
    if (exchange.isPresent() && isAxis) {
      int behind =
          links.isCut(wallNode, Directions.opposite(direction))
              ? cell
              : cell - links.directions.step(direction);
      double area = surface.isBody() ? Math.max(1e-3, Math.abs(inward.dot(e))) : 1;
      conductors.add(
          new Conductor(
              links, wallNode, links.fraction(link), behind, exchange.get(), point, area));
      links.withSource.set(wallNode);
    }
    if (carries) {
      addCarrier(links, wallNode, direction, foot, inward, exchange);
    }
  }

  private void addCarrier(
      Links links, int wallNode, int direction, Vec foot, Vec inward, Optional<Exchange> exchange) {
    int cell = links.cell(wallNode);
    Surface surface = links.surface(links.link(wallNode, direction));
    Offset e = links.directions.offset(direction);
    Treatment treatment = surface.treatmentAt(state.layout.node(cell).plus(e));
    boolean isInlet = treatment.role() == BoundaryTreatment.Role.INLET;
    Optional<Exchange> inlet = exchange.filter(rule -> isInlet && rule.coefficient() > 0);
    if (isInlet && inlet.isEmpty() && (surface.isBody() || e.isAxis())) {
      throw new IllegalArgumentException(
          "the "
              + treatment
              + " at "
              + List.of(foot.x(), foot.y(), foot.z())
              + " has no value for "
              + scalar.field()
              + "; give it one with exchange(field, ..., Exchange.value(...))");
    }
    // A sliding side returns the mass through the link that crosses this one.
    int partner =
        cell
            + surface
                .asSide()
                .filter(side -> !isInlet)
                .map(side -> state.layout.distance(e.with(side.axis(), 0)))
                .orElse(0);
    carriers.add(new Carrier(links, wallNode, direction, partner, inlet, foot, inward));
    links.withSource.set(wallNode);
  }

  private double conducted(Conductor link, double time) {
    int cell = link.links.cell(link.wallNode);
    double coefficient = link.exchange.coefficient() * link.area;
    double flux = scalar.evaluate(link.exchange.flux(), link.point, time) * link.area;
    if (coefficient == 0) {
      return flux;
    }
    double beyond = scalar.evaluate(link.exchange.value(), link.point, time) + flux / coefficient;
    double diffusivity = diffusion.localDiffusivity(block.dimensions(), state.addedViscosity(cell));
    double fraction = Math.max(link.behind == cell ? 0.5 : 0, link.fraction);
    double share = Math.min(1, 2 * fraction);
    return share * (beyond - state.get(cell, field)) / (1 / coefficient + fraction / diffusivity)
        + (1 - share)
            * (beyond - state.get(link.behind, field))
            / (1 / coefficient + (1 + fraction) / diffusivity);
  }

  /** Returns the θ of the mass that comes through a link. */
  private double carried(Carrier link, double time) {
    int velocity = link.links.velocity(link.wallNode, link.direction);
    double blowing = 0;
    for (int axis = 0; link.inlet.isPresent() && axis < block.dimensions(); axis++) {
      blowing += link.inward.get(axis) * link.links.numbers.velocities.get(velocity, axis);
    }
    int cell = link.links.cell(link.wallNode);
    return blowing > 0
        ? scalar.evaluate(link.inlet.get().value(), link.point, time)
        : (state.get(cell, field)
                + state.get(block.map().isCovered(link.partner) ? cell : link.partner, field))
            / 2;
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < conductors.size(); n++) {
      Conductor link = conductors.get(n);
      link.links.numbers.sources.add(link.wallNode, field, conducted(link, time));
    }
    for (int n = 0; n < carriers.size(); n++) {
      Carrier link = carriers.get(n);
      double excess = carried(link, time) - state.get(link.links.cell(link.wallNode), field);
      link.links.numbers.sources.add(
          link.wallNode, field, link.links.inflow(link.wallNode, link.direction) * excess);
    }
  }

  /**
   * Returns the amount that the links bring in the step around a time, each cell's times a weight.
   */
  public double total(IntToDoubleFunction weight, double time) {
    double sum = 0;
    for (Conductor link : conductors) {
      sum += weight.applyAsDouble(link.links.cell(link.wallNode)) * conducted(link, time);
    }
    for (Carrier link : carriers) {
      sum +=
          weight.applyAsDouble(link.links.cell(link.wallNode))
              * link.links.inflow(link.wallNode, link.direction)
              * carried(link, time);
    }
    return sum;
  }
}
