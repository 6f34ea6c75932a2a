package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.closure.nodes.NodeClosure;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Batch;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.Scatter;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that reads one block. It makes each meter when it is first needed, and keeps it while it
 * holds.
 */
public final class Meters {
  private static final int MOST_OF_MANY = 16;

  /**
   * A meter, and what it was made of.
   *
   * @param links the set around the moving bodies at that time
   * @param disturbed whether one of those was near its cells
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Kept(Gauge.Meter meter, int[] cells, Links links, boolean disturbed) {}

  final BlockContext context;
  final CutLinks links;
  final LinkClosure linkClosure;
  final NodeClosure nodeClosure;
  final Batch.Compiler compiler;

  private final Map<Gauge, Kept> kept = new HashMap<>();

  /** Null until they are read. */
  private Gradients gradients;

  private WallShear wallShear;

  public Meters(BlockContext context, LinkClosure linkClosure, NodeClosure nodeClosure) {
    this.context = context;
    this.linkClosure = linkClosure;
    this.nodeClosure = nodeClosure;
    links = linkClosure.links;
    compiler = Scatter.compiler(context.state());
  }

  /** Adds the block's share of what a gauge measures. */
  public void read(Gauge gauge, Measurement measurement) {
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
    last.meter.addTo(measurement);
  }

  private boolean holds(Gauge gauge, Kept meter) {
    return meter.links.equals(links.aroundMovers())
        || !(gauge.moves() || meter.disturbed || isDisturbed(meter.cells));
  }

  private boolean isDisturbed(int[] cells) {
    return Arrays.stream(cells).anyMatch(links::isDisturbed);
  }

  /** Returns the block's own cells on a side and in the layer inside it. */
  int[] cellsBeside(Side side) {
    Layout layout = context.layout();
    return Stream.concat(
            side.nodesIn(layout.owned, 0).stream(), side.nodesIn(layout.owned, 1).stream())
        .mapToInt(layout::cell)
        .sorted()
        .toArray();
  }

  /** Returns the block's own cells whose links may meet a surface. */
  int[] cellsAt(Surface surface) {
    return surface
        .asSide()
        .map(this::cellsBeside)
        .orElseGet(
            () -> links.of(surface).cellsAt(surface).filter(context.layout()::owns).toArray());
  }

  /** Takes a cut link, with the set that it is in. */
  interface LinkVisitor {
    void visit(Links set, int wallNode, int direction);
  }

  /** Visits the links that some cells have now. */
  void forEachLink(int[] cells, LinkVisitor visitor) {
    for (int cell : cells) {
      Links set = links.at(cell);
      int wallNode = set.wallNode(cell);
      if (wallNode >= 0 && !context.map().isCovered(cell)) {
        set.forEachAt(wallNode, (node, direction, link) -> visitor.visit(set, node, direction));
      }
    }
  }

  /** Returns the derivatives that readers see. */
  public Gradients gradients() {
    if (gradients == null) {
      gradients = new Gradients(context, links, /* wide= */ true);
    }
    return gradients;
  }

  /** Returns those that a viscosity model sees, which reach no further than the halo allows. */
  public Gradients narrowGradients() {
    return new Gradients(context, links, /* wide= */ false);
  }

  public WallShear wallShear() {
    if (wallShear == null) {
      wallShear = new WallShear(context, links, gradients());
    }
    return wallShear;
  }

  /** Returns the greatest speed of a moving body's surface in the coming step. */
  public double surfaceSpeed(Body body) {
    Mover mover = body.mover().orElseThrow();
    Links set = links.aroundMovers();
    double[] top = {0};
    set.forEach(
        (node, direction, link) -> {
          if (set.surface(link).equals(body)) {
            Vec point =
                context
                    .layout()
                    .position(set.cell(node))
                    .plus(set.fraction(link), set.directions.vector(direction));
            top[0] =
                Math.max(top[0], mover.velocityAt(context.geometry().sides.fold(point)).length());
          }
        });
    return top[0];
  }

  public Survey survey() {
    return new Survey(this);
  }
}
