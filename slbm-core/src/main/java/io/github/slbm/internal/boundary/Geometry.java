package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Physics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The faces and bodies of the whole domain. A face without a treatment is periodic. */
public final class Geometry {
  /** How far, along an axis, the probes of a node in a body may lie from it. */
  public static final int PROBE_REACH = 5;

  private final Grid grid;
  private final Map<Face, BoundaryTreatment> faces;
  private final List<Patch> patches;
  private final List<Body> bodies;

  /** The faces beyond which the bodies are mirrored, and those beyond which they go straight on. */
  private final Set<Face> mirrored = EnumSet.noneOf(Face.class);

  private final Set<Face> extruded = EnumSet.noneOf(Face.class);
  private final List<Mover> movers;
  private final Scalars scalars;
  private final Solids all;
  private final Solids fixed;
  private final Solids moving;
  private final Solids onLinks;
  private final Solids onNodes;
  private final boolean blocksProbes;

  public Geometry(
      int dimensions,
      Offset size,
      Map<Face, BoundaryTreatment> faces,
      List<Patch> patches,
      List<Body> bodies,
      Scalars scalars) {
    this.scalars = scalars;
    this.faces = new EnumMap<>(faces);
    this.patches = List.copyOf(patches);
    this.bodies = List.copyOf(bodies);
    int periodicAxes = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      periodicAxes |= faces.containsKey(face(axis, false)) ? 0 : 1 << axis;
    }
    for (Face face : faces.keySet()) {
      List<Closure> closures = treatments(face).map(Closure::ofFace).toList();
      if (closures.stream().anyMatch(Closure::isImage)) {
        (closures.contains(Closure.MIRROR) ? mirrored : extruded).add(face);
      }
    }
    grid =
        new Grid(
            dimensions,
            size,
            periodicAxes,
            closures().anyMatch(closure -> closure != Closure.NODES));
    movers = bodies.stream().flatMap(body -> body.mover().stream()).toList();
    movers.forEach(mover -> mover.enter(grid));
    all = new Solids(grid, this::fold, bodies, body -> true);
    fixed = new Solids(grid, this::fold, bodies, body -> body.closure() != Closure.MOVING);
    moving = new Solids(grid, this::fold, bodies, body -> body.closure() == Closure.MOVING);
    onLinks = new Solids(grid, this::fold, bodies, body -> body.closure() == Closure.LINKS);
    onNodes = new Solids(grid, this::fold, bodies, body -> body.closure() == Closure.NODES);
    blocksProbes = !onLinks.isEmpty() && faces.keySet().stream().anyMatch(this::isBlocked);
  }

  private boolean isBlocked(Face face) {
    if (treatments(face).map(Closure::ofFace).noneMatch(Closure.NODES::equals)) {
      return false;
    }
    Offset size = grid.size().with(face.axis(), 2);
    for (int z = 0; z < size.z(); z++) {
      for (int y = 0; y < size.y(); y++) {
        for (int x = 0; x < size.x(); x++) {
          Vec node = new Vec(x, y, z);
          double depth = node.get(face.axis()) * inward(face).get(face.axis());
          if (onLinks.distance(node.with(face.axis(), index(face) + depth)) <= 0.5) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Tells whether a body touches a wall on nodes, which must then look aside for its probes. */
  public boolean blocksProbes() {
    return blocksProbes;
  }

  public Grid grid() {
    return grid;
  }

  public Map<Face, BoundaryTreatment> faces() {
    return faces;
  }

  public List<Body> bodies() {
    return bodies;
  }

  public Solids solids() {
    return all;
  }

  /** Returns the bodies that take a closure. */
  public Solids solids(Closure closure) {
    return closure == Closure.LINKS ? onLinks : closure == Closure.MOVING ? moving : onNodes;
  }

  Solids fixedSolids() {
    return fixed;
  }

  public Scalars scalars() {
    return scalars;
  }

  public List<Mover> movers() {
    return movers;
  }

  private Stream<BoundaryTreatment> treatments(Face face) {
    return Stream.concat(
        Stream.of(faces.get(face)),
        patches.stream().filter(patch -> patch.face() == face).map(Patch::treatment));
  }

  private Stream<BoundaryTreatment> faceTreatments() {
    return faces.keySet().stream().flatMap(this::treatments);
  }

  private Stream<Closure> closures() {
    return Stream.concat(faceTreatments().map(Closure::ofFace), bodies.stream().map(Body::closure));
  }

  public boolean uses(Closure closure) {
    return closures().anyMatch(closure::equals);
  }

  private Stream<BoundaryTreatment> treatments() {
    return Stream.concat(faceTreatments(), bodies.stream().map(Body::treatment));
  }

  public boolean has(BoundaryTreatment.Role role) {
    return treatments().anyMatch(treatment -> treatment.role() == role);
  }

  /** Returns the greatest speed among the walls and inlets that have a constant one. */
  public double constantSpeed() {
    return treatments()
        .mapToDouble(
            treatment -> treatment instanceof GivenVelocity given ? given.constantSpeed() : 0)
        .max()
        .orElse(0);
  }

  /** Returns the faces that are open but for their patches. */
  public Stream<Face> openFaces() {
    return faces.keySet().stream().filter(face -> Closure.ofFace(faces.get(face)) == Closure.OPEN);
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

  public boolean hasBoundaries() {
    return !faces.isEmpty() || !bodies.isEmpty();
  }

  public boolean isOpen() {
    return has(BoundaryTreatment.Role.INLET) || has(BoundaryTreatment.Role.OUTLET);
  }

  /** Tells whether walls may let mass through: those on nodes, and bodies whose surface slides. */
  public boolean leaks() {
    return uses(Closure.NODES)
        || bodies.stream()
            .anyMatch(
                body ->
                    body.treatment() instanceof GivenVelocity
                        && !GivenVelocity.isRest(body.treatment()));
  }

  public Physics.LinkWalls linkWalls() {
    if (!movers.isEmpty()) {
      return Physics.LinkWalls.MOVING;
    }
    // Beside a patch that has an image, walls go on beyond the face.
    if (closures().noneMatch(Closure::cutsLinks) && patches.isEmpty()) {
      return Physics.LinkWalls.NONE;
    }
    Stream<BoundaryTreatment> cutting =
        Stream.concat(
            faceTreatments().filter(treatment -> Closure.ofFace(treatment).cutsLinks()),
            bodies.stream().filter(body -> body.closure().cutsLinks()).map(Body::treatment));
    return cutting.allMatch(GivenVelocity::isRest)
        ? Physics.LinkWalls.AT_REST
        : Physics.LinkWalls.WITH_VELOCITY;
  }

  /** Returns the number of nodes, less those behind a wall that lies inside its face's nodes. */
  public long nodesWithinFaces() {
    long[] counts = {grid.size(0), grid.size(1), grid.size(2)};
    faces.forEach((face, treatment) -> counts[face.axis()] -= treatment.inset() > 0 ? 1 : 0);
    return counts[0] * counts[1] * counts[2];
  }

  public static Face face(int axis, boolean upper) {
    Face lower = axis == 0 ? Face.X_MIN : axis == 1 ? Face.Y_MIN : Face.Z_MIN;
    return upper ? lower.opposite() : lower;
  }

  /** Returns the index of a face's nodes along its axis. */
  public int index(Face face) {
    return face.isUpper() ? grid.size(face.axis()) - 1 : 0;
  }

  public static Offset inward(Face face) {
    return Offset.along(face.axis(), face.isUpper() ? -1 : 1);
  }

  /** Returns the treatment of a face where a point is projected onto it. The last patch wins. */
  BoundaryTreatment treatmentAt(Face face, Vec point) {
    for (int n = patches.size() - 1; n >= 0; n--) {
      Patch patch = patches.get(n);
      if (patch.face() == face && covers(patch.shape(), face, point)) {
        return patch.treatment();
      }
    }
    return faces.get(face);
  }

  BoundaryTreatment treatmentAt(Face face, Offset node) {
    return treatmentAt(face, Vec.of(node));
  }

  Closure closureAt(Face face, Offset node) {
    return Closure.ofFace(treatmentAt(face, node));
  }

  /** Tells whether a shape holds the projection of a point onto a face. */
  public boolean covers(Shape shape, Face face, Vec point) {
    return Solids.distance(shape, fold(point).with(face.axis(), index(face))) <= 0;
  }

  /** Tells whether a node lies on or beyond a face. */
  boolean isOuter(Offset node) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if ((node.get(axis) <= 0 || node.get(axis) >= grid.size(axis) - 1)
          && !grid.isPeriodic(axis)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a node is within a step's reach of nodes that a wall's treatment sets. */
  public boolean isNearImposedNodes(Offset node) {
    return onNodes.distance(Vec.of(node)) <= Layout.STEP_REACH
        || faces.keySet().stream()
            .anyMatch(
                face ->
                    closureAt(face, node) == Closure.NODES
                        && Math.abs(node.get(face.axis()) - index(face)) <= Layout.STEP_REACH);
  }

  /** Tells whether a user's treatment brings fluid in, in an amount that we cannot know. */
  public boolean hasInletOnNodes() {
    return Stream.concat(
            faceTreatments().filter(treatment -> Closure.ofFace(treatment) == Closure.NODES),
            bodies.stream().filter(body -> body.closure() == Closure.NODES).map(Body::treatment))
        .anyMatch(treatment -> treatment.role() == BoundaryTreatment.Role.INLET);
  }

  /**
   * Returns the part of a link that counts as inside the domain: half for each face that it lies
   * in.
   */
  double insideShare(Offset node, Offset end) {
    double share = 1;
    for (Face face : faces.keySet()) {
      share *=
          node.get(face.axis()) == index(face) && end.get(face.axis()) == index(face) ? 0.5 : 1;
    }
    return share;
  }

  /** Returns the faces that a node lies on; the one that rules it comes last. */
  List<Face> facesAt(Offset node) {
    List<Face> found = new ArrayList<>(1);
    for (Face face : faces.keySet()) {
      if (node.get(face.axis()) == index(face)) {
        found.add(face);
      }
    }
    found.sort(Comparator.comparingInt(face -> precedence(treatmentAt(face, node))));
    return found;
  }

  /**
   * The ghost in a corner lies beyond the end of an inset lid, so there a still wall goes first.
   */
  private static int precedence(BoundaryTreatment treatment) {
    if (Closure.ofFace(treatment).isImage()) {
      return -1;
    }
    return switch (treatment.role()) {
      case OUTLET -> 0;
      case SLIP -> 1;
      case INLET -> 2;
      case WALL -> 4;
      case MOVING_WALL -> treatment.inset() > 0 ? 3 : 5;
    };
  }

  /** Returns the node of the domain that a node is, or is an image of. Other nodes are solid. */
  Optional<Offset> home(Offset node) {
    Offset home = grid.wrap(node);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      while (!grid.contains(home.get(axis), axis)) {
        Face face = face(axis, home.get(axis) > 0);
        home =
            home.with(
                axis, extruded.contains(face) ? index(face) : 2 * index(face) - home.get(axis));
        boolean reachesOpposite = Math.abs(home.get(axis) - index(face)) >= grid.size(axis) - 1;
        if (!closureAt(face, node).isImage()
            || (reachesOpposite && !closureAt(face.opposite(), node).isImage())) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(home);
  }

  /** Returns the point that a point beyond a periodic face, or in an image, stands for. */
  Vec fold(Vec point) {
    return new Vec(fold(point.x(), 0), fold(point.y(), 1), fold(point.z(), 2));
  }

  private double fold(double coordinate, int axis) {
    int size = grid.size(axis);
    if (coordinate >= 0 && coordinate <= size - 1) {
      return coordinate;
    }
    if (grid.isPeriodic(axis)) {
      return coordinate - size * Math.floor((coordinate + 0.5) / size);
    }
    Face face = face(axis, coordinate > 0);
    if (mirrored.contains(face)) {
      return fold(2 * index(face) - coordinate, axis);
    }
    return extruded.contains(face) ? index(face) : coordinate;
  }

  /** Tells whether a point lies in an image that is turned round along an axis. */
  boolean isMirrored(Vec point, int axis) {
    double spans = point.get(axis) / (grid.size(axis) - 1);
    return mirrored.contains(face(axis, spans > 0))
        && (spans < 0 || spans > 1)
        && Math.floor(spans) % 2 != 0;
  }
}
