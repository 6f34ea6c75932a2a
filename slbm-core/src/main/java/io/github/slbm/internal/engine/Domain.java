package io.github.slbm.internal.engine;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.WarmUp;
import io.github.slbm.internal.parallel.Halos;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.surface.Geometry;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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
  private final Block[] blocks;
  private final Team team;
  private final WarmUp warmUp;
  private final Halos halos;
  private final Totals totals;
  private final BodyAccounts accounts;
  private final FreeBodies freeBodies;

  private final boolean keepsMass;
  private final boolean fed;
  private final int restoreEvery;
  private final IntConsumer advance;
  private final IntConsumer complete;
  private final IntConsumer rescale;
  private final double[] changeSums;

  private long step;
  private long stepsBeforeWarmUp;
  private boolean measuring;
  private boolean prepared;
  private double mass;
  private double factor;

  public Domain(Setup setup, Ranks ranks, long step) {
    this.setup = setup;
    this.ranks = ranks;
    this.step = step;
    changeSums = new double[CHANGE_SUMS * (1 + setup.scalars().count())];
    stepsBeforeWarmUp = UPDATES_BEFORE_WARM_UP / setup.grid().nodes();
    setup.geometry().movers().forEach(mover -> mover.begin(step));
    List<Layout> layouts = Partition.of(setup, ranks);
    team = new Team(layouts.size());
    blocks = build(layouts);
    warmUp =
        new WarmUp(
            blocks[0].kernels(),
            Arrays.stream(blocks).flatMap(block -> block.sweep.wallKernels()).toList());
    division = new Division(List.of(blocks), ranks, setup.grid());
    motions = new Motions(setup.geometry(), division.blocks(), ranks, this::step);
    halos = new Halos(Arrays.stream(blocks).map(block -> block.state).toArray(State[]::new), ranks);
    totals = new Totals(blocks, team, ranks);
    Geometry geometry = setup.geometry();
    // Mirrors on nodes keep a sum in which their own nodes count half, and restoring the plain one
    // would
    // spoil it.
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
    advance = n -> blocks[n].advance(time(), measuring, prepared);
    complete =
        n -> {
          halos.fill(blocks[n].state, Content.VALUES);
          blocks[n].complete(time());
        };
    rescale =
        n -> {
          blocks[n].state.scale(factor);
          blocks[n].fillGhosts(Content.VALUES);
        };
    try {
      pockets = new Pockets(geometry, division.blocks(), ranks, () -> copyHalos(Content.VALUES));
      pressureLevel = new PressureLevel(geometry, division.blocks(), ranks);
      scalarLevels = new ScalarLevels(setup.scalars(), blocks, ranks);
      accounts = new BodyAccounts(geometry, division, ranks);
      freeBodies = new FreeBodies(geometry, division);
      openings = new OpeningDrives(geometry, division);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private Block[] build(List<Layout> layouts) {
    Setup.Programs programs = setup.programs();
    Block[] built = new Block[layouts.size()];
    IntConsumer build = n -> built[n] = new Block(setup, programs, layouts.get(n), step);
    try {
      if (setup.geometry().isThreadSafe()) {
        team.run(build);
      } else {
        IntStream.range(0, built.length).forEach(build);
      }
      return built;
    } catch (RuntimeException | Error e) {
      Arrays.fill(built, null);
      team.close();
      if (e instanceof OutOfMemoryError) {
        throw Partition.tooLargeToHold(setup, layouts);
      }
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

    team.run(advance);
    halos.exchange(Content.VALUES);
    motions.advance();
    team.run(complete);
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
      prepared = false;
    }
  }

  private void driveOpenings() {
    if (!openings.isEmpty()) {
      openings.update(time());
      prepared = false;
    }
  }

  private void changed() {
    totals.invalidate();
    prepared = false;
  }

  /**
   * Works out, for a reader, the walls' velocities and the viscosity that the next step will use.
   */
  public void prepare() {
    if (!prepared) {
      motions.plan();
      team.run(n -> blocks[n].prepare(time()));
      prepared = true;
    }
  }

  /** Returns a node at which the viscosity has been clipped, if there is one. */
  public Optional<Offset> clippedNode() {
    Optional<Offset> own = Optional.empty();
    for (int n = 0; n < blocks.length && own.isEmpty(); n++) {
      int cell = blocks[n].viscosity.clippedCell();
      own = cell < 0 ? own : Optional.of(blocks[n].layout.node(cell));
    }
    return ranks.first(own);
  }

  /**
   * Returns the share of the dissipation that lies in nodes whose modelled viscosity is clipped.
   */
  public double clippedDissipation() {
    prepare();
    double[] sums = new double[2];
    Arrays.stream(blocks).forEach(block -> block.viscosity.addDissipation(sums));
    ranks.sum(sums);
    return sums[0] / (sums[1] + Double.MIN_NORMAL);
  }

  /**
   * Returns the sums of the last step, which must have been measured: Σ|Δu|², Σ|u|², Σ(ρ − 1)² and
   * the nodes, and then for each scalar ΣΔθ², Σθ², Σθ and the nodes.
   */
  public double[] change() {
    Arrays.fill(changeSums, 0);
    for (Block block : blocks) {
      block.change.addTo(changeSums);
    }
    ranks.sum(changeSums);
    return changeSums;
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
    team.run(rescale);
    changed();
  }

  public Totals totals() {
    return totals.current();
  }

  /** Returns those of nodes that have been written and not yet shared. */
  public Totals recount() {
    changed();
    return totals();
  }

  /** Lets the treatments inspect their nodes, once the first values are in place. */
  public void initTreatments() {
    driveOpenings();
    team.run(n -> blocks[n].inspect(time()));
  }

  /** Spreads numbers that were written to the blocks' own nodes to their halos and ghosts. */
  public void share(Content content) {
    copyHalos(content);
    team.run(n -> blocks[n].takeUp(content));
    changed();
  }

  private void copyHalos(Content content) {
    team.run(n -> Halos.wrapSides(blocks[n].state, content));
    halos.exchange(content);
    team.run(n -> halos.fill(blocks[n].state, content));
  }

  /** Changes the velocities of the moving bodies of a shape, or else throws and changes nothing. */
  public void drive(Shape shape, UnaryOperator<Vec> velocity, UnaryOperator<Vec> spin) {
    motions.drive(setup.geometry().bodies(shape, true), velocity, spin);
    prepared = false;
  }

  /**
   * Returns the greatest speed that the treatments on this rank give at a time, as far as they
   * tell.
   */
  public double topSpeed(double time) {
    return Arrays.stream(blocks)
        .mapToDouble(block -> block.topSpeed(time))
        .reduce(openings.topSpeed(time), Math::max);
  }

  /** Imposes the treatments on fields that have just been set, and shares them. */
  public void impose() {
    team.run(n -> blocks[n].finishOwnNodes(time(), false));
    share(Content.VALUES);
    team.run(n -> blocks[n].finishHeldNodes(time(), false));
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
    team.close();
    warmUp.close();
  }
}
