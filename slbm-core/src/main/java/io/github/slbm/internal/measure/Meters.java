package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.closure.nodes.NodeClosure;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Batch;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.Scatter;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that reads one block. It makes each meter when it is first needed, and keeps it while it
 * holds.
 */
public final class Meters extends BlockContext {
  private static final int MOST_OF_MANY = 16;

  /**
   * A meter, and what it was made of.
   *
   * @param links the set around the moving bodies at that time
   * @param disturbed whether one of those was near its cells
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Kept(Gauge.Meter meter, int[] cells, Links links, boolean disturbed) {}

  final CutLinks links;
  final LinkClosure linkClosure;
  final NodeClosure nodeClosure;
  final Batch.Compiler compiler;

  private final Survey survey;
  private final Map<Gauge, Kept> kept = new HashMap<>();

  /** Null until they are read. Threads that come at once may each make their own. */
  private Gradients gradients;

  private WallShear wallShear;

  public Meters(BlockContext context, LinkClosure linkClosure, NodeClosure nodeClosure) {
    super(context);
    this.linkClosure = linkClosure;
    this.nodeClosure = nodeClosure;
    links = linkClosure.links;
    compiler = Scatter.compiler(state);
    survey = new Survey(this);
  }

  /** Returns what gives the block's share of what a gauge measures. */
  public Gauge.Meter meter(Gauge gauge) {
    Kept last = kept.get(gauge);
    if (last == null
        && gauge.isOneOfMany()
        && kept.keySet().stream().filter(Gauge::isOneOfMany).count() >= MOST_OF_MANY) {
      kept.keySet().removeIf(Gauge::isOneOfMany);
    }
    if (last == null || !holds(gauge, last)) {
      int[] cells = gauge.cells(this);
      last = new Kept(gauge.meter(this, cells), cells, links.aroundMovers(), isDisturbed(cells));
      kept.put(gauge, last);
    }
    return last.meter;
  }

  private boolean holds(Gauge gauge, Kept meter) {
    return meter.links.equals(links.aroundMovers())
        || !(gauge.moves() || meter.disturbed || isDisturbed(meter.cells));
  }

  private boolean isDisturbed(int[] cells) {
    return Arrays.stream(cells).anyMatch(links::isDisturbed);
  }

  /**
   * Returns the block's own cells whose links may meet a surface. Like all that gauges read, they
   * leave out what a finer level covers.
   */
  int[] cellsAt(Surface surface) {
    if (surface.isBody()) {
      return allCellsAt(surface).filter(map::counts).toArray();
    }
    Side side = surface.asSide().orElseThrow();
    return cellsIn(side.nodesIn(layout.owned, 0), side.nodesIn(layout.owned, 1));
  }

  /** Returns all its own cells that have a link to a body. */
  IntStream allCellsAt(Surface body) {
    return links.of(body).to(body).mapToInt(Link::cell).distinct().filter(layout::owns);
  }

  int[] cellsIn(Box... boxes) {
    return Arrays.stream(boxes)
        .flatMap(Box::stream)
        .mapToInt(layout::cell)
        .filter(cell -> !map.isRefined(cell))
        .sorted()
        .toArray();
  }

  /** Returns the links that a cell has now. */
  List<Link> linksAt(int cell) {
    return links.at(cell).at(map.isCovered(cell) ? -1 : links.at(cell).wallNode(cell));
  }

  /** Returns those of some cells that meet a surface. */
  List<Link> linksTo(Surface surface, int[] cells) {
    return Arrays.stream(cells)
        .boxed()
        .flatMap(cell -> linksAt(cell).stream())
        .filter(link -> link.surface().equals(surface))
        .toList();
  }

  /** Returns the derivatives that readers see. */
  public Gradients gradients() {
    if (gradients == null) {
      gradients = new Gradients(this, links, /* wide= */ true);
    }
    return gradients;
  }

  /** Returns those that a viscosity model sees, which reach no further than the halo allows. */
  public Gradients narrowGradients() {
    return new Gradients(this, links, /* wide= */ false);
  }

  public WallFit wallFit() {
    return new WallFit(this, links);
  }

  public WallShear wallShear() {
    if (wallShear == null) {
      wallShear = new WallShear(this, links, gradients());
    }
    return wallShear;
  }

  /** Returns the greatest speed of a moving body's surface in the coming step. */
  public double surfaceSpeed(Body body) {
    Mover mover = body.mover().orElseThrow();
    Stream<Vec> points = links.of(body).to(body).map(link -> sides.fold(link.point()));
    return points.map(mover::velocityAt).mapToDouble(Vec::length).max().orElse(0);
  }

  public Survey survey() {
    return survey;
  }
}
