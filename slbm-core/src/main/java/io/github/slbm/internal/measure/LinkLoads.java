package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Sides;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The load on a surface that cuts links: the momentum that they take out of the fluid in the coming
 * step, less what they would take from fluid at rest at density 1. So loads balance exactly.
 */
final class LinkLoads implements Gauge.Meter {
  /**
   * A link, with the part of each component of its force that the surface bears.
   *
   * @param result the number of its first result, if its node is stepped
   * @param slows whether this is the link that answers for its node's slowing
   */
  private record Element(
      Links links,
      int wallNode,
      int direction,
      int result,
      Vec middle,
      Vec part,
      Vec atRest,
      boolean slows) {
    int cell() {
      return links.cell(wallNode);
    }
  }

  private final BlockContext block;
  private final State state;
  private final Sides sides;
  private final Surface surface;
  private final int dimensions;
  private final Formulas formulas;
  private final List<Element> elements = new ArrayList<>();

  LinkLoads(Meters meters, Surface surface, int[] cells) {
    this.surface = surface;
    block = meters.context;
    state = block.state();
    sides = block.geometry().sides;
    dimensions = block.dimensions();
    formulas = new Formulas(meters);
    meters.forEachLink(cells, this::add);
  }

  private void add(Links links, int wallNode, int direction) {
    Vec part = part(links, wallNode, direction);
    if (part.equals(Vec.ZERO)) {
      return;
    }
    int cell = links.cell(wallNode);
    int link = links.link(wallNode, direction);
    int result = -1;
    if (block.map().isFluid(cell)) {
      boolean closed = links.isCut(wallNode, Directions.opposite(direction));
      result =
          formulas.add(
              links,
              block.bulk().load(direction, new WallsOnLine(0, closed, links.moves(link))),
              cell,
              direction,
              wallNode,
              wallNode);
      formulas.predict(cell);
      formulas.predict(closed ? cell : cell - links.directions.step(direction));
    }
    // Across a periodic face, a moving body's torque is taken where its pose has it.
    Vec middle = Vec.of(state.layout.node(cell)).plus(0.5, links.directions.vector(direction));
    Vec point =
        surface
            .asBody()
            .flatMap(Body::mover)
            .map(mover -> mover.placement().position().plus(1, mover.arm(middle)))
            .orElse(middle);
    elements.add(
        new Element(
            links,
            wallNode,
            direction,
            result,
            point,
            part,
            Vec.of(block.bulk().loadAtRest(direction, state.densityOffset)),
            isStiffest(links, wallNode, link)));
  }

  private Vec part(Links links, int wallNode, int direction) {
    Offset node = state.layout.node(links.cell(wallNode));
    Offset e = links.directions.offset(direction);
    Offset end = node.plus(e);
    Surface cutting = links.surface(links.link(wallNode, direction));
    if ((!cutting.equals(surface) && !sides.isOuter(end)) || !state.layout.grid.contains(end)) {
      return Vec.ZERO;
    }
    if (!sides.isOuter(end) && cutting.isBody()) {
      return new Vec(1, 1, dimensions - 2);
    }
    // In a corner, each side bears the component along its normal, and a body beside it the rest.
    List<Side> crossed = sides.at(end);
    crossed.removeIf(side -> e.get(side.axis()) == 0 || !side.treatmentAt(end).cutsLinks());
    Optional<Surface> beside =
        crossed.size() == 1
            ? links
                .surface(wallNode, links.directions.of(e.with(crossed.get(0).axis(), 0)))
                .filter(Surface::isBody)
            : Optional.empty();
    boolean inCorner = !cutting.isBody() || beside.isPresent();
    Vec part = Vec.ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      Surface bearer = beside.orElse(cutting);
      for (Side side : crossed) {
        bearer = inCorner && side.axis() == axis ? side : bearer;
      }
      boolean bears = bearer.equals(surface) && surface.treatmentAt(end).hasSolidBehind();
      part = part.with(axis, bears ? sides.insideShare(node, end) : 0);
    }
    return part;
  }

  /** The first of a node's links with the least fraction is the stiffest. */
  private static boolean isStiffest(Links links, int wallNode, int link) {
    int[] stiffest = {-1};
    links.forEachAt(
        wallNode,
        (node, direction, other) -> {
          if (stiffest[0] < 0 || links.fraction(other) < links.fraction(stiffest[0])) {
            stiffest[0] = other;
          }
        });
    return stiffest[0] == link;
  }

  @Override
  public void addTo(Measurement measurement) {
    formulas.evaluate();
    for (Element element : elements) {
      Vec force = Vec.ZERO;
      double carried = carried(element);
      for (int axis = 0; axis < dimensions; axis++) {
        double taken =
            element.result >= 0
                ? formulas.result(element.result + axis) + withheld(element, axis)
                : pressure(element) * element.atRest.get(axis);
        force =
            force.with(
                axis,
                element.part.get(axis)
                    * (measurement.massFactor * taken - carried * element.atRest.get(axis)));
      }
      measurement.addForce(element.middle, force);
    }
  }

  /** Returns the flux of fluid that moves with the link's body, over that of fluid at rest. */
  private double carried(Element element) {
    Links links = element.links;
    int velocity = links.velocity(element.wallNode, element.direction);
    if (!links.velocities.moving.get(velocity)) {
      return 1;
    }
    Vec wall = links.numbers.velocities.vector(velocity);
    double along = wall.dot(links.directions.vector(element.direction));
    return 1 + 4.5 * along * along - 1.5 * wall.dot(wall);
  }

  /** Returns the momentum that a node does not take up, if it is slowed in the predictor. */
  private double withheld(Element element, int axis) {
    double share = element.slows ? element.links.numbers.shares.get(element.wallNode, 0) : 1;
    Program program = block.bulk().program();
    if (share == 1 || program.frictionStage() > 0 || !program.hasPredictor()) {
      return 0;
    }
    return (1 / share - 1)
        * (formulas.predicted(element.cell(), 1 + axis) - state.get(element.cell(), 1 + axis));
  }

  /** Returns the density halfway along the link of a node that takes no step. */
  private double pressure(Element element) {
    double density = state.get(element.cell(), 0);
    for (int axis = 0; axis < dimensions; axis++) {
      density +=
          1.5
              * block.lattice().velocity(element.direction, axis)
              * state.force(element.cell(), axis);
    }
    return density;
  }
}
