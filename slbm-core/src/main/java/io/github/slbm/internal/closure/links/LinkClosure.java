package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.LinkFinder;
import io.github.slbm.internal.links.LinkList;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Crossings;
import io.github.slbm.internal.surface.FixedDistances;
import io.github.slbm.internal.surface.MovingDistances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The walls that cut links: bodies, fixed or moving, midway walls and inlets. Before each step its
 * {@link WallTerm}s fill in the links' numbers. In the sweep, generated kernels add what each walk
 * finds and take out what was read.
 */
public final class LinkClosure extends BlockContext implements Closure {
  public final CutLinks links;

  private final LinkSet fixed;
  private final List<LinkMender> menders = new ArrayList<>();
  private final MovingDistances distances;
  private final Crossings crossings;

  /** The fixed set, and after it the one around the moving bodies, if there are any. */
  private List<LinkSet> sets;

  public LinkClosure(BlockContext block, FixedDistances bodies) {
    super(block);
    fixed = FixedWalls.of(this, new Crossings(bodies));
    sets = List.of(fixed);
    links = new CutLinks(fixed.links());
    distances = new MovingDistances(geometry, layout);
    crossings = new Crossings(distances);
  }

  @Override
  public void inspect(double time) {
    fixed.terms().forEach(term -> term.inspect(time));
    updateVelocities(time);
  }

  @Override
  public double topSpeed(double time) {
    return fixed.terms().stream().mapToDouble(term -> term.topSpeed(time)).max().orElse(0);
  }

  @Override
  public Optional<Mender> mender(Mender.SweptStage stage) {
    if (fixed.links().wallNodes() == 0 && distances.solids.isEmpty()) {
      return Optional.empty();
    }
    LinkMender mender = new LinkMender(this, stage, fixed.links());
    menders.add(mender);
    return Optional.of(mender);
  }

  @Override
  public void updateVelocities(double time) {
    for (int n = 0; n < sets.size(); n++) {
      sets.get(n).updateVelocities(time + 0.5);
    }
  }

  @Override
  public void updateSources(double time) {
    for (int n = 0; n < sets.size(); n++) {
      sets.get(n).updateSources(time + 0.5);
    }
  }

  @Override
  public void followBodies(boolean stepped) {
    distances.update();
    BitSet freed = map.cover(distances.inside);
    LinkList found = LinkFinder.ofMovingBodies(this, crossings, fixed.links());
    BitSet wallCells = Cells.of(IntStream.range(0, found.size()).map(found::cell));
    // A cut link changes the step of its node and of the one before.
    BitSet taken = Cells.widened(wallCells, layout, 1);
    // The step of those needs the links one node further.
    BitSet zone = Cells.widened(taken, layout, 1);
    MovingWalls moving = new MovingWalls(this, fixed.links(), found, zone);
    sets = List.of(fixed, moving.set);
    zone.or(map.coveredCells());
    links.replace(moving.set.links(), wallCells, taken, zone);
    if (stepped) {
      new FreedNodes(this, distances).fill(moving.set.links(), freed);
    }
    menders.forEach(mender -> mender.follow(moving, taken));
  }

  /** Returns the fluxes along the seams of all walls. */
  public List<Seams.Flux> seams() {
    return sets.stream().flatMap(set -> set.seams().fluxes()).toList();
  }
}
