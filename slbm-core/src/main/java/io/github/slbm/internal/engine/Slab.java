package io.github.slbm.internal.engine;

import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.NodeMap;
import io.github.slbm.internal.geometry.Site;
import io.github.slbm.internal.geometry.Sites;
import io.github.slbm.internal.geometry.ThinFeatures;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A run of layers that one thread steps, with no help from the others but a fresh halo. */
public final class Slab {
  public final State state;
  public final NodeMap map;
  final Layout layout;
  final ChangeMeter meter;
  private final SpaceTimeFunction[] forceFunctions;
  private final Imposer imposer;
  private final Shell shell;
  final Sweep sweep;
  private final List<Offset> thinFeatures;

  /** Pairs of a site's number and its layer, for the sites that count as the slab's own fluid. */
  private final int[] measuredSites;

  /** The sites in bodies come first. */
  private final int bodySites;

  Slab(Setup setup, Setup.Programs programs, Layout layout, long step) {
    this.layout = layout;
    Pipeline pipeline = new Pipeline(programs.swept(), layout, setup.tile());
    state = new State(layout, setup.fields(), pipeline.rings.size(), setup.forcing(), step);
    map = new NodeMap(setup.geometry(), layout, setup.needsRing());
    Sites finder = new Sites(map);
    List<Site> sites =
        map.boundary().stream()
            .filter(node -> layout.isNear(node, setup.imposedMargin()))
            .map(finder::at)
            .sorted(Comparator.comparingInt(Site::order))
            .toList();
    bodySites = (int) sites.stream().filter(site -> site.order() == 0).count();
    measuredSites =
        IntStream.range(0, sites.size())
            .filter(
                n ->
                    layout.owns(sites.get(n).node())
                        && !map.isSolid(layout.cell(sites.get(n).node())))
            .flatMap(n -> IntStream.of(n, layout.layers(sites.get(n).node())))
            .toArray();
    thinFeatures = ThinFeatures.in(map, sites);
    forceFunctions = setup.forcing().functions().toArray(SpaceTimeFunction[]::new);
    meter = new ChangeMeter(state, map);
    imposer = new Imposer(state, sites);
    shell = new Shell(state, map, sites, imposer, programs.bulk(), programs.nearWall());
    sweep = new Sweep(state, pipeline, setup.mode());
  }

  /** Steps the slab's own fluid from a time to the next. */
  void advance(double time, boolean measuring) {
    meter.start(measuring);
    evaluateForce(time + 0.5);
    imposer.rememberState();
    Patches patches = shell.prepare(time + 1, meter);
    sweep.run(patches, meter);
    shell.writeRing();
    Halos.wrapSides(this, Halos.Content.VALUES);
  }

  /** Ends the step, once the halo is fresh. */
  void complete(double time) {
    imposer.imposeOnState(time + 1, 1);
    for (int n = 0; meter.isOn() && n < measuredSites.length; n += 2) {
      imposer.measure(measuredSites[n], measuredSites[n + 1], meter);
    }
  }

  /** Lets the treatments refuse their nodes. */
  void initTreatments(double time) {
    evaluateForce(Math.max(0, time - 0.5));
    imposer.rememberState();
    imposer.init(time);
  }

  /** Imposes the treatments on fields that have just been set. */
  void impose(double time) {
    imposer.rememberState();
    imposer.imposeOnState(time, 0);
  }

  private void evaluateForce(double time) {
    if (forceFunctions.length == 0) {
      return;
    }
    Grid grid = layout.grid;
    for (int z = layout.low.z(); z < Math.max(1, layout.high.z()); z++) {
      for (int y = layout.low.y(); y < layout.high.y(); y++) {
        int start = grid.dimensions() == 3 ? layout.cell(0, y, z) : layout.cell(0, 0, y);
        evaluateForce(start, grid.wrap(y, 1), grid.wrap(z, 2), time);
      }
    }
    extendForceIntoBodies();
  }

  private void evaluateForce(int start, int y, int z, double time) {
    for (int axis = 0; axis < forceFunctions.length; axis++) {
      for (int x = layout.low.x(); x < layout.high.x(); x++) {
        double force = forceFunctions[axis].at(layout.grid.wrap(x, 0), y, z, time);
        if (!Double.isFinite(force) && !map.isSolid(start + x)) {
          Require.finite(
              "the force at " + layout.grid.describe(new Offset(x, y, z)) + ", time " + time + ",",
              force);
        }
        state.setForce(start + x, axis, force);
      }
    }
  }

  /** Stencils read the force one node into a body, and must find the fluid's there. */
  void extendForceIntoBodies() {
    int[] cells = imposer.cells();
    for (int site = 0; site < bodySites; site++) {
      int own = imposer.ownEntry(site);
      for (int axis = 0; axis < layout.grid.dimensions(); axis++) {
        state.setForce(cells[own], axis, state.force(cells[own + 1], axis));
      }
    }
  }

  public List<Offset> thinFeatures() {
    return thinFeatures;
  }
}
