package io.github.slbm.internal.closure.images;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Outflow;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodes of an open side, or of a patch of it, whose pressure is given. On a finer level they
 * lie inside those of the builder's grid, and take the straight line to the pressure there.
 */
final class PressureNodes extends OpenNodes {
  private final Treatment treatment;
  private final SpaceTimeFunction given;

  /** By axis and node. */
  private final int[][] indices;

  /**
   * By node: the density of the next one inside before the step, or NaN if that is no fluid. Empty
   * on the builder's grid.
   */
  private final double[] within;

  /** The distance to the builder's nodes. */
  private final double beyond;

  PressureNodes(BlockContext block, Side side, int[] own, Treatment treatment) {
    super(block, side, own, block.lattice == Lattice.D3Q19);
    this.treatment = treatment;
    beyond = (geometry.scales.fineness() - 1) / 2.0;
    within = new double[geometry.scales.level() > 0 ? own.length : 0];
    given = treatment.pressure().orElseThrow();
    indices =
        IntStream.range(0, 3)
            .mapToObj(along -> Arrays.stream(own).map(cell -> layout.index(cell, along)).toArray())
            .toArray(int[][]::new);
  }

  @Override
  void beforeSweep() {
    rememberState();
    int inward = -outward * state.stride(axis);
    for (int n = 0; n < within.length; n++) {
      within[n] =
          map.isFluid(cells[n] + inward) && map.isJoined(cells[n], axis, inward)
              ? state.get(cells[n] + inward, 0)
              : Double.NaN;
    }
  }

  @Override
  void impose(double time, boolean stepped) {
    for (int n = 0; n < count; n++) {
      double density = 1 + 3 * pressure(n, time);
      if (stepped && n < within.length && !Double.isNaN(within[n])) {
        density += beyond / (1 + beyond) * (within[n] - density);
      }
      setDensity(cells[n], density, lattice == Lattice.D3Q19 && stepped);
    }
  }

  private double pressure(int node, double time) {
    double pressure = given.at(place(node, 0), place(node, 1), place(node, 2), time);
    if (!(pressure > -1.0 / 3 && pressure < Double.POSITIVE_INFINITY)) {
      Scales scales = geometry.scales;
      double level = state.datum.pressure();
      throw new IllegalArgumentException(
          String.format(
              "the %s is %s at %s; give a finite number above %s, or shorten the time step",
              treatment,
              scales.describe(Quantity.PRESSURE, pressure + level),
              scales.describe(Vec.of(layout.node(cells[node])), time),
              scales.describe(Quantity.PRESSURE, level - 1.0 / 3)));
    }
    return pressure;
  }

  /** Returns where the pressure is given. */
  private double place(int node, int along) {
    return indices[along][node] + (along == axis ? outward * beyond : 0);
  }

  /**
   * On D3Q19, keeps a share of the outgoing sound that the density held. Short waves grow with less
   * than about 0.5 at rest, and with more than that at the speed 0.1.
   */
  private void setDensity(int cell, double density, boolean keepsSound) {
    double squared = 0;
    for (int field = 1; field <= dimensions; field++) {
      squared += state.get(cell, field) * state.get(cell, field);
    }
    double share = keepsSound ? 0.4 + 0.2 / (1 + squared / (0.02 * 0.02)) : 0;
    double gained = share * outward * (state.get(cell, 0) - density) * Outflow.SOUND_SPEED;
    state.set(cell, 1 + axis, state.get(cell, 1 + axis) + gained);
    state.set(cell, 0, density);
  }
}
