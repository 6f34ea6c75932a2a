package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Program;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the fluxes of {@link LinkSeams}, and their weights. */
final class LinkSeamFinder {
  /** The weight of a square's diagonals, summed over those that project onto them. */
  private static final double DIAGONAL = 1.0 / 6;

  /** Where a shape is further than this from a plane, in cells, it has an edge and gets no flux. */
  private static final double FLATNESS = 0.15;

  /** A whole link from a wall node, and the side on which a surface cuts the square beside it. */
  private record Square(int from, int to, int along, int side, int surface, boolean straight) {}

  /** A shape's distance around the middle of a link, to first order. */
  private record Plane(Vec middle, double level, Vec gradient) {
    double at(Vec step) {
      return level + gradient.dot(step);
    }
  }

  private final NodeMap map;
  private final Links links;

  private final Program program;
  private final IntStream.Builder rows = IntStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private final DoubleStream.Builder viscousWeights = DoubleStream.builder();
  private final WallPoints sliding;

  private LinkSeamFinder(NodeMap map, Links links, Program program) {
    this.map = map;
    sliding = new WallPoints(map.geometry());
    this.links = links;

    this.program = program;
  }

  /** A mask is the staircase itself. */
  static boolean appliesTo(Body body, Closure closure) {
    return body.closure() == closure
        && body.treatment().role() != BoundaryTreatment.Role.INLET
        && !(body.shape() instanceof Mask);
  }

  /** Finds those of the bodies that take a closure. */
  static LinkSeams find(State state, NodeMap map, Links links, Closure closure, Program program) {
    LinkSeamFinder finder = new LinkSeamFinder(map, links, program);
    int[] axes = IntStream.range(1, links.lattice.size()).filter(links::isAxis).toArray();
    links.forEach(
        (node, side, link) -> {
          int body = links.surfaces[link] - Links.FIRST_BODY;
          boolean applies =
              body < 0
                  ? closure == Closure.LINKS && links.slips(node, side)
                  : appliesTo(map.geometry().bodies().get(body), closure);
          if (applies && links.isAxis(side)) {
            for (int along : axes) {
              finder.square(node, along, side, links.surfaces[link]).ifPresent(finder::add);
            }
          }
        });
    boolean slides = IntStream.range(0, finder.sliding.size()).anyMatch(finder.sliding::has);
    return new LinkSeams(
        state,
        links,
        finder.rows.build().toArray(),
        finder.weights.build().toArray(),
        finder.viscousWeights.build().toArray(),
        slides ? finder.sliding : new WallPoints(map.geometry()));
  }

  private Vec vector(int direction) {
    return links.vector(direction);
  }

  private Optional<Square> square(int from, int along, int side, int surface) {
    int cell = links.cells[from];
    int next = cell + links.steps[along];
    if (vector(along).dot(vector(side)) != 0
        || links.isCut(from, along)
        || map.hasState(cell + links.steps[side])) {
      return Optional.empty();
    }
    int to = links.wallNode(next);
    boolean straight = links.isCut(to, side);
    // A straight stretch is found from both of its ends, and taken from the lower.
    boolean usable =
        !straight
            || (next > cell
                && links.surfaces[links.link(to, side)] == surface
                && !map.hasState(next + links.steps[side]));
    return to >= 0 && usable && map.isFluid(cell) && map.isFluid(next)
        ? Optional.of(new Square(from, to, along, side, surface, straight))
        : Optional.empty();
  }

  private void add(Square square) {
    Solids solids = map.geometry().solids();
    Offset node = map.layout().grid.wrap(map.layout().node(links.cells[square.from]));
    Vec middle = Vec.of(node).plus(0.5, vector(square.along));
    int body = square.surface - Links.FIRST_BODY;
    if (body < 0) {
      if (square.straight) {
        addSlip(square, new Plane(middle, 0.5, vector(square.side).times(-1)));
      }
      return;
    }
    Plane plane = new Plane(middle, solids.distance(body, middle), solids.gradient(body, middle));
    if (!isFlat(plane, square, square.from, -0.5)
        || (square.straight && !isFlat(plane, square, square.to, 0.5))) {
      return;
    }
    if (!(map.geometry().bodies().get(body).treatment() instanceof GivenVelocity wall)) {
      addSlip(square, plane);
    } else if (program.hasPredictor()) {
      addShear(square, plane, wall);
    }
  }

  private boolean isFlat(Plane plane, Square square, int wallNode, double along) {
    Vec crossing =
        Vec.ZERO
            .plus(along, vector(square.along))
            .plus(links.fraction(links.link(wallNode, square.side)), vector(square.side));
    return Math.abs(plane.at(crossing)) < FLATNESS * plane.gradient.length();
  }

  /** Reads u′ far enough from the wall to keep the weights small. */
  private void addShear(Square square, Plane plane, GivenVelocity wall) {
    Vec s = vector(square.side);
    int back =
        square.straight
                && isOpenBehind(square.from, square.side)
                && isOpenBehind(square.to, square.side)
            ? 1
            : 0;
    Vec sampled = square.straight ? s.times(-back) : vector(square.along).times(0.5);
    double atSample = plane.at(sampled);
    double atCentre = plane.at(s.times(0.5));
    if (atSample <= Math.abs(atCentre)) {
      return;
    }
    // Per unit of shear, the bulk carries 1/72 too much by its stencil, and ν/2 by the density's
    // ½∇∇:Π. Taking that back frees the flow from τ.
    double surplus =
        (1.0 / 72 + (program.physics().tau() - 0.5) / 6) * plane.gradient.dot(plane.gradient);
    int shift = -back * links.steps[square.side];
    addRow(
        square,
        plane,
        atCentre / atSample,
        (atCentre * atCentre / 2 - surplus) / atSample,
        0.5 / atSample);
    rows.add(links.cells[square.straight ? square.from : square.to] + shift)
        .add(links.cells[square.to] + shift);
    if (GivenVelocity.isRest(wall)) {
      sliding.addNone();
    } else {
      sliding.add(wall, plane.middle.plus(1, sampled));
    }
  }

  private void addSlip(Square square, Plane plane) {
    addRow(square, plane, 1, plane.at(vector(square.side).times(0.5)), 0);
    rows.add(~links.wallIndex(square.from, square.side))
        .add(~links.wallIndex(square.straight ? square.to : square.from, square.side));
    sliding.addNone();
  }

  /**
   * The factors turn what is read into the velocity and the potential at the square's centre, and
   * give what that falls by with the local viscosity.
   */
  private void addRow(
      Square square, Plane plane, double toVelocity, double toPotential, double perViscosity) {
    Vec e = vector(square.along);
    Vec s = vector(square.side);
    Vec g = plane.gradient;
    // At a step one diagonal is whole, and carries (e + s)·u already.
    Vec diagonals = square.straight ? e : s.times(-1);
    Vec potential = e.times(g.dot(s)).plus(-g.dot(e), s);
    boolean usesDiagonals = links.area(square.from, square.along) < 1 - 1e-9;
    Vec weight =
        Vec.ZERO
            .plus(usesDiagonals ? DIAGONAL * toVelocity : 0, diagonals)
            .plus(-toPotential / g.dot(g), potential);
    for (int axis = 0; axis < links.lattice.dimensions(); axis++) {
      weights.add(weight.get(axis));
      if (program.physics().viscosityVaries()) {
        viscousWeights.add(perViscosity * potential.get(axis));
      }
    }
    rows.add(square.from).add(square.to).add(square.along);
    links.markSource(square.from);
    links.markSource(square.to);
  }

  private boolean isOpenBehind(int wallNode, int side) {
    int behind = Links.opposite(side);
    return !links.isCut(wallNode, behind)
        && map.isFluid(links.cells[wallNode] + links.steps[behind]);
  }
}
