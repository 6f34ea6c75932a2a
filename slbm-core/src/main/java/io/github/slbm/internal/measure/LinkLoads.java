package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The load on a surface that cuts links: the momentum that they take out of the fluid in the coming
 * step, less what they would take from fluid at rest at density 1. So loads balance exactly.
 */
final class LinkLoads extends BlockContext implements Gauge.Meter {
  /**
   * A link, with the part of each component of its force that the surface bears.
   *
   * @param result the number of its first result, if its node is stepped
   * @param slows whether this is the link that answers for its node's slowing
   * @param pushed the number of the first result of the late push, if this link answers for its
   *     site of a law
   */
  private record Element(
      Link link, int result, Vec middle, Vec part, Vec atRest, boolean slows, int pushed) {}

  private final Surface surface;
  private final CutLinks cut;
  private final Formulas formulas;
  private final List<Element> elements = new ArrayList<>();

  LinkLoads(Meters meters, Surface surface, int[] cells) {
    super(meters);
    this.surface = surface;
    cut = meters.links;
    formulas = new Formulas(meters);
    for (int cell : cells) {
      List<Link> links = meters.linksAt(cell);
      Optional<Link> stiffest = links.stream().min(Comparator.comparingDouble(Link::fraction));
      Set<Integer> sites = new HashSet<>();
      for (Link link : links) {
        Vec part = part(link);
        if (!part.equals(Vec.ZERO)) {
          add(
              link,
              part,
              link.equals(stiffest.orElseThrow()),
              link.surface().equals(surface) && sites.add(link.lawSite()));
        }
      }
    }
  }

  private void add(Link link, Vec part, boolean slows, boolean pushed) {
    int cell = link.cell();
    int result = -1;
    if (map.isFluid(cell)) {
      Pass load =
          bulk.load(link.direction(), new WallsOnLine(0, link.isClosedBehind(), link.moves()));
      result =
          formulas.add(link.set(), load, cell, link.direction(), link.wallNode(), link.wallNode());
      formulas.predict(cell);
      formulas.predict(link.isClosedBehind() ? cell : link.cellBehind());
    }
    // Across a periodic face, a moving body's torque is taken where its pose has it.
    Vec middle = Vec.of(layout.node(cell)).plus(0.5, link.vector());
    Optional<Mover> mover = surface.asBody().flatMap(Body::mover);
    Vec point =
        mover.map(body -> body.placement().position().plus(1, body.arm(middle))).orElse(middle);
    Vec atRest = Vec.of(bulk.loadAtRest(link.direction(), state.densityOffset));
    elements.add(
        new Element(
            link,
            result,
            point,
            part,
            atRest,
            slows,
            pushed && link.hasLaw() ? addLatePush(link) : -1));
  }

  private int addLatePush(Link link) {
    for (int direction = 1; direction < directions.count(); direction++) {
      if (directions.isAxis(direction)) {
        formulas.predict(link.cell() + directions.step(direction));
      }
    }
    return formulas.add(
        link.set(),
        bulk.laws.pushed(),
        link.cell(),
        link.direction(),
        link.wallNode(),
        link.wallNode());
  }

  private Vec part(Link link) {
    Offset node = layout.node(link.cell());
    Offset e = link.offset();
    Offset end = node.plus(e);
    Surface cutting = link.surface();
    if ((!cutting.equals(surface) && !sides.isOuter(end)) || !layout.grid.contains(end)) {
      return Vec.ZERO;
    }
    if (!sides.isOuter(end) && cutting.isBody()) {
      return new Vec(1, 1, dimensions - 2).times(sides.insideShare(node, end));
    }
    // In a corner, each side bears the component along its normal, and a body beside it the rest.
    List<Side> crossed = sides.at(end);
    crossed.removeIf(side -> e.get(side.axis()) == 0 || !side.treatmentAt(end).cutsLinks());
    int along = crossed.size() == 1 ? directions.of(e.with(crossed.get(0).axis(), 0)) : 0;
    Optional<Surface> beside =
        link.set().link(link.wallNode(), along).map(Link::surface).filter(Surface::isBody);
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

  @Override
  public void addTo(Measurement measurement) {
    formulas.evaluate();
    for (Element element : elements) {
      double[] force = new double[3];
      double[] slowing = new double[3];
      double carried = carried(element.link);
      for (int axis = 0; axis < dimensions; axis++) {
        double withheld = element.slows && element.result >= 0 ? withheld(element.link, axis) : 0;
        slowing[axis] = element.part.get(axis) * measurement.massFactor * withheld;
        double atRest = element.atRest.get(axis);
        double taken =
            element.result >= 0
                ? formulas.result(element.result + axis)
                : density(element.link) * atRest;
        force[axis] =
            element.part.get(axis)
                * (measurement.massFactor * taken - (carried - 3 * measurement.pressure) * atRest);
      }
      measurement.addForce(element.middle, Vec.of(force));
      if (element.pushed >= 0) {
        addPush(measurement, element);
      }
      if (element.slows) { // It acts on the node, whichever link answers for it.
        measurement.addForce(element.middle.plus(-0.5, element.link.vector()), Vec.of(slowing));
      }
    }
  }

  /** The fringes of a fixed wall are those of the fixed links, even beside a moving body. */
  private void addPush(Measurement measurement, Element element) {
    Link link = element.link;
    Links set = cut.of(surface);
    int site = set.lawSite(set.wallNode(link.cell()), link.direction());
    Offset node = layout.node(link.cell());
    Vec push = Vec.of(Arrays.copyOfRange(set.laws.pushes, 3 * site, 3 * site + 3));
    for (int axis = 0; axis < dimensions; axis++) {
      push = push.with(axis, push.get(axis) + formulas.result(element.pushed + axis));
    }
    measurement.addForce(
        element.middle.plus(-0.5, link.vector()),
        push.times(-measurement.massFactor * sides.insideShare(node, node)));
  }

  /** Returns the flux of fluid that moves with the link's body, over that of fluid at rest. */
  private double carried(Link link) {
    return link.moves()
        ? bulk.loadInFrame(
            link.direction(), link.set().numbers.velocities.vector(link.velocity())::get)
        : 1;
  }

  /** Returns the momentum that a node does not take up, if it is slowed in the predictor. */
  private double withheld(Link link, int axis) {
    double share = link.set().numbers.shares.get(link.wallNode(), 0);
    if (share == 1 || bulk.program().frictionStage() > 0 || !bulk.program().hasPredictor()) {
      return 0;
    }
    double change = formulas.predicted(link.cell(), 1 + axis) - state.get(link.cell(), 1 + axis);
    return (1 / share - 1) * change;
  }

  /** Returns the density halfway along the link of a node that takes no step. */
  private double density(Link link) {
    double density = state.get(link.cell(), 0);
    for (int axis = 0; axis < dimensions; axis++) {
      density += 1.5 * link.offset().get(axis) * state.force(link.cell(), axis);
    }
    return density;
  }
}
