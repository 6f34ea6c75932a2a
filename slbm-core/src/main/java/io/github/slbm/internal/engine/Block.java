package io.github.slbm.internal.engine;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.SolidNodes;
import io.github.slbm.internal.closure.images.ImageClosure;
import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.closure.nodes.NodeClosure;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.SweptStretches;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.measure.Meters;
import io.github.slbm.internal.parallel.Halo;
import io.github.slbm.internal.seam.BlockSeams;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.FixedDistances;
import io.github.slbm.internal.surface.NodeMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A box of nodes that one thread steps, with no help from the others but a fresh halo. */
public final class Block {
  public final Layout layout;
  public final State state;
  public final NodeMap map;
  public final Meters meters;

  public final BlockSeams seams;

  /** Its own nodes that no finer level covers. */
  public final List<Box> counted;

  final ChangeMeter change;
  final Sweep sweep;
  final ViscosityField viscosity;
  private final ForceFunctions force;
  private final Closure[] closures;
  private final boolean hasMovers;

  /** It is given once all blocks are there. */
  Halo halo;

  /** The version of the domain's state for which the block was last prepared. */
  private volatile long preparedFor = -1;

  /** Its fields lie in an array from an index on. */
  Block(
      Setup setup,
      Setup.Programs programs,
      Pipeline pipeline,
      Layout layout,
      Numbers values,
      int base,
      long step) {
    this.layout = layout;

    state =
        new State(
            layout,
            setup.fields(),
            setup.scalars(),
            values,
            base,
            programs.swept().program().physics().force(),
            setup.forcing().varies(),
            setup.viscosity(),
            setup.rheology().fields(),
            setup.hasFloor(),
            step);
    FixedDistances bodies = new FixedDistances(setup.geometry(), layout);
    map = new NodeMap(setup.geometry(), setup.nesting(), layout, bodies, setup.isWide());
    BlockContext context =
        new BlockContext(
            state,
            map,
            new Directions(setup.lattice(), layout),
            programs.scattered(),
            programs.nearWall());
    SweptStretches stretches = new SweptStretches(layout, map.restingCells());

    // Each closure may rely on what those before it have done.
    LinkClosure links = new LinkClosure(context, bodies);
    Closure images = new ImageClosure(context);
    NodeClosure nodes = new NodeClosure(context, links.links, images);
    seams = new BlockSeams(links, programs.fluxes());
    closures =
        Stream.concat(
                Stream.of(links, new SolidNodes(context, stretches), images, nodes),
                seams.closures())
            .toArray(Closure[]::new);
    counted = layout.owned.without(setup.nesting().refined());
    if (setup.hasFloor()) {
      setup.floor().fill(state);
      fillGhosts(Content.FLOOR);
    }

    meters = new Meters(context, links, nodes);
    force = new ForceFunctions(setup.forcing(), context);
    viscosity = new ViscosityField(setup, programs, meters);
    change = new ChangeMeter(state, map);
    sweep =
        new Sweep(state, pipeline, stretches, setup.mode(), programs.swept(), List.of(closures));
    hasMovers = !setup.geometry().movers().isEmpty();
    followBodies(false);
  }

  /** Steps the block's own fluid from a time to the next. */
  void advance(double time, boolean measuring, long version) {
    change.start(measuring);
    updateForce(time + 0.5); // F at the middle of the step
    if (preparedFor != version || force.varies()) {
      prepare(time);
    }
    for (Closure closure : closures) {
      closure.beforeSweep(time);
    }
    sweep.run(change); // ρ*, j* = predictor(ρ, j, F); ρ = ρ*; j = j* + corrector
    finishOwnNodes(time + 1, true);
    halo.pack(Content.VALUES);
  }

  /** Shows that step to a finer level, once all blocks have taken it. */
  void preview(double time) {
    halo.fill(Content.VALUES);
    finishHeldNodes(time + 1, true);
  }

  /**
   * Ends it, once the bodies have moved and the finer levels have caught up. The coarser level may
   * be only halfway.
   */
  void complete(double time, boolean halfway) {
    halo.fill(Content.VALUES);
    seams.fillGhosts(halfway);
    followBodies(true);
    finishHeldNodes(time + 1, true);
    change.finish();
  }

  boolean isPreparedFor(long version) {
    return preparedFor == version;
  }

  /** Several readers may ask at once. */
  synchronized void prepareOnce(double time, long version) {
    if (preparedFor != version) {
      prepare(time);
      preparedFor = version;
    }
  }

  /** Works out the sources, the walls' velocities and the viscosity for the step from a time. */
  private void prepare(double time) {
    if (force.evaluateSources(time + 0.5)) {
      fillGhosts(Content.SOURCE);
    }
    for (Closure closure : closures) {
      closure.updateVelocities(time);
    }
    if (viscosity.applyModel()) {
      fillGhosts(Content.VISCOSITY);
    }
    for (Closure closure : closures) {
      closure.updateSources(time);
    }
  }

  private void updateForce(double time) {
    if (force.evaluate(time)) {
      fillGhosts(Content.FORCE);
    }
  }

  void finishOwnNodes(double time, boolean stepped) {
    for (Closure closure : closures) {
      closure.finishOwnNodes(time, stepped);
    }
  }

  private void followBodies(boolean stepped) {
    for (int n = 0; hasMovers && n < closures.length; n++) {
      closures[n].followBodies(stepped);
    }
  }

  void finishHeldNodes(double time, boolean stepped) {
    for (Closure closure : closures) {
      closure.finishHeldNodes(time, stepped);
    }
  }

  void fillGhosts(Content content) {
    for (Closure closure : closures) {
      closure.fillGhosts(content);
    }
  }

  /** Takes up numbers that the host has set, once the halo has them. */
  void takeUp(Content content) {
    seams.fillGhosts(content);
    if (content == Content.VISCOSITY) {
      viscosity.clipGiven();
    }
    fillGhosts(content);
    if (content == Content.FORCE) {
      fillGhosts(Content.VALUES); // the pressure of an image follows the force
    }
  }

  /** Sets what lies around the first values, and lets the treatments refuse their nodes. */
  void inspect(double time) {
    updateForce(Math.max(0, time - 0.5));
    seams.fillGhosts(Content.VALUES);
    fillGhosts(Content.VALUES);
    for (Closure closure : closures) {
      closure.inspect(time);
    }
    // Beyond a seam, no block owns the nodes that show an inlet.
    if (map.nesting.outer().isPresent()) {
      finishHeldNodes(time, true);
    }
  }

  /** Returns the greatest speed that the treatments give at a time, as far as they tell. */
  double topSpeed(double time) {
    return Arrays.stream(closures).mapToDouble(closure -> closure.topSpeed(time)).max().orElse(0);
  }

  List<Kernel> kernels() {
    return Stream.concat(sweep.kernels().stream(), viscosity.kernels().stream()).toList();
  }
}
