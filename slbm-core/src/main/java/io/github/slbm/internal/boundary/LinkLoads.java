package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The load on a surface that cuts links: the momentum that they take out of the fluid in the coming
 * step, less what they would take from fluid at rest at density 1. So loads balance exactly.
 */
final class LinkLoads {
  /**
   * A link, with the part of each component of its force that the surface bears.
   *
   * @param wallNode its wall node if this is the link that answers for the node's slowing; else −1
   * @param frame where the velocity of its moving body lies among the numbers, or −1
   */
  private record Element(
      int cell, int direction, Vec middle, Vec part, Vec atRest, int wallNode, int frame) {}

  private final State state;
  private final NodeMap map;
  private final Geometry geometry;
  private final Links links;
  private final LinkPasses passes;
  private final int dimensions;
  private final List<Element> elements = new ArrayList<>();
  private final Slots predicted;
  private final int[] unpredicted;
  private final double[] fluxes;
  private final Scatter scatter;

  LinkLoads(
      State state,
      Batch.Compiler compiler,
      NodeMap map,
      Links links,
      LinkPasses passes,
      int surface) {
    this.state = state;
    this.map = map;
    this.links = links;
    this.passes = passes;
    geometry = map.geometry();
    dimensions = links.lattice.dimensions();
    Map<Pass, Batch> batches = new LinkedHashMap<>();
    Optional<Mover> mover =
        surface < Links.FIRST_BODY
            ? Optional.empty()
            : geometry.bodies().get(surface - Links.FIRST_BODY).mover();
    BitSet read = new BitSet();
    links.forEach(
        (node, direction, link) -> {
          Vec part = part(surface, node, direction, link);
          if (part.equals(Vec.ZERO)) {
            return;
          }
          int cell = links.cells[node];
          int behind = Links.opposite(direction);
          WallsOnLine walls = new WallsOnLine(0, links.isCut(node, behind), links.moves(link));
          if (map.isFluid(cell)) {
            batches
                .computeIfAbsent(passes.load(direction, walls), Batch::new)
                .add(
                    cell,
                    dimensions * elements.size(),
                    links.fractionIndex(link),
                    links.wallIndex(node, direction),
                    links.wallIndex(node, behind));
            read.set(cell);
            read.set(walls.closedBehind() ? cell : cell + links.steps[behind]);
          }
          Vec middle = Vec.of(state.layout.node(cell)).plus(0.5, links.vector(direction));
          elements.add(
              new Element(
                  cell,
                  direction,
                  mover
                      .map(body -> body.placement().position().plus(1, body.arm(middle)))
                      .orElse(middle),
                  part,
                  Vec.of(passes.loadAtRest(direction, state.densityOffset)),
                  isStiffest(node, link) ? node : -1,
                  links.moves(link) ? links.wallIndex(node, direction) : -1));
        });
    predicted = new Slots(read, state.fields);
    IntPredicate isPredicted =
        cell -> passes.program().hasPredictor() && map.isFluid(cell) && !map.isNearWall(cell);
    unpredicted = read.stream().filter(isPredicted.negate()).toArray();
    List<Batch> all = Scatter.stage(links, passes, 0, read.stream().filter(isPredicted).toArray());
    all.addAll(batches.values());
    fluxes = new double[dimensions * elements.size()];
    scatter = new Scatter(state, compiler, links, all, predicted, fluxes);
  }

  private Vec part(int surface, int wallNode, int direction, int link) {
    Offset node = state.layout.node(links.cells[wallNode]);
    Offset e = Offset.of(links.lattice, direction);
    Offset end = node.plus(e);
    if ((links.surfaces[link] != surface && !geometry.isOuter(end))
        || !state.layout.owns(node)
        || !geometry.grid().contains(end)) {
      return Vec.ZERO;
    }
    if (!geometry.isOuter(end) && links.surfaces[link] >= Links.FIRST_BODY) {
      return new Vec(1, 1, dimensions - 2);
    }
    // In a corner, each face bears the component along its normal, and a body beside it the rest.
    List<Face> crossed = geometry.facesAt(end);
    crossed.removeIf(face -> e.get(face.axis()) == 0 || !geometry.closureAt(face, end).cutsLinks());
    int beside = crossed.size() == 1 ? bodyBeside(wallNode, e.with(crossed.get(0).axis(), 0)) : -1;
    boolean inCorner = links.surfaces[link] < Links.FIRST_BODY || beside >= 0;
    Vec part = Vec.ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      int bearer = beside >= 0 ? beside : links.surfaces[link];
      for (Face face : crossed) {
        bearer = inCorner && face.axis() == axis ? Links.surface(face) : bearer;
      }
      boolean bears =
          bearer == surface
              && (surface >= Links.FIRST_BODY
                  || geometry.closureAt(Links.face(surface), end) == Closure.LINKS);
      part = part.with(axis, bears ? geometry.insideShare(node, end) : 0);
    }
    return part;
  }

  /** Returns the surface of the body that cuts a node's link along a velocity, or −1. */
  private int bodyBeside(int wallNode, Offset e) {
    int direction = links.direction(e);
    int surface =
        links.isCut(wallNode, direction) ? links.surfaces[links.link(wallNode, direction)] : -1;
    return surface >= Links.FIRST_BODY ? surface : -1;
  }

  private boolean isStiffest(int wallNode, int link) {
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

  /** Returns the flux of fluid that moves with the link's body, over that of fluid at rest. */
  private double carried(Element element) {
    if (element.frame < 0) {
      return 1;
    }
    Vec wall = Vec.of(Arrays.copyOfRange(links.numbers, element.frame, element.frame + dimensions));
    double along = wall.dot(links.vector(element.direction));
    return 1 + 4.5 * along * along - 1.5 * wall.dot(wall);
  }

  void addTo(LoadSum sum, double massFactor) {
    for (int cell : unpredicted) {
      for (int field = 0; field < state.fields; field++) {
        predicted.values[predicted.of(cell) + field] = state.get(cell, field);
      }
    }
    scatter.run();
    for (int n = 0; n < elements.size(); n++) {
      Element element = elements.get(n);
      Vec force = Vec.ZERO;
      double carried = carried(element);
      for (int axis = 0; axis < dimensions; axis++) {
        double taken =
            map.isFluid(element.cell)
                ? fluxes[dimensions * n + axis] + withheld(element, axis)
                : pressure(element) * element.atRest.get(axis);
        force =
            force.with(
                axis,
                element.part.get(axis) * (massFactor * taken - carried * element.atRest.get(axis)));
      }
      sum.add(element.middle, force);
    }
  }

  /** Returns the momentum that a node does not take up, if it is slowed in the predictor. */
  private double withheld(Element element, int axis) {
    double share = element.wallNode < 0 ? 1 : links.numbers[links.shareIndex(element.wallNode)];
    if (share == 1 || passes.program().frictionStage() > 0 || !passes.program().hasPredictor()) {
      return 0;
    }
    double change =
        predicted.values[predicted.of(element.cell) + 1 + axis] - state.get(element.cell, 1 + axis);
    return (1 / share - 1) * change;
  }

  /** Returns the density halfway along the link of a node that takes no step. */
  private double pressure(Element element) {
    double density = state.get(element.cell, 0);
    for (int axis = 0; axis < dimensions; axis++) {
      density +=
          1.5 * links.lattice.velocity(element.direction, axis) * state.force(element.cell, axis);
    }
    return density;
  }
}
