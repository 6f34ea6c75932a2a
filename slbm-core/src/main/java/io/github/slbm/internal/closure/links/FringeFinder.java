package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.GivenVelocity;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the fluxes of {@link Fringes}, and their weights. */
final class FringeFinder extends BlockContext {
  /** The weight of a square's diagonals, summed over those that project onto them. */
  private static final double DIAGONAL = 1.0 / 6;

  /** Where a shape is further than this from a plane, in cells, it has an edge and gets no flux. */
  private static final double FLATNESS = 0.15;

  /**
   * A whole link from a wall node, and the side on which a surface cuts the square beside it.
   *
   * @param thin whether fluid lies behind that surface
   */
  private record Square(
      int from, int to, int along, int side, Surface surface, boolean straight, boolean thin) {}

  /** A shape's distance around the middle of a link, to first order. */
  private record Plane(Vec middle, double level, Vec gradient) {
    double at(Vec step) {
      return level + gradient.dot(step);
    }
  }

  private final Links links;

  private final Program program;

  private final Fringes.Builder found;

  private FringeFinder(Links links) {
    super(links);
    this.links = links;
    program = bulk.program();
    found = new Fringes.Builder(links);
  }

  /** A mask is the staircase itself. */
  static boolean appliesTo(Body body) {
    return body.treatment().cutsLinks() && !body.treatment().isOpening() && !body.isMask();
  }

  /** Finds those of the moving bodies, or else those of all other walls. */
  static Fringes find(Links links, boolean moving) {
    FringeFinder finder = new FringeFinder(links);
    int[] axes =
        IntStream.range(1, links.directions.count()).filter(links.directions::isAxis).toArray();
    for (Link link : links) {
      if (link.offset().isAxis()
          && link.surface().moves() == moving
          && link.surface()
              .asBody()
              .map(FringeFinder::appliesTo)
              .orElse(link.slips() || link.hasLaw())) {
        for (int along : axes) {
          finder
              .square(link.wallNode(), along, link.direction(), link.surface())
              .ifPresent(finder::add);
        }
      }
    }
    if (!links.geometry.bodies().isEmpty()) {
      BrokenCubes.find(links, link -> finder.slips(link) && link.surface().moves() == moving)
          .forEach(finder::add);
    }
    return new Fringes(finder.found);
  }

  private boolean slips(Link link) {
    return (link.slips() || (link.hasLaw() && program.hasPredictor()))
        && link.surface().asBody().filter(FringeFinder::appliesTo).isPresent();
  }

  private void add(BrokenCubes.Edge edge) {
    Link from = edge.from();
    Link to = edge.to();
    if (from.hasLaw() && to.hasLaw()) {
      found.ofLaws.add(
          from.wallNode(),
          to.wallNode(),
          edge.direction(),
          from.lawSite(),
          to.lawSite(),
          edge.weight());
    } else if (from.slips() && to.slips()) {
      found.add(
          from.wallNode(),
          to.wallNode(),
          edge.direction(),
          LawSites.NONE,
          LawSites.NONE,
          edge.weight(),
          Vec.ZERO);
      found.readingSlip(from.velocity(), to.velocity());
    }
  }

  private Vec vector(int direction) {
    return directions.vector(direction);
  }

  private Optional<Square> square(int from, int along, int side, Surface surface) {
    int cell = links.cell(from);
    int next = cell + directions.step(along);
    if (vector(along).dot(vector(side)) != 0 || links.isCut(from, along)) {
      return Optional.empty();
    }
    int to = links.wallNode(next);
    boolean straight = links.isCut(to, side);
    // A straight stretch is found from both of its ends, and taken from the lower.
    boolean usable =
        !straight || (next > cell && links.link(to, side).orElseThrow().surface().equals(surface));
    boolean thin =
        map.hasState(cell + directions.step(side))
            || (straight && map.hasState(next + directions.step(side)));
    // A sheet takes only the fringes of a slip, without which its steps would stop the stream.
    return to >= 0
            && usable
            && map.isFluid(cell)
            && map.isFluid(next)
            && (!thin || slips(links.link(from, side).orElseThrow()))
        ? Optional.of(new Square(from, to, along, side, surface, straight, thin))
        : Optional.empty();
  }

  private void add(Square square) {
    Vec middle = layout.position(links.cell(square.from)).plus(0.5, vector(square.along));
    Optional<Body> body = square.surface.asBody();
    if (body.isEmpty()) {
      Plane flat = new Plane(middle, 0.5, vector(square.side).times(-1));
      if (square.straight
          && links.velocities.slipping.get(links.velocity(square.from, square.side))) {
        addSlip(square, flat);
      } else if (square.straight) {
        addLaw(square, flat);
      }
      return;
    }
    Plane plane = new Plane(middle, body.get().distance(middle), body.get().gradient(middle));
    if (!isFlat(plane, square, square.from, -0.5)
        || (square.straight && !isFlat(plane, square, square.to, 0.5))
        || isEdgeOfSheet(plane, square)) {
      return;
    }
    Optional<GivenVelocity> wall = body.get().treatment().velocity();
    if (wall.isEmpty()) {
      addSlip(square, plane);
    } else if (program.hasPredictor()) {
      if (!square.thin) {
        addShear(square, plane, wall.get());
      }
      addLaw(square, plane);
    }
  }

  private boolean isFlat(Plane plane, Square square, int wallNode, double along) {
    Vec crossing =
        vector(square.along)
            .times(along)
            .plus(links.fraction(wallNode, square.side), vector(square.side));
    return Math.abs(plane.at(crossing)) < FLATNESS * plane.gradient.length();
  }

  /** At a step the square's last corner lies before the plane, and at an edge behind it. */
  private boolean isEdgeOfSheet(Plane plane, Square square) {
    return square.thin
        && !square.straight
        && plane.at(vector(square.side).plus(0.5, vector(square.along)))
            < -FLATNESS * plane.gradient.length();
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
    double surplus = (1.0 / 72 + (physics.tau() - 0.5) / 6) * plane.gradient.dot(plane.gradient);
    int shift = -back * directions.step(square.side);
    addRow(
        square,
        plane,
        atCentre / atSample,
        (atCentre * atCentre / 2 - surplus) / atSample,
        0.5 / atSample);
    found.readingFlow(
        links.cell(square.straight ? square.from : square.to) + shift,
        links.cell(square.to) + shift,
        wall,
        plane.middle.plus(1, sampled));
  }

  private void addSlip(Square square, Plane plane) {
    addRow(square, plane, 1, plane.at(vector(square.side).times(0.5)), 0);
    found.readingSlip(
        links.velocity(square.from, square.side),
        links.velocity(square.straight ? square.to : square.from, square.side));
  }

  private void addLaw(Square square, Plane plane) {
    int first = lawSite(square, false);
    int second = lawSite(square, true);
    if (first != LawSites.NONE && second != LawSites.NONE) {
      found.ofLaws.add(
          square.from,
          square.to,
          square.along,
          first,
          second,
          weight(square, plane, 1, plane.at(vector(square.side).times(0.5))));
    }
  }

  private int lawSite(Square square, boolean second) {
    return links.lawSite(second && square.straight ? square.to : square.from, square.side);
  }

  /**
   * The factors turn what is read into the velocity and the potential at the square's centre, and
   * give what that falls by with the local viscosity.
   */
  private void addRow(
      Square square, Plane plane, double toVelocity, double toPotential, double perViscosity) {
    found.add(
        square.from,
        square.to,
        square.along,
        lawSite(square, false),
        lawSite(square, true),
        weight(square, plane, toVelocity, toPotential),
        potential(square, plane).times(perViscosity));
  }

  private Vec potential(Square square, Plane plane) {
    Vec e = vector(square.along);
    Vec s = vector(square.side);
    return e.times(plane.gradient.dot(s)).plus(-plane.gradient.dot(e), s);
  }

  private Vec weight(Square square, Plane plane, double toVelocity, double toPotential) {
    // At a step one diagonal is whole, and carries (e + s)·u already.
    Vec diagonals = square.straight ? vector(square.along) : vector(square.side).times(-1);
    boolean usesDiagonals = links.area(square.from, square.along) < 1 - 1e-9;
    return Vec.ZERO
        .plus(usesDiagonals ? DIAGONAL * toVelocity : 0, diagonals)
        .plus(-toPotential / plane.gradient.dot(plane.gradient), potential(square, plane));
  }

  private boolean isOpenBehind(int wallNode, int side) {
    int behind = Directions.opposite(side);
    return !links.isCut(wallNode, behind)
        && map.isFluid(links.cell(wallNode) + directions.step(behind));
  }
}
