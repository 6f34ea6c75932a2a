package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;

/**
 * A block's own nodes on one open part of a side. They take the full scheme, and then their
 * condition. Smoothed ones also get the viscosity along the side that the fluid lacks.
 */
abstract class OpenNodes extends BlockContext {
  /** In 3D that viscosity is at least the first, plus the second times |j|. */
  private static final double LEAST_VISCOSITY = 0.002;

  private static final double VISCOSITY_PER_SPEED = 0.1;

  final FaceNeighbours nodes;
  final int axis;
  final int outward;

  /** The cells of its own nodes, of which there are {@code count}, and of those beside them. */
  final int[] cells;

  final int count;

  /** By field and node: ρ and j before the step. Empty unless they are smoothed. */
  final double[][] old;

  /** By node: what the viscosity lacks. */
  final double[] lacking;

  /** By axis and node: what the lacking viscosity adds to j. */
  private final double[][] smoothing;

  OpenNodes(BlockContext block, Side side, int[] own, boolean smoothed) {
    super(block);
    axis = side.axis();
    outward = side.outward();
    count = own.length;
    nodes = new FaceNeighbours(map, axis, own);
    cells = nodes.cells;
    old = new double[smoothed ? 1 + dimensions : 0][cells.length];
    lacking = new double[smoothed ? cells.length : 0];
    smoothing = new double[smoothed ? dimensions : 0][count];
  }

  /** Does what needs the old state. */
  abstract void beforeSweep();

  /** Sets the nodes, after a step or after the host has set fields. */
  abstract void impose(double time, boolean stepped);

  /** Reads in short loops, so that many reads from memory are under way at once. */
  final void rememberState() {
    for (int field = 0; field < old.length; field++) {
      for (int n = 0; n < cells.length; n++) {
        old[field][n] = state.get(cells[n], field);
      }
    }
    for (int n = 0; n < lacking.length; n++) {
      lacking[n] = Math.max(0, leastViscosity(n) - state.viscosity(cells[n]));
    }
    for (int component = 0; component < smoothing.length; component++) {
      prepareSmoothing(old[1 + component], smoothing[component]);
    }
  }

  /** In 3D, eddies of two to five cells would grow on an open face where the viscosity is low. */
  double leastViscosity(int node) {
    return dimensions == 3
        ? LEAST_VISCOSITY + VISCOSITY_PER_SPEED * Math.sqrt(squaredMomentum(node))
        : 0;
  }

  final double squaredMomentum(int node) {
    double squared = 0;
    for (int field = 1; field < old.length; field++) {
      squared += old[field][node] * old[field][node];
    }
    return squared;
  }

  private void prepareSmoothing(double[] momentum, double[] gained) {
    for (int n = 0; n < count; n++) {
      double sum = 0;
      for (int side = 0; lacking[n] > 0 && side < nodes.sides(); side++) {
        int next = nodes.beside(n, side);
        if (next >= 0) {
          sum += lacking[n] * (momentum[next] - momentum[n]);
        }
      }
      gained[n] = sum;
    }
  }

  /** Adds the lacking viscosity, after a step. */
  void smooth() {
    for (int component = 0; component < smoothing.length; component++) {
      for (int n = 0; n < count; n++) {
        if (smoothing[component][n] != 0) {
          state.set(
              cells[n],
              1 + component,
              state.get(cells[n], 1 + component) + smoothing[component][n]);
        }
      }
    }
  }
}
