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
  public final ScalarTurnover turnover;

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
    turnover = new ScalarTurnover(block);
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
      sets.get(n).addSources(time + 0.5);
    }
    for (int n = 0; n < sets.size(); n++) {
      sets.get(n).addExchanges(time + 0.5);
    }
    if (sets.size() > 1) {
      turnover.addSources(sets.get(1).links(), time + 0.5);
    }
  }

  @Override
  public void beforeSweep(double time) {
    if (sets.size() > 1) {
      turnover.countLinks(sets.get(1));
    }
  }

  @Override
  public void followBodies(boolean stepped) {
    boolean wasAway = distances.isAway();
    distances.update();
    if (stepped && wasAway && distances.isAway()) {
      return;
    }
    BitSet before = (BitSet) map.coveredCells().clone();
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
      BitSet passed =
          Cells.where(
              distances.near,
              cell -> map.isFluid(cell) && !freed.get(cell) && distances.hasPassed(cell));
      turnover.countNodes(Cells.where(map.coveredCells(), cell -> !before.get(cell)), -1);
      turnover.countNodes(passed, -1);
      freed.or(passed);
      new FreedNodes(this, distances, turnover).fill(moving.set.links(), freed);
      turnover.countNodes(freed, 1);
    }
    menders.forEach(mender -> mender.follow(moving, taken));
  }

  /** Returns the fluxes along the fringes of all walls. */
  public List<Fringes.Flux> fringes() {
    return sets.stream().flatMap(set -> set.fringes().fluxes()).toList();
  }

  public OpeningLinks openings() {
    return fixed.terms(OpeningLinks.class).findFirst().orElseThrow();
  }
}
