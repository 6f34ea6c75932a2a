package io.github.slbm.internal.seam;

import io.github.slbm.internal.closure.links.Fringes;
import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.FluxPasses;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/**
 * Finds the links that cross some faces of a seam, and gives each a place for its fluxes. A slanted
 * link goes round the corner of a cell, in equal shares by all paths that no wall cuts.
 *
 * <pre>
 *   o - - - b
 *   ·     / ·       half of the link from a to b
 *   ·   /   ·       crosses the lower face, and half the upper
 *   a - | - o
 * </pre>
 */
final class FaceLinks extends BlockContext {
  /** A pass of a stage at a cell, with the wall nodes that it reads. */
  record Row(int stage, Pass pass, int cell, int direction, int ahead, int behind, int place) {}

  /** A mass that a wall moves from one cell to another, besides the links. */
  record Transfer(int from, int to, DoubleSupplier mass, int place) {}

  private record Start(int cell, int direction) {}

  /** A link along an axis has one place for both stages. */
  private record Key(int stage, Start start) {}

  private static final int HANDED_ON = -1;

  final List<Row> rows = new ArrayList<>();
  final List<Transfer> transfers = new ArrayList<>();

  /** The numbers that all places take. */
  int size;

  private final Links links;
  private final FluxPasses passes;
  private final LinkClosure walls;
  private final Map<Key, Integer> places = new HashMap<>();

  /** They are gathered once a face comes near a wall, which in most blocks none does. */
  private Map<Start, List<Fringes.Flux>> fringes;

  /** Those of the face at hand. */
  private Map<Integer, Double> terms;

  private boolean isPlain;

  FaceLinks(LinkClosure walls, FluxPasses passes) {
    super(walls);
    this.passes = passes;
    links = walls.links.fixed;
    this.walls = walls;
  }

  private List<Fringes.Flux> fringesAlong(Start link) {
    if (fringes == null) {
      fringes =
          walls.fringes().stream()
              .collect(Collectors.groupingBy(flux -> new Start(flux.from(), flux.direction())));
    }
    return fringes.getOrDefault(link, List.of());
  }

  FaceSum through(SeamFace face) {
    terms = new LinkedHashMap<>();
    isPlain = true;
    int axis = face.e().axis();
    int inside = layout.cell(face.node());
    for (int direction = 1; direction < directions.count(); direction++) {
      Offset e = directions.offset(direction);
      // The bits of a number are the axes along which a path goes before it comes to the face.
      for (int before = 0;
          e.get(axis) == face.e().get(axis) && before < 1 << dimensions;
          before++) {
        if ((before & ~(axesOf(e) ^ 1 << axis)) == 0) {
          addLink(inside, inside - layout.distance(along(e, before)), direction, before, axis);
        }
      }
    }
    if (!isPlain) {
      int outside = inside + layout.distance(face.e());
      addTransfers(inside, outside, face.e(), 1);
      addTransfers(outside, inside, face.e().times(-1), -1);
    }
    return FaceSum.of(terms, isPlain);
  }

  private static int axesOf(Offset e) {
    return Math.abs(e.x()) | Math.abs(e.y()) << 1 | Math.abs(e.z()) << 2;
  }

  private static Offset along(Offset e, int axes) {
    return new Offset(e.x() * (axes & 1), e.y() * (axes >> 1 & 1), e.z() * (axes >> 2));
  }

  private boolean isWhole(int cell, int direction) {
    return map.isFluid(cell)
        && map.isFluid(cell + directions.step(direction))
        && !links.isCut(links.wallNode(cell), direction);
  }

  private void addLink(int inside, int start, int direction, int before, int axis) {
    int end = start + directions.step(direction);
    int back = Directions.opposite(direction);
    boolean whole = isWhole(start, direction);
    boolean nearWall = !whole || links.wallNode(start) >= 0 || links.wallNode(end) >= 0;
    isPlain &= !nearWall;
    double share = whole ? share(start, directions.offset(direction), before, axis, nearWall) : 0;
    if (share == 0) {
      return;
    }
    boolean isAxis = directions.isAxis(direction);
    for (int stage = 0; stage < 2; stage++) {
      // Faces share a link by reading it from one end. The corrector has only the face's own layer.
      boolean forward =
          isAxis
              || (stage == 0
                  ? direction % 2 == 1
                  : layout.layerOf(start) == layout.layerOf(inside));
      addStage(
          stage,
          forward ? new Start(start, direction) : new Start(end, back),
          forward ? share : -share);
    }
    if (nearWall) {
      addHandedOn(new Start(start, direction), share);
      addHandedOn(new Start(end, back), -share);
    }
  }

  /**
   * Returns the share of a link's paths that take some axes and then another. If walls cut all, all
   * count.
   */
  private double share(int start, Offset e, int before, int axis, boolean nearWall) {
    int all = axesOf(e);
    boolean heedsWalls = nearWall && paths(start, e, all, true) > 0;
    int corner = start + layout.distance(along(e, before));
    int beyond = corner + layout.distance(along(e, 1 << axis));
    return (double) paths(start, e, before, heedsWalls)
        * paths(corner, e, 1 << axis, heedsWalls)
        * paths(beyond, e, all ^ before ^ 1 << axis, heedsWalls)
        / paths(start, e, all, heedsWalls);
  }

  private int paths(int cell, Offset e, int axes, boolean heedsWalls) {
    int count = axes == 0 ? 1 : 0;
    for (int axis = 0; axis < dimensions; axis++) {
      Offset step = along(e, axes & 1 << axis);
      if (step.isAxis() && (!heedsWalls || isWhole(cell, directions.of(step)))) {
        count += paths(cell + layout.distance(step), e, axes ^ 1 << axis, heedsWalls);
      }
    }
    return count;
  }

  private void addStage(int stage, Start link, double weight) {
    int own = links.wallNode(link.cell);
    int ahead = links.wallNode(link.cell + directions.step(link.direction));
    WallsOnLine onLine =
        new WallsOnLine(
            links.isCut(ahead, link.direction) ? 1 : WallsOnLine.OPEN,
            links.isCut(own, Directions.opposite(link.direction)),
            false);
    boolean isAxis = directions.isAxis(link.direction);
    passes
        .of(stage, link.direction, onLine)
        .ifPresent(
            pass -> {
              Key key = new Key(isAxis ? 0 : stage, link);
              boolean isNew = isAxis || !places.containsKey(key);
              int place = places.computeIfAbsent(key, absent -> newPlace());
              if (isNew) {
                rows.add(new Row(stage, pass, link.cell, link.direction, ahead, own, place));
              }
              terms.merge(place, weight, (earlier, same) -> isAxis ? same : earlier + same);
            });
  }

  private void addHandedOn(Start link, double weight) {
    int ahead = links.wallNode(link.cell + directions.step(link.direction));
    passes
        .handedOn(link.direction)
        .filter(pass -> links.isCut(ahead, link.direction))
        .ifPresent(
            pass -> {
              int place =
                  places.computeIfAbsent(
                      new Key(HANDED_ON, link),
                      absent -> {
                        rows.add(new Row(0, pass, link.cell, link.direction, ahead, -1, size));
                        return newPlace();
                      });
              terms.merge(place, weight, Double::sum);
            });
  }

  /**
   * Adds the fringes, and half of what the links to a sliding wall take along e. The other node has
   * the other half.
   */
  private void addTransfers(int from, int to, Offset e, int sign) {
    fringesAlong(new Start(from, directions.of(e)))
        .forEach(flux -> addTransfer(from, to, flux.mass(), sign));
    int axis = e.axis();
    for (Link link : links.at(map.isFluid(from) ? links.wallNode(from) : -1)) {
      if (link.offset().get(axis) == e.get(axis)
          && link.velocity() != WallVelocities.REST
          && link.surface().asBody().flatMap(Body::port).isEmpty()) {
        // All that a sliding side takes comes back through the link that crosses this one.
        Optional<Side> sliding =
            link.surface()
                .asSide()
                .filter(
                    side -> !side.treatmentAt(layout.node(from).plus(link.offset())).isOpening());
        if (sliding.isPresent()) {
          addTransfer(
              from,
              from + layout.distance(link.offset().with(sliding.get().axis(), 0)),
              () -> -links.inflow(link.wallNode(), link.direction()),
              sign / 2.0);
        } else {
          addTransfer(
              from,
              map.isFluid(to) ? to : from,
              () -> links.outflow(link.wallNode(), link.direction(), axis),
              sign / 2.0);
        }
      }
    }
  }

  private void addTransfer(int from, int to, DoubleSupplier mass, double weight) {
    terms.put(size, weight);
    transfers.add(new Transfer(from, to, mass, newPlace()));
  }

  private int newPlace() {
    size += state.fields;
    return size - state.fields;
  }
}
