package io.github.slbm.internal.engine;

import io.github.slbm.internal.boundary.Boundaries;
import io.github.slbm.internal.boundary.NodeMap;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.State;

/** A run of layers that one thread steps, with no help from the others but a fresh halo. */
public final class Slab {
  public final State state;
  public final NodeMap map;
  public final Boundaries boundaries;
  final Layout layout;
  final ChangeMeter meter;
  final Sweep sweep;
  private final ForceFunctions force;

  Slab(Setup setup, Setup.Programs programs, Layout layout, long step) {
    this.layout = layout;
    Boundaries.Plan plan =
        new Boundaries.Plan(setup.geometry(), layout, setup.lattice(), setup.isWide());
    Pipeline pipeline = new Pipeline(programs.swept(), layout, setup.tile());
    state =
        new State(layout, setup.fields(), pipeline.rings.size(), setup.forcing().constant(), step);
    boundaries = new Boundaries(plan, state, programs.scattered(), setup.imposedMargin());
    map = boundaries.map;
    force = new ForceFunctions(setup.forcing().functions(), state, boundaries);
    meter = new ChangeMeter(state, map);
    sweep = new Sweep(state, pipeline, setup.mode(), programs.swept(), boundaries);
  }

  /** Steps the slab's own fluid from a time to the next. */
  void advance(double time, boolean measuring) {
    meter.start(measuring);
    force.evaluate(time + 0.5); // F at the middle of the step
    boundaries.beforeSweep(time); // the walls' velocities, and all that needs the old ρ and j
    sweep.run(meter); // ρ*, j* = predictor(ρ, j, F); ρ = ρ*; j = j* + corrector
    boundaries.finishOwnNodes(time + 1, 1); // near-wall nodes, free-slip and open faces
    Halos.wrapSides(this, Halos.Content.VALUES);
  }

  /** Ends the step, once the halo is fresh. */
  void complete(double time) {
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
