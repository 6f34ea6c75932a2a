package io.github.slbm.internal.engine;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.WarmUp;
import io.github.slbm.internal.measure.Bends;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** This process's share of a simulation: its levels, and the step that they take together. */
public final class Domain implements AutoCloseable {
  /** The sums that {@link #change} gives for the flow, and for each scalar. */
  public static final int CHANGE_SUMS = ChangeMeter.SUMS;

  /** The steps between restorations of the stored mass; see {@link #massFactor}. */
  private static final int RESTORE_EVERY = 100;

  /** A run of fewer node updates would be over before its vector kernels were compiled. */
  private static final long UPDATES_BEFORE_WARM_UP = 3_000_000;

  /** Large kernels are so slow at first that even those would take seconds. */
  private static final long NANOS_BEFORE_WARM_UP = 600_000_000;

  private static final double ROUND_OFF = 1e-14;

  /** The builder's grid, and its set-up. */
  public final Level base;

  public final Setup setup;
  public final Ranks ranks;
  public final Team team;
  public final Pockets pockets;
  public final PressureLevel pressureLevel;
  public final ScalarLevels scalarLevels;
  public final OpeningDrives openings;
  private final List<Level> levels = new ArrayList<>();
  private final WarmUp warmUp;
  private final Totals totals;
  private final FreeBodies freeBodies;
  private final boolean keepsMass;
  private final boolean fed;
  private final int restoreEvery;
  private final TeamSums changeSums;
  private double[] change;
  private long stepsBeforeWarmUp;
  private long steppingNanos;
  private double mass;

  /** Takes the set-up of each level, and the step of the builder's grid. */
  public Domain(List<Setup> setups, Ranks ranks, long step) {
    this.ranks = ranks;
    setup = setups.get(0);
    Geometry geometry = setup.geometry();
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
    Floorplan plan = new Floorplan(setups, ranks);
    team = new Team(plan.threads());
    try {
      for (Setup each : setups) {
        levels.add(
            new Level(this, each, plan.partitions.get(levels.size()), team, step << levels.size()));
      }
      base = levels.get(0);
      pockets = new Pockets(levels);
      pressureLevel = new PressureLevel(geometry, blocks().toList(), ranks);
      scalarLevels = new ScalarLevels(setup.scalars(), levels, ranks);
      BodyAreas.fit(levels);
      freeBodies = new FreeBodies(levels);
      openings = new OpeningDrives(levels);
    } catch (RuntimeException | Error e) {
      levels.clear();
      team.close();
      if (e instanceof OutOfMemoryError) {
        throw plan.tooLarge();
      }
      throw e;
    }
    // The first step is the slowest, so a large one does not go by unused.
    stepsBeforeWarmUp = Math.max(0, UPDATES_BEFORE_WARM_UP / updatesPerStep() - 2);
    changeSums = base.shares.sums(CHANGE_SUMS * (1 + setup.scalars().count()));
    totals = new Totals(levels);
    warmUp =
        new WarmUp(
            levels.stream()
                .flatMap(level -> level.shares.blocks().stream().limit(1))
                .flatMap(block -> block.kernels().stream())
                .toList(),
            blocks().flatMap(block -> block.sweep.wallKernels()).toList());
  }

  /** Returns them from the builder's grid to the finest. */
  public List<Level> levels() {
    return levels;
  }

  private Stream<Block> blocks() {
    return levels.stream().flatMap(level -> level.shares.blocks().stream());
  }

  private void forEachBlock(Shares.Task work) {
    levels.forEach(level -> level.shares.forEach(work));
  }

  /** Returns the node updates of all levels in one step of the builder's grid. */
  public long updatesPerStep() {
    return levels.stream().mapToLong(level -> level.setup.nodes() << level.number).sum();
  }

  /**
   * Finds the velocities of the moving bodies for the coming step, and throws if the grid cannot
   * follow one.
   */
  public void checkMotions() {
    for (int n = 0; n < levels.size(); n++) {
      levels.get(n).motions.check();
    }
  }

  /** Only finds them. */
  public void planMotions() {
    base.motions.plan();
  }

  /**
   * Takes one step of the builder's grid. With {@code measureChange}, {@link #change} then tells
   * how far it went.
   */
  public void advance(boolean measureChange) {
    if (--stepsBeforeWarmUp < 0 || steppingNanos > NANOS_BEFORE_WARM_UP) {
      warmUp.start();
    }
    long begun = System.nanoTime();
    openings.update(0); // the host may have changed what their functions read
    sweep(0, measureChange ? changeSums : null);
    complete(0, /* halfway= */ false);
    if (measureChange) {
      change = changeSums.totals(ranks);
    }
    totals.invalidate();
    steppingNanos += System.nanoTime() - begun;
    if (fed && keepsMass) {
      mass += pockets.inflow();
    }
    if (step() % restoreEvery == 0) {
      restoreMass();
    }
    if (step() % RESTORE_EVERY == 0 && scalarLevels.follow()) {
      share(Content.VALUES);
    }
    driveSurfaces(0);
  }

  /** Steps a level's own nodes. The next finer one then takes two steps, and mends them. */
  private void sweep(int number, TeamSums changes) {
    levels.get(number).sweep(changes);
    int finer = number + 1;
    if (finer < levels.size()) {
      levels.get(number).preview();
      sweep(finer, null);
      complete(finer, /* halfway= */ true);
      driveSurfaces(finer);
      sweep(finer, null);
      levels.get(finer).handOver();
    }
  }

  /** Ends the steps of a level and of all finer ones, which have then reached the same time. */
  private void complete(int coarsest, boolean halfway) {
    for (int n = coarsest; n < levels.size(); n++) {
      freeBodies.place(levels.get(n));
      levels.get(n).complete(halfway && n == coarsest);
    }
  }

  /** Works out what the openings and the free bodies of those levels do next. */
  private void driveSurfaces(int coarsest) {
    openings.update(coarsest);
    freeBodies.accelerate(coarsest);
  }

  private void changed() {
    totals.invalidate();
    levels.forEach(Level::changed);
  }

  /**
   * Works out, for a reader, the walls' velocities and the viscosity that the next step will use.
   */
  public void prepare() {
    levels.forEach(Level::prepare);
  }

  /** Returns the finest level on which the viscosity has been clipped, with a node of it. */
  public Optional<Map.Entry<Level, Offset>> clippedNode() {
    Optional<Map.Entry<Level, Offset>> found = Optional.empty();
    for (Level level : levels) {
      Set<Offset> own = ConcurrentHashMap.newKeySet();
      level.shares.forEach(
          (block, thread) -> {
            int cell = block.viscosity.clippedCell();
            if (cell >= 0) {
              own.add(block.layout.node(cell));
            }
          });
      Optional<Offset> first = ranks.first(own.stream());
      found = first.isPresent() ? Optional.of(Map.entry(level, first.get())) : found;
    }
    return found;
  }

  /**
   * Returns the share of the dissipation that lies in nodes whose modelled viscosity is clipped.
   */
  public double clippedDissipation() {
    prepare();
    TeamSums parts = base.shares.sums(2);
    for (Level level : levels) {
      double weight = level.volume() * level.unit(Quantity.FREQUENCY);
      level.shares.forEach(
          (block, thread) -> block.viscosity.addDissipation(weight, parts.of(thread)));
    }
    double[] sums = parts.totals(ranks);
    return sums[0] / (sums[1] + Double.MIN_NORMAL);
  }

  /**
   * Returns the share of the bodies' friction by a law that acts on tight {@link Bends}; NaN if
   * there is none.
   */
  public double frictionOnBends() {
    prepare();
    TeamSums parts = base.shares.sums(Bends.SUMS);
    for (Level level : levels) {
      double area = level.volume() / level.unit(Quantity.LENGTH);
      level.shares.forEach(
          level.geometry.isThreadSafe(),
          (block, thread) -> new Bends(block.meters).addTo(parts.of(thread), area));
    }
    double[] sums = parts.totals(ranks);
    return sums[0] / sums[1];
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
      levels.forEach(level -> level.accounts.beforeScaling(wanted));
      scale(wanted);
    }
  }

  /** Forgets what moving bodies hold of a scalar, which the host replaces. */
  public void clearAccounts(int scalar) {
    levels.forEach(level -> level.accounts.clear(scalar));
  }

  /** Multiplies the stored ρ and j. */
  public void scale(double multiplier) {
    forEachBlock(
        (block, thread) -> {
          block.state.scale(multiplier);
          block.takeUp(Content.VALUES);
        });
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
    openings.update(0);
    levels.forEach(level -> level.shares.forEach((block, thread) -> block.inspect(level.time())));
  }

  /** Spreads numbers that were written to the blocks' own nodes to their halos and ghosts. */
  public void share(Content content) {
    levels.forEach(level -> level.share(content));
    totals.invalidate();
  }

  /** Changes the velocities of the moving bodies of a shape, or else throws and changes nothing. */
  public void drive(Shape shape, UnaryOperator<Vec> velocity, UnaryOperator<Vec> spin) {
    List<Body> driven = setup.geometry().bodies(shape, true);
    List<Runnable> undoings = new ArrayList<>();
    try {
      for (Level level : levels) {
        double rate = level.unit(Quantity.FREQUENCY);
        undoings.add(
            level.motions.drive(
                driven.stream().map(level::own).toList(),
                velocity,
                own -> spin.apply(own.times(rate)).times(1 / rate)));
        level.changed();
      }
    } catch (IllegalArgumentException e) {
      undoings.forEach(Runnable::run);
      throw e;
    }
  }

  /**
   * Returns the greatest speed that the treatments on this rank give at a time, as far as they
   * tell.
   */
  public double topSpeed(double time) {
    return levels.stream()
        .mapToDouble(
            level ->
                level.shares.greatest(block -> block.topSpeed(time / level.unit(Quantity.TIME))))
        .reduce(openings.topSpeed(time), Math::max);
  }

  /**
   * Imposes the treatments on fields that have just been set, gives parents the means of their
   * children, and shares all.
   */
  public void impose() {
    for (int n = levels.size() - 1; n >= 0; n--) {
      Level level = levels.get(n);
      level.shares.forEach(
          (block, thread) -> {
            block.finishOwnNodes(level.time(), false);
            block.seams.restrict();
          });
    }
    share(Content.VALUES);
    levels.forEach(
        level ->
            level.shares.forEach((block, thread) -> block.finishHeldNodes(level.time(), false)));
    openings.update(0);
  }

  /** Returns the mass that a closed domain keeps, or 0. */
  public double keptMass() {
    return keepsMass ? mass : 0;
  }

  public void keepMass(double total) {
    mass = total;
  }

  /**
   * Returns the share of the kernels whose vector code turned out slower than their scalar code.
   */
  public double shareLeftScalar() {
    return warmUp.shareLeftScalar();
  }

  public long step() {
    return base.step();
  }

  @Override
  public void close() {
    team.close();
    warmUp.close();
  }
}
