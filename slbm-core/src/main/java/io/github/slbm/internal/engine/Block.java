package io.github.slbm.internal.engine;

import io.github.slbm.internal.boundary.Boundaries;
import io.github.slbm.internal.boundary.Gradients;
import io.github.slbm.internal.boundary.NodeMap;
import io.github.slbm.internal.boundary.WallShear;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.parallel.Halos;
import java.util.List;
import java.util.stream.Stream;

/** A run of layers that one thread steps, with no help from the others but a fresh halo. */
public final class Block {
  public final State state;
  public final NodeMap map;
  public final Boundaries boundaries;
  public final Layout layout;
  final ChangeMeter meter;
  final Sweep sweep;
  final ViscosityField viscosity;
  private final ForceFunctions force;

  /** Null until they are read. */
  private Gradients gradients;

  private WallShear wallShear;

  Block(Setup setup, Setup.Programs programs, Layout layout, long step) {
    this.layout = layout;
    Boundaries.Plan plan =
        new Boundaries.Plan(setup.geometry(), layout, setup.lattice(), setup.isWide());
    Pipeline pipeline = new Pipeline(programs.swept(), layout, setup.tile());
    state =
        new State(
            layout,
            setup.fields(),
            setup.scalars(),
            pipeline.rings.size(),
            setup.forcing().constant(),
            setup.viscosity(),
            setup.rheology().fields(),
            step);
    boundaries = new Boundaries(plan, state, programs.scattered(), setup.imposedMargin());
    map = boundaries.map;
    force = new ForceFunctions(setup.forcing(), state, boundaries);
    viscosity = new ViscosityField(setup, state, boundaries);
    meter = new ChangeMeter(state, map);
    sweep = new Sweep(state, pipeline, setup.mode(), programs.swept(), boundaries);
    boundaries.relocate(false);
  }

  /** Steps the block's own fluid from a time to the next. */
  void advance(double time, boolean measuring, boolean prepared) {
    meter.start(measuring);
    force.evaluate(time + 0.5); // F at the middle of the step
    if (!prepared || force.varies()) {
      prepare(time);
    }
    boundaries.beforeSweep(time); // all that needs the old ρ and j
    sweep.run(meter); // ρ*, j* = predictor(ρ, j, F); ρ = ρ*; j = j* + corrector
    boundaries.finishOwnNodes(time + 1, 1); // near-wall nodes, free-slip and open faces
    Halos.wrapSides(state, Content.VALUES);
  }

  /** Works out the sources, the walls' velocities and the viscosity for the step from a time. */
  void prepare(double time) {
    force.evaluateSources(time + 0.5);
    boundaries.updateWalls(time);
    viscosity.update();
    boundaries.updateLinks(time);
  }

  /** Returns the derivatives that readers see. */
  public Gradients gradients() {
    if (gradients == null) {
      gradients = boundaries.gradients(true);
    }
    return gradients;
  }

  public WallShear wallShear() {
    if (wallShear == null) {
      wallShear = boundaries.wallShear(gradients());
    }
    return wallShear;
  }

  List<Kernel> kernels() {
    return Stream.concat(sweep.kernels().stream(), viscosity.kernels().stream()).toList();
  }

  /** Ends the step, once the halo is fresh. */
  void complete(double time) {
    boundaries.relocate(true); // nodes and links of the bodies that move
    boundaries.finishHeldNodes(time + 1, 1); // solids, imposed nodes and images
    meter.finish();
  }

  /** Sets what lies around the first values, and lets the treatments refuse their nodes. */
  void init(double time) {
    force.evaluate(Math.max(0, time - 0.5));
    boundaries.surround();
    boundaries.init(time);
  }
}
