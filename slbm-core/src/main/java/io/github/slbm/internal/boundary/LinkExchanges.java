package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Diffusion;
import io.github.slbm.internal.step.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
final class LinkExchanges {
  /** A link that conducts, with the share of its cell's face that lies on the surface. */
  private record Conductor(
      int wallNode, int link, int behind, Exchange exchange, Vec point, double area) {}

  /** A link with a velocity. Its mass has an inlet's value, or else the mean θ of two cells. */
  private record Carrier(
      int wallNode, int direction, int partner, Optional<Exchange> inlet, Vec point, Vec inward) {}

  private final State state;
  private final NodeMap map;
  private final Geometry geometry;
  private final Links links;
  private final ScalarSurfaces surfaces;
  private final Diffusion diffusion;
  private final int field;
  private final List<Conductor> conductors = new ArrayList<>();
  private final List<Carrier> carriers = new ArrayList<>();

  LinkExchanges(State state, NodeMap map, Links links, int scalar, Diffusion diffusion) {
    this.state = state;
    this.map = map;
    this.links = links;
    this.diffusion = diffusion;
    geometry = map.geometry();
    surfaces = new ScalarSurfaces(geometry, scalar);
    field = surfaces.field();
    links.forEach(this::add);
  }

  static List<LinkExchanges> of(State state, NodeMap map, Links links, Program program) {
    List<Diffusion> scalars = program.physics().scalars();
    return IntStream.range(0, scalars.size())
        .mapToObj(n -> new LinkExchanges(state, map, links, n, scalars.get(n)))
        .toList();
  }

  private void add(int wallNode, int direction, int link) {
    int cell = links.cells[wallNode];
    // A moving body takes up and leaves behind fluid of the node's own θ.
    boolean carries =
        links.hasVelocity(link) && !links.moves(link) && !links.slips(wallNode, direction);
    if (!map.isFluid(cell) || !(carries || links.isAxis(direction))) {
      return;
    }
    int surface = links.surfaces[link];
    int body = surface - Links.FIRST_BODY;
    Vec start = Vec.of(state.layout.grid.wrap(state.layout.node(cell)));
    Vec e = links.vector(direction);
    Vec point = geometry.fold(start.plus(links.fraction(link), e));
    // An inlet on a face gives one value to each node.
    Vec inward = body < 0 ? Vec.of(Geometry.inward(Links.face(surface))) : Vec.ZERO;
    Vec foot = body < 0 ? geometry.fold(start.plus(-0.5, inward)) : point;
    Optional<Exchange> exchange = surfaces.at(surface, foot);
    if (exchange.isEmpty() && !carries) {
      return;
    }
    if (body >= 0) {
      // A little before the surface, so that a sheet gives the normal of this side.
      inward =
          geometry
              .solids()
              .normal(body, start.plus(0.99 * links.fraction(link), e))
              .orElse(e.times(-1));
    }
    if (exchange.isPresent() && links.isAxis(direction)) {
      int behind =
          links.isCut(wallNode, Links.opposite(direction)) ? cell : cell - links.steps[direction];
      conductors.add(
          new Conductor(
              wallNode,
              link,
              behind,
              exchange.get(),
              point,
              body < 0 ? 1 : Math.max(1e-3, Math.abs(inward.dot(e)))));
      links.markSource(wallNode);
    }
    if (carries) {
      addCarrier(wallNode, direction, foot, inward, exchange);
    }
  }

  private void addCarrier(
      int wallNode, int direction, Vec foot, Vec inward, Optional<Exchange> exchange) {
    int cell = links.cells[wallNode];
    int surface = links.surfaces[links.link(wallNode, direction)];
    Offset e = Offset.of(links.lattice, direction);
    boolean onFace = surface < Links.FIRST_BODY;
    BoundaryTreatment treatment =
        onFace
            ? geometry.treatmentAt(Links.face(surface), state.layout.node(cell).plus(e))
            : geometry.bodies().get(surface - Links.FIRST_BODY).treatment();
    boolean isInlet = treatment.role() == BoundaryTreatment.Role.INLET;
    Optional<Exchange> inlet = exchange.filter(rule -> isInlet && rule.coefficient() > 0);
    if (isInlet && inlet.isEmpty() && (!onFace || links.isAxis(direction))) {
      throw new IllegalArgumentException(
          "the "
              + treatment
              + " at "
              + List.of(foot.x(), foot.y(), foot.z())
              + " has no value for "
              + surfaces.scalar().field()
              + "; give it one with exchange(field, ..., Exchange.value(...))");
    }
    // A sliding face returns the mass through the link that crosses this one.
    int partner =
        onFace && !isInlet
            ? cell + state.layout.distance(e.with(Links.face(surface).axis(), 0))
            : cell;
    carriers.add(new Carrier(wallNode, direction, partner, inlet, foot, inward));
    links.markSource(wallNode);
  }

  private double conducted(Conductor link, double time) {
    int cell = links.cells[link.wallNode];
    double coefficient = link.exchange.coefficient() * link.area;
    double flux = surfaces.finite(link.exchange.flux(), link.point, time) * link.area;
    if (coefficient == 0) {
      return flux;
    }
    double beyond = surfaces.finite(link.exchange.value(), link.point, time) + flux / coefficient;
    double diffusivity =
        diffusion.localDiffusivity(links.lattice.dimensions(), state.addedViscosity(cell));
    double fraction = Math.max(link.behind == cell ? 0.5 : 0, links.fraction(link.link));
    double share = Math.min(1, 2 * fraction);
    return share * (beyond - state.get(cell, field)) / (1 / coefficient + fraction / diffusivity)
        + (1 - share)
            * (beyond - state.get(link.behind, field))
            / (1 / coefficient + (1 + fraction) / diffusivity);
  }

  private double inflow(Carrier link) {
    return links.inflow(link.wallNode, link.direction);
  }

  private double carried(Carrier link, double time) {
    double blowing = 0;
    for (int axis = 0; link.inlet.isPresent() && axis < links.lattice.dimensions(); axis++) {
      blowing +=
          link.inward.get(axis)
              * links.numbers[links.wallIndex(link.wallNode, link.direction) + axis];
    }
    int cell = links.cells[link.wallNode];
    return blowing > 0
        ? surfaces.finite(link.inlet.get().value(), link.point, time)
        : (state.get(cell, field)
                + state.get(map.isCovered(link.partner) ? cell : link.partner, field))
            / 2;
  }

  /** Comes once the walls have their velocities, and the nodes their viscosity. */
  void update(double time) {
    for (int n = 0; n < conductors.size(); n++) {
      Conductor link = conductors.get(n);
      links.numbers[links.sourceIndex(link.wallNode) + field] += conducted(link, time);
    }
    for (int n = 0; n < carriers.size(); n++) {
      Carrier link = carriers.get(n);
      links.numbers[links.sourceIndex(link.wallNode) + field] +=
          inflow(link) * (carried(link, time) - state.get(links.cells[link.wallNode], field));
    }
  }

  /** Returns what a surface gives the block's own nodes in the step around a time. */
  double through(int surface, double time) {
    double sum = 0;
    for (Conductor link : conductors) {
      sum +=
          links.surfaces[link.link] == surface ? share(link.wallNode) * conducted(link, time) : 0;
    }
    for (Carrier link : carriers) {
      if (links.surfaces[links.link(link.wallNode, link.direction)] == surface) {
        sum += share(link.wallNode) * inflow(link) * carried(link, time);
      }
    }
    return sum;
  }

  private double share(int wallNode) {
    int cell = links.cells[wallNode];
    return state.layout.owns(cell) ? surfaces.share(map, cell) : 0;
  }
}
