package io.github.slbm.internal.measure;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.LogLaw;
import io.github.slbm.internal.treatment.Treatment;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What a block can tell of its share of the geometry, for warnings. */
public final class Survey extends BlockContext {
  private final Meters block;
  private final Links links;

  Survey(Meters block) {
    super(block);
    this.block = block;
    links = block.links.fixed;
  }

  /** Returns a node at which a body that sets nodes, or a gap beside it, is too thin. */
  public Optional<Offset> thinFeature() {
    return new ThinFeatures(this)
        .first()
        .or(() -> block.nodeClosure.unresolvedNodes().stream().findFirst());
  }

  /**
   * Returns how many links of the block's own nodes meet a body; it stops at the lattice's size.
   */
  public long linksTo(Body body) {
    Stream<Link> own = block.links.of(body).to(body).filter(link -> layout.owns(link.cell()));
    return map.holdsPartOf(body) ? lattice.size() : own.limit(lattice.size()).count();
  }

  /** Returns the number of the block's own stepped nodes that have a cut link. */
  public long wallNodes() {
    return links.cells().filter(cell -> map.isFluid(cell) && map.counts(cell)).count();
  }

  /** Returns the treatments that cut the links of nodes that count, once for each link. */
  private Stream<Treatment> treatments() {
    return Stream.of(links, block.links.aroundMovers())
        .flatMap(set -> StreamSupport.stream(set.spliterator(), false))
        .filter(link -> map.counts(link.cell()))
        .map(Link::treatment);
  }

  public boolean meets(Treatment treatment) {
    return treatments().anyMatch(treatment::equals);
  }

  /** Tells whether one of them is a wall with friction and no law. */
  public boolean rubs() {
    return treatments()
        .anyMatch(wall -> !wall.isOpening() && !wall.isFrictionless() && wall.wallLaw().isEmpty());
  }

  /** Returns the greatest roughness among them. */
  public double roughness() {
    return physics.wallLaw()
        ? treatments()
            .flatMap(wall -> wall.wallLaw().stream())
            .mapToDouble(LogLaw::roughness)
            .max()
            .orElse(0)
        : 0;
  }

  public Risers risers() {
    return new Risers(block);
  }

  private boolean isOwnFluid(int cell) {
    return map.isFluid(cell) && layout.owns(cell);
  }

  /** Returns the number of the block's own nodes that are not solid. */
  public long fluidNodes() {
    return Cells.near(layout, 0).stream()
        .filter(cell -> !map.isSolid(cell) && !map.isRefined(cell))
        .count();
  }

  /** Returns the block's own stepped nodes that an inlet or an outlet touches. */
  public int[] cellsAt(BoundaryTreatment.Role role) {
    BitSet found = new BitSet();
    for (Side side : sides.all()) {
      for (Offset node : side.nodesIn(layout.owned, 1)) {
        Offset outer = node.plus(side.inward().times(-1));
        if (side.treatmentAt(outer).role() == role
            && geometry.fixedSolids.distance(Vec.of(outer)) > 0) {
          found.set(layout.cell(node));
        }
      }
    }
    geometry.bodies().stream()
        .filter(body -> body.treatment().role() == role)
        .flatMap(links::to)
        .forEach(link -> found.set(link.cell()));
    return found.stream().filter(this::isOwnFluid).toArray();
  }

  /**
   * Returns how many of the block's own nodes lie before the part of a side that has a treatment,
   * with no body between.
   */
  public long nodesBefore(Side side, Treatment treatment) {
    return side.nodesIn(layout.owned, 0).stream()
        .filter(
            node ->
                side.treatmentAt(node).equals(treatment)
                    && geometry.fixedSolids.distance(Vec.of(node)) > 0)
        .filter(node -> geometry.fixedSolids.distance(Vec.of(node.plus(side.inward()))) > 0)
        .count();
  }

  /** Returns the area of an opening that the links of the block's own nodes pass through. */
  public double wetArea(Body body) {
    return links
        .to(body)
        .filter(link -> isOwnFluid(link.cell()) && link.velocity() != WallVelocities.REST)
        .mapToDouble(
            link ->
                links.area(link.wallNode(), link.direction())
                    * link.vector().dot(body.port().orElseThrow().opening.normal))
        .sum();
  }

  /** Adds the mass that the links of some cells bring in a step, and that regardless of sign. */
  public void addInflow(int[] cells, ExactSum[] sums) {
    for (int cell : cells) {
      int node = links.wallNode(cell);
      double net = node < 0 ? 0 : links.inflow(node);
      sums[0].add(net * sides.insideShare(layout.node(cell), layout.node(cell)));
      sums[1].add(Math.abs(net));
    }
  }

  /**
   * Returns the pressures that the outlets give the block's own nodes at the start, less the level.
   */
  public DoubleStream givenPressures() {
    DoubleStream.Builder found = DoubleStream.builder();
    BiConsumer<Treatment, Offset> note =
        (treatment, at) ->
            treatment.pressure().ifPresent(given -> found.add(given.at(at.x(), at.y(), at.z(), 0)));
    for (Side side : sides.all()) {
      side.nodesIn(layout.owned, 0).stream()
          .filter(map::isFluid)
          .forEach(node -> note.accept(side.treatmentAt(node), node));
    }
    for (Offset node : map.imposedNodes()) {
      if (layout.owns(node) && map.isInBody(node)) {
        note.accept(geometry.nodeSolids.nearest(Vec.of(node)).treatment(), node);
      }
    }
    return found.build().filter(Double::isFinite);
  }
}
