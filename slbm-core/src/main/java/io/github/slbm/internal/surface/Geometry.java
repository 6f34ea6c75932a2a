package io.github.slbm.internal.surface;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sides and bodies of the whole domain, and what can be told of them without a node. */
public final class Geometry {
  /** How far, along an axis, the probes of a node in a body may lie from it. */
  private static final int PROBE_REACH = 5;

  /** A wall's law samples three nodes away, and serves one node less far than a step reads. */
  private static final int SAMPLE_REACH = 2;

  public final Sides sides;
  public final Datum datum;

  /** The units of the set-up, in which messages speak. */
  public final Scales scales;

  /** All bodies; those that stay in place; those that move. */
  public final Solids solids;

  public final Solids fixedSolids;
  public final Solids movingSolids;

  /** Of those that stay: the ones that cut links, and the ones that set nodes. */
  public final Solids linkSolids;

  public final Solids nodeSolids;

  public final List<Gusts> gusts;

  private final List<Body> bodies;
  private final List<Patch> patches;
  private final List<Mover> movers;
  private final Scalars scalars;

  /** A face without a treatment is periodic. */
  public Geometry(
      int dimensions,
      Offset size,
      Map<Face, Treatment> faces,
      List<Patch> patches,
      List<Body.Description> described,
      Scalars scalars,
      Scales scales) {
    this.scalars = scalars;
    this.scales = scales;
    datum = scalars.datum();
    this.patches = List.copyOf(patches);
    int periodicAxes = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      periodicAxes |= faces.containsKey(Sides.face(axis, false)) ? 0 : 1 << axis;
    }
    boolean padded =
        Stream.of(
                faces.values().stream(),
                patches.stream().map(Patch::treatment),
                described.stream().map(Body.Description::treatment))
            .flatMap(some -> some)
            .anyMatch(treatment -> !treatment.setsNodes());
    sides = new Sides(new Grid(dimensions, size, periodicAxes, padded), faces, patches);
    Map<Shape, Long> uses =
        described.stream()
            .collect(Collectors.groupingBy(Body.Description::given, Collectors.counting()));
    bodies = new ArrayList<>();
    for (Body.Description body : described) {
      Shape handle =
          uses.get(body.given()) == 1
              ? body.given()
              : body.given().named(body.given() + ", body " + bodies.size());
      bodies.add(new Body(Sides.IDS + bodies.size(), sides, body, handle, scalars.count(), scales));
    }
    movers = bodies.stream().flatMap(body -> body.mover().stream()).toList();
    movers.forEach(mover -> mover.enter(sides.grid()));
    solids = new Solids(sides, bodies, body -> true);
    fixedSolids = new Solids(sides, bodies, body -> !body.moves());
    movingSolids = new Solids(sides, bodies, Body::moves);
    linkSolids = new Solids(sides, bodies, body -> !body.moves() && body.treatment().cutsLinks());
    nodeSolids = new Solids(sides, bodies, body -> body.treatment().setsNodes());
    bodies.stream()
        .filter(body -> body.treatment() instanceof OpeningLaw.Flow inlet && inlet.developed())
        .forEach(body -> body.port().orElseThrow().develop(this));
    gusts = Gusts.of(this);
  }

  public Grid grid() {
    return sides.grid();
  }

  public List<Body> bodies() {
    return bodies;
  }

  public List<Mover> movers() {
    return movers;
  }

  public Scalars scalars() {
    return scalars;
  }

  /** Names a node for the user. */
  public String describe(Offset node) {
    return scales.describe(grid(), node);
  }

  public Surface surface(int id) {
    return id < Sides.IDS ? sides.withId(id) : bodies.get(id - Sides.IDS);
  }

  /** Returns a body of another level, as it is here. */
  public Body own(Body body) {
    return bodies.get(body.id() - Sides.IDS);
  }

  /** Returns the side that a user asks for by its face. */
  public Side side(Face face) {
    return sides
        .at(face.axis(), face.isUpper())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    face
                        + " has no boundary; ask for one of "
                        + sides.all().stream().map(Side::face).toList()));
  }

  /** Returns the bodies that a user means by a shape: one or more, of those that move or of all. */
  public List<Body> bodies(Shape shape, boolean moving) {
    List<Body> found =
        bodies.stream()
            .filter(
                body ->
                    (body.moves() || !moving)
                        && (body.handle().equals(shape) || body.given().equals(shape)))
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          shape
              + (moving
                  ? " is no moving body of this simulation; pass the shape that movingBody was"
                      + " given"
                  : " is no body of this simulation; pass the shape that the builder was given"));
    }
    return found;
  }

  private Stream<Treatment> treatments() {
    return Stream.concat(
        sides.all().stream().flatMap(Side::treatments), bodies.stream().map(Body::treatment));
  }

  /** Tells whether any side, patch or body has a treatment that passes a test. */
  public boolean has(Predicate<Treatment> test) {
    return treatments().anyMatch(test);
  }

  public boolean has(BoundaryTreatment.Role role) {
    return has(treatment -> treatment.role() == role);
  }

  public boolean hasWallLaw() {
    return has(treatment -> treatment.wallLaw().isPresent());
  }

  public boolean hasBoundaries() {
    return has(treatment -> true);
  }

  public boolean isOpen() {
    return has(Treatment::isOpening);
  }

  /** Tells whether a user's treatment brings fluid in, in an amount that we cannot know. */
  public boolean hasInletOnNodes() {
    return has(
        treatment -> treatment.setsNodes() && treatment.role() == BoundaryTreatment.Role.INLET);
  }

  /** Tells whether walls may let mass through: those on nodes, and bodies whose surface slides. */
  public boolean leaks() {
    return has(Treatment::setsNodes)
        || bodies.stream()
            .map(Body::treatment)
            .anyMatch(treatment -> treatment.velocity().isPresent() && !treatment.isAtRest());
  }

  /** Returns the greatest speed among the walls and inlets that have a constant one. */
  public double constantSpeed() {
    return treatments()
        .flatMap(treatment -> treatment.velocity().stream())
        .mapToDouble(GivenVelocity::constantSpeed)
        .max()
        .orElse(0);
  }

  public Physics.LinkWalls linkWalls() {
    if (!movers.isEmpty()) {
      return Physics.LinkWalls.MOVING;
    }
    // Beside a patch that has an image, walls go on beyond the face.
    if (!has(Treatment::cutsLinks) && patches.isEmpty()) {
      return Physics.LinkWalls.NONE;
    }
    return has(treatment -> treatment.cutsLinks() && !treatment.isAtRest())
        ? Physics.LinkWalls.WITH_VELOCITY
        : Physics.LinkWalls.AT_REST;
  }

  /** Tells whether several threads may look at the shapes at once. */
  public boolean isThreadSafe() {
    Stream<Shape> ruled =
        scalars.all().stream()
            .flatMap(scalar -> scalar.rules().stream())
            .flatMap(rule -> rule.face().flatMap(face -> rule.shape()).stream());
    return Stream.of(bodies.stream().map(Body::shape), patches.stream().map(Patch::shape), ruled)
        .flatMap(shapes -> shapes)
        .allMatch(Shape::isTrueDistance);
  }

  /** Returns the number of nodes, less those behind a wall that lies inside its face's nodes. */
  public long nodesWithinFaces() {
    long[] counts = {grid().size(0), grid().size(1), grid().size(2)};
    sides.all().forEach(side -> counts[side.axis()] -= side.treatment().inset() > 0 ? 1 : 0);
    return counts[0] * counts[1] * counts[2];
  }

  /** Tells whether a node is within a step's reach of nodes that a wall's treatment sets. */
  public boolean isNearImposedNodes(Offset node) {
    return nodeSolids.distance(Vec.of(node)) <= Layout.STEP_REACH
        || sides.all().stream()
            .anyMatch(
                side ->
                    side.treatmentAt(node).setsNodes()
                        && side.depth(node.get(side.axis())) <= Layout.STEP_REACH);
  }

  /** Returns how far from a block the treatments must set their nodes, for its own next step. */
  public int imposedMargin() {
    return Layout.STEP_REACH + probeReach();
  }

  /**
   * Returns the depth of the halo of the blocks within a box: what the treatments within that
   * margin read. A rank also reads the shear stress of its neighbours' first nodes, whose fits
   * reach one further.
   */
  public int halo(boolean onRanks, Box within) {
    boolean looksAside =
        probeReach() > 0
            || !movers.isEmpty()
            || has(OpeningLaw.Pressure.class::isInstance)
            || (onRanks && bodies.stream().anyMatch(body -> !body.isMask()))
            || (!linkSolids.isEmpty()
                && sides.all().stream().anyMatch(side -> hasProbesInBody(side, within)));
    return imposedMargin()
        + Math.max(probeReach(), hasWallLaw() ? SAMPLE_REACH : 0)
        + (looksAside ? 1 : 0);
  }

  private int probeReach() {
    return nodeSolids.isEmpty() ? 0 : PROBE_REACH;
  }

  /**
   * Tells whether a body touches a side whose nodes are set, which must then look aside for its
   * probes.
   */
  private boolean hasProbesInBody(Side side, Box within) {
    return side.treatments()
            .anyMatch(treatment -> !treatment.hasImage() && !treatment.hasSolidBehind())
        && Stream.concat(side.nodesIn(within, 0).stream(), side.nodesIn(within, 1).stream())
            .anyMatch(node -> linkSolids.distance(Vec.of(node)) <= 0.5);
  }
}
