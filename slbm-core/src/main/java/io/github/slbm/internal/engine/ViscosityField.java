package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.measure.EddiesAtWalls;
import io.github.slbm.internal.measure.Gradients;
import io.github.slbm.internal.measure.Meters;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.step.EddyViscosity;
import io.github.slbm.internal.surface.BlockContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps a block's viscosity up to date: as given or by the model, clipped, and raised by sponges.
 */
final class ViscosityField extends BlockContext {
  /** The viscosity at the far end of a sponge: a cell Reynolds number of 1 at the speed 0.1. */
  private static final double SPONGE = 0.1;

  /** The bases of the state and of the viscosity. Base 0 stays 0. */
  private static final int OLD = 1;

  private static final int STILL = 2;

  private final Rheology rheology;
  private final Gradients gradients;

  /** The ends of the range, as they are held. */
  private final double least;

  private final double greatest;

  /** A step reads the viscosity one node less far than it reads the flow. */
  private final Box modelled;

  /** The model of single nodes, and the node that it sees; null if there is none. */
  private final ViscosityModel model;

  private final ModelNode node;

  /** The model of whole layers, and of their nodes at walls; or null. */
  private final Kernel kernel;

  private final EddiesAtWalls atWalls;

  private final Numbers[] arrays;
  private final int[] bases = new int[STILL + 1];

  /** Pairs of the first cell of a run that is modelled node by node, and the cell after it. */
  private final int[] runs;

  /** By axis and index from the lowest that is held: the least viscosity that sponges ask for. */
  private final double[][] sponge = new double[3][];

  /** The first of the block's own cells that was clipped, or −1. */
  private int clipped = -1;

  ViscosityField(Setup setup, Setup.Programs programs, Meters meters) {
    super(meters);
    rheology = setup.rheology();
    gradients = setup.rheology().model().isPresent() ? meters.narrowGradients() : null;
    modelled = layout.near(layout.halo - 1);
    least = state.viscosity.rounded(rheology.least());
    greatest = state.viscosity.rounded(rheology.greatest());
    arrays = state.arraysWith();
    ViscosityModel chosen = rheology.model().orElse(null);

    node = chosen == null ? null : new ModelNode(meters, gradients, rheology);
    BitSet cells = new BitSet();

    if (chosen instanceof EddyViscosity eddy) {
      model = eddy.forOneThread(dimensions);

      kernel =
          Kernel.contiguous(
              programs.eddy().orElseThrow().central(),
              this::address,
              setup.mode(),
              layout.precision);
      atWalls =
          new EddiesAtWalls(
              meters,
              gradients,
              gradients.specialCells().filter(this::isModelled).toArray(),
              programs.eddy().orElseThrow().weighted(),
              this::address);
    } else {
      model = chosen;
      atWalls = null;
      kernel = null;
      if (chosen != null) {
        layout.held.forEach(held -> cells.set(layout.cell(held), isModelled(layout.cell(held))));
      }
    }

    runs = Cells.runs(cells);
    Arrays.setAll(sponge, this::spongeAlong);
  }

  private boolean isModelled(int cell) {
    Offset place = layout.node(cell);
    return modelled.contains(place)
        && layout.grid.contains(place)
        && !map.isSolid(cell)
        && !map.isCutOff(cell);
  }

  private Address address(Expr.Tap tap) {
    Variable.Store store = tap.variable().store();
    return layout.address(State.arrayOf(store), store == Variable.Store.OLD ? OLD : STILL, tap);
  }

  private double[] spongeAlong(int axis) {
    int size = layout.grid.size(axis);
    double[] profile =
        new double[Math.max(1, layout.held.high().get(axis) - layout.held.low().get(axis))];
    rheology
        .sponges()
        .forEach(
            (face, thickness) -> {
              for (int n = 0; face.axis() == axis && n < profile.length; n++) {
                int index = layout.held.low().get(axis) + n;
                double share =
                    Math.min(
                        1,
                        Math.max(0, 1 - (face.isUpper() ? size - 1 - index : index) / thickness));
                profile[n] =
                    Math.max(
                        profile[n],
                        Math.min(SPONGE * geometry.scales.fineness(), 0.99 * rheology.greatest())
                            * share
                            * share);
              }
            });
    return profile;
  }

  List<Kernel> kernels() {
    return Stream.ofNullable(kernel).toList();
  }

  /** Takes up values that were given, once the halo has them. */
  void clipGiven() {
    for (int cell = 0; rheology.given() && cell < layout.fieldStride; cell++) {
      state.setGivenViscosity(cell, clip(cell, state.givenViscosity(cell)));
    }
    applySponges();
  }

  /** Applies the model to the current state, and tells whether there is one. */
  boolean applyModel() {
    if (model == null) {
      return false;
    }
    int axis = layout.grid.layerAxis();
    int end = kernel == null ? Integer.MIN_VALUE : modelled.high().get(axis);
    for (int layer = modelled.low().get(axis); layer < end; layer++) {
      runKernel(layer);
      place(0);
      atWalls.apply(layer, bases); // while the layer is in the cache
    }
    for (int n = 0; n < runs.length; n += 2) {
      for (int cell = runs[n]; cell < runs[n + 1]; cell++) {
        remodel(cell);
      }
    }
    BitSet besideMovers = gradients.cellsAtMovers();
    for (int cell = besideMovers.nextSetBit(0);
        cell >= 0;
        cell = besideMovers.nextSetBit(cell + 1)) {
      if (isModelled(cell)) {
        remodel(cell);
      }
    }
    applySponges();
    return true;
  }

  private void remodel(int cell) {
    if (!map.isCovered(cell)) {
      state.viscosity.set(cell, clip(cell, modelled(cell)));
    } else if (kernel == null) {
      state.viscosity.set(cell, state.uniformViscosity());
    }
  }

  private void runKernel(int layer) {
    int start = layout.rowStart(0, layer) - layout.within(layout.owned.low());
    int before = layout.wholeLines(layout.owned.low().x() - modelled.low().x());
    int from =
        start
            + layout.within(modelled.low())
            - modelled.low().x()
            + layout.owned.low().x()
            - before;
    int to = start + layout.within(modelled.high()) - (dimensions == 2 ? 0 : layout.pitch);
    place(from);
    kernel.run(arrays, bases, layout.wholeLines(to - from));
  }

  private void place(int from) {
    bases[OLD] = state.index(from, 0);
    bases[STILL] = from;
  }

  private double modelled(int cell) {
    double viscosity = node.ask(model, cell);
    // A flow that has diverged is reported as that.
    if (Double.isNaN(viscosity) && node.strainRate() * rheology.scales().of(Quantity.TIME) < 1) {
      throw new IllegalArgumentException(
          String.format(
              "the viscosity model %s gives NaN at %s, where the strain rate is %s; define it for"
                  + " every strain, 0 included",
              rheology.model().orElseThrow(), node, node.strainRate()));
    }
    return viscosity;
  }

  private double clip(int cell, double wanted) {
    double viscosity = state.viscosity.rounded(wanted);
    if (!(viscosity < least || viscosity > greatest)) {
      return viscosity;
    }
    if ((clipped < 0 || cell < clipped) && map.counts(cell)) {
      clipped = cell;
    }
    return Math.max(least, Math.min(greatest, viscosity));
  }

  private void applySponges() {
    if (rheology.sponges().isEmpty()) {
      return;
    }
    boolean flat = dimensions == 2;
    for (int z = 0; z < sponge[2].length; z++) {
      for (int y = 0; y < sponge[1].length; y++) {
        double across = Math.max(sponge[1][y], sponge[2][z]);
        int start =
            layout.cell(layout.held.low())
                + (flat ? y * layout.layerStride : y * layout.pitch + z * layout.layerStride);
        // The profile along a row falls from each end, so the middle can be passed over.
        int x = 0;
        for (; x < sponge[0].length && Math.max(across, sponge[0][x]) > 0; x++) {
          raise(start + x, Math.max(across, sponge[0][x]));
        }
        for (int back = sponge[0].length - 1; back > x && sponge[0][back] > 0; back--) {
          raise(start + back, sponge[0][back]);
        }
      }
    }
  }

  private void raise(int cell, double floor) {
    state.viscosity.set(cell, Math.max(state.viscosity(cell), floor));
  }

  /** Returns one of the block's own cells at which the viscosity was clipped, or −1. */
  int clippedCell() {
    // The kernel keeps no record, but leaves the limit itself.
    for (int layer = layout.first; kernel != null && clipped < 0 && layer < layout.end; layer++) {
      for (int row = 0; row < layout.rows(); row++) {
        int start = layout.rowStart(row, layer);
        for (int cell = start; cell < start + layout.owned.size(0); cell++) {
          if (state.viscosity(cell) >= greatest
              && clipped < 0
              && !map.isSolid(cell)
              && !map.isRefined(cell)) {
            clipped = cell;
          }
        }
      }
    }
    return clipped;
  }

  /**
   * Adds νγ² of the block's own nodes that the model wants out of range, and that of all of them,
   * times a weight.
   */
  void addDissipation(double weight, ExactSum[] sums) {
    Cells.near(layout, 0).stream()
        .filter(cell -> isModelled(cell) && !map.isRefined(cell))
        .forEach(
            cell -> {
              double wanted = node.ask(model, cell);
              double dissipation = weight * state.viscosity(cell) * Math.pow(node.strainRate(), 2);
              sums[0].add(wanted < 0.99 * least || wanted > 1.01 * greatest ? dissipation : 0);
              sums[1].add(dissipation);
            });
  }
}
