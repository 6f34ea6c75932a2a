package io.github.slbm.internal.closure.images;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;

/** Beyond an open side the flow goes on as it is on the side, and the pressure keeps its slope. */
final class OpenImages extends Images {

  /** Below this τ, oblique sound would gain more at an open face than the viscosity takes away. */
  private static final double LEAST_TAU_TO_EXTRAPOLATE = 0.51;

  /** D3Q19's slanted links outweigh its straight ones, so a copy would feed a chequered flow. */
  private final boolean normalFlowFromWithin;

  /**
   * The share of the pressure gradient, beyond what the force holds up, that goes on at an open
   * face.
   */
  private final double extrapolated;

  /**
   * By cell of the side: the one within, how many images it has, and their first value and slope.
   */
  private final int[] inner;

  private final int[] depths;
  private final double[] firsts;
  private final double[] slopes;

  OpenImages(BlockContext block, Side side) {
    super(block, side, Treatment::isOpen);
    normalFlowFromWithin = lattice == Lattice.D3Q19;
    extrapolated = Math.min(1, (physics.tau() - 0.5) / (LEAST_TAU_TO_EXTRAPOLATE - 0.5));
    inner = new int[cells.length];
    depths = new int[cells.length];
    firsts = new double[cells.length];
    slopes = new double[cells.length];
    for (int n = 0; n < cells.length; n++) {
      for (int depth = 1; depth < runs.length; depth++) {
        depths[n] = map.hasState(cells[n] + depth * stride) ? depth : depths[n];
      }
    }
    followBodies();
  }

  /** Treatments read the images, so those must not depend on a node that is yet to be set. */
  @Override
  void followBodies() {
    for (int n = 0; n < inner.length && runs.length > 1; n++) {
      int cell = cells[n];
      boolean usable = map.isFluid(cell - stride) || !map.isFluid(cell);
      inner[n] = usable && map.isJoined(cell, axis, -stride) ? cell - stride : cell;
    }
  }

  @Override
  int original(int depth) {
    return 0;
  }

  @Override
  double force(int cell, int depth, int component) {
    return state.givenForce(cell, component);
  }

  /** These images do not depend on each other, so all are filled with the first. */
  @Override
  void fillValues(int depth) {
    for (int field = 0; depth == 1 && field < state.fields; field++) {
      fillField(field);
    }
  }

  /** Goes field by field, in short loops, so that many reads from memory are under way at once. */
  private void fillField(int field) {
    Numbers values = state.values;
    int start = state.index(0, field);
    // With BGK's own non-equilibrium parts, sound would grow at the face.
    boolean isPart = field > dimensions && field < state.flowFields();
    boolean fromWithin = isPart || (normalFlowFromWithin && field == 1 + axis);
    for (int n = 0; n < firsts.length; n++) {
      firsts[n] = values.get(start + (fromWithin ? inner[n] : cells[n]));
    }
    for (int n = 0; field == 0 && n < firsts.length; n++) {
      double held = 3 * outward * state.force(cells[n], axis);
      double gradient = firsts[n] - values.get(start + inner[n]);
      slopes[n] = inner[n] == cells[n] ? held : held + extrapolated * (gradient - held);
    }
    for (int n = 0; n < firsts.length; n++) {
      int index = start + cells[n];
      double slope = field == 0 ? slopes[n] : 0;
      for (int depth = isPart ? 0 : 1; depth <= depths[n]; depth++) {
        values.set(index + depth * stride, firsts[n] + depth * slope);
      }
    }
  }
}
