package io.github.slbm.internal.surface;

import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sides of the domain, and what the nodes and points beyond its faces stand for. */
public final class Sides {
  /** The sides have the ids below this one. */
  static final int IDS = 6;

  private final Grid grid;
  private final List<Side> all;

  /** By id; null for a periodic face. */
  private final Side[] byId = new Side[IDS];

  /** By id: whether the bodies are mirrored beyond the face, or else go straight on. */
  private final boolean[] mirrored = new boolean[IDS];

  private final boolean[] extruded = new boolean[IDS];

  /** By id: the coordinate beyond which the images begin. */
  private final double[] ends = new double[IDS];

  Sides(Grid grid, Map<Face, Treatment> faces, List<Patch> patches) {
    this.grid = grid;
    all =
        faces.keySet().stream()
            .sorted()
            .map(face -> new Side(this, face, faces.get(face), patches))
            .toList();
    for (int axis = 0; axis < 3; axis++) {
      ends[id(axis, true)] = grid.size(axis) - 1;
    }
    for (Side side : all) {
      byId[side.id()] = side;
      ends[side.id()] = side.isMidwayMirror() ? side.plane() : side.index();
      mirrored[side.id()] = side.treatments().anyMatch(Treatment::mirrors);
      extruded[side.id()] = !mirrored[side.id()] && side.treatments().anyMatch(Treatment::isOpen);
    }
  }

  static int id(int axis, boolean upper) {
    return 2 * axis + (upper ? 1 : 0);
  }

  public static Face face(int axis, boolean upper) {
    Face lower = axis == 0 ? Face.X_MIN : axis == 1 ? Face.Y_MIN : Face.Z_MIN;
    return upper ? lower.opposite() : lower;
  }

  Grid grid() {
    return grid;
  }

  public List<Side> all() {
    return all;
  }

  /** Returns the side at one end of an axis, unless the axis is periodic. */
  public Optional<Side> at(int axis, boolean upper) {
    return Optional.ofNullable(byId[id(axis, upper)]);
  }

  Side withId(int id) {
    return byId[id];
  }

  /** Returns the lower or the upper corner of the space that the fluid can have. */
  public Vec corner(boolean upper) {
    Vec corner = Vec.ZERO;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double periodic = upper ? grid.size(axis) - 0.5 : -0.5;
      corner = corner.with(axis, at(axis, upper).map(Side::plane).orElse(periodic));
    }
    return corner;
  }

  /** Returns the sides that a node lies on; the one that rules it comes last. */
  public List<Side> at(Offset node) {
    List<Side> found = new ArrayList<>(1);
    for (Side side : all) {
      if (node.get(side.axis()) == side.index()) {
        found.add(side);
      }
    }
    if (found.size() > 1) {
      found.sort(Comparator.comparingInt(side -> precedence(side.treatmentAt(node))));
    }
    return found;
  }

  /**
   * The ghost in a corner lies beyond the end of an inset lid, so there a still wall goes first.
   */
  private static int precedence(Treatment treatment) {
    if (treatment.hasImage()) {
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

  /** Returns the sides that a link from a node along e ends on, but for those with an image. */
  public List<Side> crossedBy(Offset node, Offset e) {
    Offset end = node.plus(e);
    List<Side> crossed = grid.contains(end) || home(end).isPresent() ? at(end) : new ArrayList<>();
    crossed.removeIf(side -> e.get(side.axis()) == 0 || side.treatmentAt(end).hasImage());
    return crossed;
  }

  /** Tells whether a shape holds the projection of a point onto a face, periodic or not. */
  public boolean covers(Shape shape, Face face, Vec point) {
    int index = face.isUpper() ? grid.size(face.axis()) - 1 : 0;
    return Body.distance(shape, fold(point).with(face.axis(), index)) <= 0;
  }

  /** Tells whether a node lies on or beyond a side. */
  public boolean isOuter(Offset node) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if ((node.get(axis) <= 0 || node.get(axis) >= grid.size(axis) - 1)
          && !grid.isPeriodic(axis)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the parts of a box that hold those nodes. */
  List<Box> outerParts(Box box) {
    Box inner = box;
    for (Side side : all) {
      inner = inner.with(side.axis(), 1, grid.size(side.axis()) - 1);
    }
    return box.without(List.of(inner));
  }

  /**
   * Returns the part of a link that counts as inside the domain: half for each side that it lies
   * in, and none if it starts behind a midway mirror.
   */
  public double insideShare(Offset node, Offset end) {
    double share = 1;
    for (int n = 0; n < all.size(); n++) {
      Side side = all.get(n);
      if (node.get(side.axis()) == side.index()) {
        share *= side.isMidwayMirror() ? 0 : end.get(side.axis()) == side.index() ? 0.5 : 1;
      }
    }
    return share;
  }

  /** Returns the side that sets a scalar at a stepped node, or lets it come and go there. */
  public Optional<Side> openingAt(Offset node, Scalar scalar) {
    Offset home = home(node).orElse(node);
    return at(home).stream()
        .filter(
            side ->
                side.treatmentAt(home).isOpen()
                    || side.exchangeAt(scalar, Vec.of(home)).isPresent())
        .findFirst();
  }

  /**
   * Returns the share of a stepped node that a scalar's balance counts: none on an opening, and
   * half on a mirror.
   */
  public double shareInBalance(Offset node, Scalar scalar) {
    return !isOuter(node) ? 1 : openingAt(node, scalar).isPresent() ? 0 : insideShare(node, node);
  }

  /** Returns the node of the domain that a node is, or is an image of. Other nodes are solid. */
  public Optional<Offset> home(Offset node) {
    Offset home = grid.wrap(node);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      while (!grid.contains(home.get(axis), axis)) {
        Side side = byId[id(axis, home.get(axis) > 0)];
        Side opposite = byId[id(axis, home.get(axis) < 0)];
        home =
            home.with(
                axis,
                extruded[side.id()] ? side.index() : (int) (2 * ends[side.id()]) - home.get(axis));
        boolean reachesOpposite = Math.abs(home.get(axis) - side.index()) >= grid.size(axis) - 1;
        if (!side.treatmentAt(node).hasImage()
            || (reachesOpposite && !opposite.treatmentAt(node).hasImage())) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(home);
  }

  /**
   * Returns the node that a node just beyond a mirror is the image of, or else that node itself.
   */
  public Offset unmirrored(Offset node) {
    Offset original = node;
    for (Side side : all) {
      Treatment treatment = side.treatmentAt(node);
      if (treatment.mirrors() && side.depth(node.get(side.axis())) < treatment.inset()) {
        original = original.with(side.axis(), (int) (2 * ends[side.id()]) - node.get(side.axis()));
      }
    }
    return original;
  }

  /** Returns the point that a point beyond a periodic face, or in an image, stands for. */
  public Vec fold(Vec point) {
    return new Vec(fold(point.x(), 0), fold(point.y(), 1), fold(point.z(), 2));
  }

  private double fold(double coordinate, int axis) {
    int size = grid.size(axis);
    if (coordinate >= ends[id(axis, false)] && coordinate <= ends[id(axis, true)]) {
      return coordinate;
    }
    if (grid.isPeriodic(axis)) {
      return coordinate - size * Math.floor((coordinate + 0.5) / size);
    }
    int id = id(axis, coordinate > ends[id(axis, false)]);
    if (mirrored[id]) {
      return fold(2 * ends[id] - coordinate, axis);
    }
    return extruded[id] ? byId[id].index() : coordinate;
  }

  /** Tells whether a point lies in a mirror image that is turned round along an axis. */
  public boolean isTurned(Vec point, int axis) {
    double low = ends[id(axis, false)];
    double spans = (point.get(axis) - low) / (ends[id(axis, true)] - low);
    int id = id(axis, spans > 0);
    return mirrored[id]
        && (spans < 0 || spans > 1)
        && Math.floor(spans) % 2 != 0
        && byId[id].treatmentAt(point).mirrors();
  }

  /** Returns a direction as the image that a point lies in has it. */
  public Vec turned(Vec point, Vec direction) {
    Vec turned = direction;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      turned = isTurned(point, axis) ? turned.with(axis, -turned.get(axis)) : turned;
    }
    return turned;
  }
}
