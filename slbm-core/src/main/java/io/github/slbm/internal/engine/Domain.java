package io.github.slbm.internal.engine;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.WarmUp;
import io.github.slbm.internal.parallel.Post;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.surface.Geometry;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** This process's share of a simulation: its blocks, and the step that they take together. */
public final class Domain implements AutoCloseable {
  /** The sums that {@link #change} gives for the flow, and for each scalar. */
  public static final int CHANGE_SUMS = ChangeMeter.SUMS;

  /** The steps between restorations of the stored mass; see {@link #massFactor}. */
  private static final int RESTORE_EVERY = 100;

  /** A run of fewer node updates would be over before its vector kernels were compiled. */
  private static final long UPDATES_BEFORE_WARM_UP = 3_000_000;

  private static final double ROUND_OFF = 1e-14;

  public final Setup setup;
  public final Ranks ranks;
  public final Division division;
  public final Pockets pockets;
  public final PressureLevel pressureLevel;
  public final ScalarLevels scalarLevels;
  public final Motions motions;
  public final OpeningDrives openings;
  private final Shares shares;
  private final WarmUp warmUp;
  private final Post post;
  private final Totals totals;
  private final BodyAccounts accounts;
  private final FreeBodies freeBodies;

  private final boolean keepsMass;
  private final boolean fed;
  private final int restoreEvery;
  private final Shares.Task advance;
  private final Shares.Task complete;
  private final Shares.Task prepare;
  private final Shares.Task rescale;
  private final TeamSums changeSums;
  private double[] change;

  private long step;
  private long stepsBeforeWarmUp;
  private boolean measuring;

  /** Counts the changes that the walls' velocities and the viscosity depend on. */
  private long version;

  private long preparedFor = -1;
  private double mass;
  private double factor;

  public Domain(Setup setup, Ranks ranks, long step) {
    this.setup = setup;
    this.ranks = ranks;
    this.step = step;

    stepsBeforeWarmUp = UPDATES_BEFORE_WARM_UP / setup.grid().nodes();
    setup.geometry().movers().forEach(mover -> mover.begin(step));
    Geometry geometry = setup.geometry();
    shares = new Shares(setup, ranks, step);
    changeSums = shares.sums(CHANGE_SUMS * (1 + setup.scalars().count()));
    warmUp =
        new WarmUp(
            shares.blocks().get(0).kernels(),
            shares.blocks().stream().flatMap(block -> block.sweep.wallKernels()).toList());
    division = new Division(shares, ranks, geometry);
    motions = new Motions(geometry, shares, ranks, this::step);
    totals = new Totals(shares, ranks);
    // Mirrors on nodes keep a sum in which their own nodes count half, and restoring the plain one
    // would spoil it.
    boolean closed =
        !geometry.isOpen()
            && (geometry.leaks()
                || !geometry.has(treatment -> treatment.mirrors() && treatment.inset() == 0));
    // With inlets and no outlet, a leak would add up just the same.
    fed =
        geometry.leaks()
            && geometry.isOpen()
            && !geometry.has(BoundaryTreatment.Role.OUTLET)
            && !geometry.hasInletOnNodes();
    keepsMass = setup.restoreMass() && geometry.hasBoundaries() && (closed || fed);
    // Forces and inflows do not scale with the mass, so with them a flow settles only if none
    // drifts.
    restoreEvery = fed || (geometry.leaks() && setup.isForced()) ? 1 : RESTORE_EVERY;
    advance = (block, thread) -> block.advance(time(), measuring, version);
    complete =
        (block, thread) -> {
          block.complete(time());
          if (measuring) {
            block.change.handTo(changeSums.of(thread));
          }
        };
    prepare = (block, thread) -> block.prepareOnce(time(), version);
    rescale =
        (block, thread) -> {
          block.state.scale(factor);
          block.fillGhosts(Content.VALUES);
        };
    try {
      post = shares.connect(ranks);
      pockets = new Pockets(geometry, division, ranks, () -> copyHalos(Content.VALUES));
      pressureLevel = new PressureLevel(geometry, division.blocks(), ranks);
      scalarLevels = new ScalarLevels(setup.scalars(), shares, ranks);
      accounts = new BodyAccounts(geometry, division, ranks);
      freeBodies = new FreeBodies(geometry, division);
      openings = new OpeningDrives(geometry, division);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /**
   * Takes one step, which {@link Motions#plan} must have planned. With {@code measureChange},
   * {@link #change} then tells how far it went.
   */
  public void advance(boolean measureChange) {
    if (--stepsBeforeWarmUp < 0) {
      warmUp.start();
    }
    measuring = measureChange;
    driveOpenings(); // the host may have changed what their functions read

    shares.forEach(advance);
    post.exchange();
    motions.advance();
    shares.forEach(complete);
    if (measuring) {
      change = changeSums.totals(ranks);
    }
    step++;
    changed();
    accounts.afterStep();
    if (fed && keepsMass) {
      mass += pockets.inflow();
    }
    if (step % restoreEvery == 0) {
      restoreMass();
    }
    if (step % RESTORE_EVERY == 0 && scalarLevels.follow()) {
      share(Content.VALUES);
    }
    driveOpenings();
    if (!freeBodies.isEmpty()) {
      prepare();
      freeBodies.accelerate(time());
      version++;
    }
  }

  private void driveOpenings() {
    if (!openings.isEmpty()) {
      openings.update(time());
      version++;
    }
  }

  private void changed() {
    totals.invalidate();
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

  /** Returns a node at which the viscosity has been clipped, if there is one. */
  public Optional<Offset> clippedNode() {
    Set<Offset> own = ConcurrentHashMap.newKeySet();
    shares.forEach(
        (block, thread) -> {
          int cell = block.viscosity.clippedCell();
          if (cell >= 0) {
            own.add(block.layout.node(cell));
          }
        });
    return ranks.first(own.stream());
  }

  /**
   * Returns the share of the dissipation that lies in nodes whose modelled viscosity is clipped.
   */
  public double clippedDissipation() {
    prepare();
    TeamSums parts = shares.sums(2);
    shares.forEach((block, thread) -> block.viscosity.addDissipation(parts.of(thread)));
    double[] sums = parts.totals(ranks);
    return sums[0] / (sums[1] + Double.MIN_NORMAL);
  }

  /**
   * Returns the sums of the last step, which must have been measured: Σ|Δu|², Σ|u|², Σ(ρ − 1)² and
   * the nodes, and then for each scalar ΣΔθ², Σθ², Σθ and the nodes.
   */
  public double[] change() {
    return change;
  }

  /**
   * Returns the multiplier that takes the stored ρ and j to those that a reader sees. Walls may
   * leak mass, and a step is homogeneous in (ρ, j), so scaling both restores it and leaves u alone.
   * The stored values are scaled at fixed steps only, so that reading never changes a result.
   */
  public double massFactor() {
    return keepsMass && totals().isHealthy() ? totals().factorFor(mass) : 1;
  }

  private void restoreMass() {
    double wanted = massFactor();
    if (Math.abs(wanted - 1) > ROUND_OFF) {
      accounts.beforeScaling(wanted);
      scale(wanted);
    }
  }

  /** Forgets what moving bodies hold of a scalar, which the host replaces. */
  public void clearAccounts(int scalar) {
    accounts.clear(scalar);
  }

  /** Multiplies the stored ρ and j. */
  public void scale(double multiplier) {
    factor = multiplier;
    shares.forEach(rescale);
    changed();
  }

  public Totals totals() {
    return totals.current();
  }

  /** Tells whether three quarters of the nodes are solid. */
  public boolean isMostlySolid() {
    return 4 * totals().fluidNodes() < (double) setup.grid().nodes();
  }

  /** Returns those of nodes that have been written and not yet shared. */
  public Totals recount() {
    changed();
    return totals();
  }

  /** Lets the treatments inspect their nodes, once the first values are in place. */
  public void initTreatments() {
    driveOpenings();
    shares.forEach((block, thread) -> block.inspect(time()));
  }

  /** Spreads numbers that were written to the blocks' own nodes to their halos and ghosts. */
  public void share(Content content) {
    copyHalos(content);
    shares.forEach((block, thread) -> block.takeUp(content));
    changed();
  }

  private void copyHalos(Content content) {
    if (!ranks.isAlone()) {
      shares.forEach((block, thread) -> block.halo.pack(content));
      post.exchange();
    }
    shares.forEach((block, thread) -> block.halo.fill(content));
  }

  /** Changes the velocities of the moving bodies of a shape, or else throws and changes nothing. */
  public void drive(Shape shape, UnaryOperator<Vec> velocity, UnaryOperator<Vec> spin) {
    motions.drive(setup.geometry().bodies(shape, true), velocity, spin);
    version++;
  }

  /**
   * Returns the greatest speed that the treatments on this rank give at a time, as far as they
   * tell.
   */
  public double topSpeed(double time) {
    return Math.max(openings.topSpeed(time), shares.greatest(block -> block.topSpeed(time)));
  }

  /** Imposes the treatments on fields that have just been set, and shares them. */
  public void impose() {
    shares.forEach((block, thread) -> block.finishOwnNodes(time(), false));
    share(Content.VALUES);
    shares.forEach((block, thread) -> block.finishHeldNodes(time(), false));
    driveOpenings();
  }

  /** Returns the mass that a closed domain keeps, or 0. */
  public double keptMass() {
    return keepsMass ? mass : 0;
  }

  public void keepMass(double total) {
    mass = total;
  }

  public double time() {
    return (double) step;
  }

  /**
   * Returns the share of the kernels whose vector code turned out slower than their scalar code.
   */
  public double shareLeftScalar() {
    return warmUp.shareLeftScalar();
  }

  public long step() {
    return step;
  }

  @Override
  public void close() {
    shares.close();
    warmUp.close();
  }
}
