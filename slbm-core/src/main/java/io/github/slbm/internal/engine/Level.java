package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.parallel.Post;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.partition.Partition;
import io.github.slbm.internal.seam.Reflux;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Surface;

/**
 * This rank's share of the cells of one size: their blocks, and the parts of a step that those take
 * together. All is in its own lattice units.
 */
public final class Level {
  public final Domain domain;

  /** 0 for the builder's grid. */
  public final int number;

  public final Setup setup;
  public final Geometry geometry;
  public final Division division;
  final Shares shares;
  final Motions motions;
  final BodyAccounts accounts;
  private final Ranks ranks;
  private final Post post;

  /** That of the seam with the coarser level; null on the builder's grid. */
  private final Reflux reflux;

  private long step;
  private boolean halfway;
  private TeamSums changeSums;

  /** Counts the changes that the walls' velocities and the viscosity depend on. */
  private long version;

  private long preparedFor = -1;

  private final Shares.Task advance =
      (block, thread) -> block.advance(time(), changeSums != null, version);
  private final Shares.Task preview = (block, thread) -> block.preview(time());
  private final Shares.Task prepare = (block, thread) -> block.prepareOnce(time(), version);
  private final Shares.Task complete = this::completeBlock;
  private final Shares.Task takeFluxes = this::takeFluxes;

  /** The coarser levels must be in the domain. */
  Level(Domain domain, Setup setup, Partition partition, Team team, long step) {
    this.domain = domain;
    this.setup = setup;
    this.step = step;
    ranks = domain.ranks;
    geometry = setup.geometry();
    number = geometry.scales.level();
    geometry.movers().forEach(mover -> mover.begin(step));
    shares = new Shares(setup, partition, team, step);
    division = new Division(shares, ranks, geometry);
    motions = new Motions(setup, shares, ranks, this::step);
    post = shares.connect(setup, ranks);
    accounts = new BodyAccounts(geometry, division, ranks);
    reflux = number == 0 ? null : layOn(coarser().division);
  }

  private Reflux layOn(Division coarse) {
    shares.forEach(
        division.sharesShapes(),
        (block, thread) -> block.seams.layOn(parent -> coarse.owner(parent).orElseThrow().seams));
    return new Reflux(
        shares.blocks().stream().flatMap(block -> block.seams.registers().stream()).toList(),
        node -> coarse.owner(node).map(block -> block.state),
        ranks,
        setup.fields());
  }

  public Level coarser() {
    return domain.levels().get(number - 1);
  }

  /** Returns one of its lattice units in those of the builder's grid. */
  public double unit(Quantity quantity) {
    return geometry.scales.inBuilder(quantity);
  }

  /** Returns the share of a builder's cell that one of its own takes. */
  public double volume() {
    return Math.scalb(1.0, -number * setup.grid().dimensions());
  }

  /** Returns a surface of another level, as it is here. */
  public Surface own(Surface surface) {
    return geometry.surface(surface.id());
  }

  public Body own(Body body) {
    return geometry.own(body);
  }

  /**
   * Steps the blocks' own nodes, and moves the bodies. The changes go to some sums, unless those
   * are null.
   */
  void sweep(TeamSums changes) {
    changeSums = changes;
    motions.plan();
    shares.forEach(advance);
    motions.advance();
  }

  /** Lets the next finer level read that step. */
  void preview() {
    post.exchange();
    shares.forEach(preview);
  }

  /** Gives the coarser level the means and the fluxes of two steps. */
  void handOver() {
    shares.forEach(
        (block, thread) -> {
          block.seams.restrict();
          block.seams.gather();
        });
    reflux.exchange();
    coarser().shares.forEach(takeFluxes);
  }

  private void takeFluxes(Block coarse, int thread) {
    reflux.applyTo(coarse.state);
    coarse.halo.pack(Content.VALUES);
  }

  /** Ends the step. The coarser level has ended its own, or else is halfway through it. */
  void complete(boolean coarserIsHalfway) {
    halfway = coarserIsHalfway;
    post.exchange();
    shares.forEach(complete);
    step++;
    changed();
    accounts.afterStep();
  }

  private void completeBlock(Block block, int thread) {
    block.complete(time(), halfway);
    if (changeSums != null) {
      block.change.handTo(changeSums.of(thread));
    }
  }

  void changed() {
    version++;
  }

  /**
   * Works out, for a reader, the walls' velocities and the viscosity that the next step will use.
   */
  public void prepare() {
    if (preparedFor != version) {
      motions.plan();
      shares.forEach(prepare);
      preparedFor = version;
    }
  }

  /** Does so in one block, on any thread. */
  public void prepare(Block block) {
    if (!block.isPreparedFor(version)) {
      motions.plan();
      block.prepareOnce(time(), version);
    }
  }

  /**
   * Spreads numbers that were written to the blocks' own nodes to their halos and ghosts. The
   * coarser levels must have done so.
   */
  public void share(Content content) {
    copyHalos(content);
    shares.forEach((block, thread) -> block.takeUp(content));
    changed();
  }

  void copyHalos(Content content) {
    if (!ranks.isAlone()) {
      shares.forEach((block, thread) -> block.halo.pack(content));
      post.exchange();
    }
    shares.forEach((block, thread) -> block.halo.fill(content));
  }

  public double time() {
    return (double) step;
  }

  public long step() {
    return step;
  }
}
