package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.NodeMap;
import java.util.BitSet;

/**
 * Counts the fluid in one thread's blocks, and finds its worst node. Neither depends on the blocks.
 */
final class Census {
  /**
   * Its sums: the mass of the fluid, the nodes under moving bodies, those of the fluid, and their
   * Σ(ρ − 1)².
   */
  static final int MASS = 0;

  static final int COVERED = 1;
  static final int NODES = 2;
  static final int SQUARES = 3;
  static final int SUMS = 4;

  /** Nothing on a lattice moves faster than one node per step. */
  static final double SQUARED_SPEED_LIMIT = 1;

  /** The severity of a node with no finite state: a finite one over the limit tells more. */
  private static final double NOT_FINITE = Math.nextUp(SQUARED_SPEED_LIMIT);

  /** A density from ½ to 2 is a whole multiple of 2⁻⁵³, so this many add up exactly in a long. */
  private static final int LONGEST_RUN = 256;

  private static final double UNITS = 0x1p53;

  /**
   * A node whose squared speed is below this share of the worst is not the worst, whatever the
   * round-off.
   */
  private static final double CLEARLY = 1 - 1e-12;

  double severity;
  Block worstBlock;
  int worstCell;

  void add(Block block, ExactSum[] sums) {
    for (int n = 0; n < block.counted.size(); n++) {
      add(block, block.counted.get(n), sums);
    }
    NodeMap map = block.map;
    BitSet under = map.coveredCells();
    for (int cell = under.nextSetBit(0); cell >= 0; cell = under.nextSetBit(cell + 1)) {
      sums[COVERED].add(map.counts(cell) && !map.isBehindSide(cell) ? 1 : 0);
    }
  }

  private void add(Block block, Box box, ExactSum[] sums) {
    NodeMap map = block.map;
    int solid = -1;
    long nodes = 0;
    for (int z = 0; z < box.size(2); z++) {
      for (int y = 0; y < box.size(1); y++) {
        int start =
            block.layout.cell(box.low()) + y * block.state.stride(1) + z * block.state.stride(2);
        int end = start + box.size(0);
        for (int from = map.nextNotSolid(start); from < end; ) {
          solid = solid < from ? map.nextSolid(from) : solid;
          int to = from + Math.min(LONGEST_RUN, Math.min(end, solid) - from);
          addRun(block, from, to, sums);
          checkScalars(block, from, to);
          nodes += to - from;
          from = to == solid ? map.nextNotSolid(solid) : to;
        }
      }
    }
    sums[NODES].add((double) nodes);
  }

  private void addRun(Block block, int from, int to, ExactSum[] sums) {
    State state = block.state;
    Numbers values = state.values;
    int origin = state.origin;
    int stride = state.layout.fieldStride;
    double offset = state.densityOffset;
    boolean flat = state.layout.grid.dimensions() == 2;
    double limit = CLEARLY * Math.min(severity, SQUARED_SPEED_LIMIT);
    long mass = 0;
    long squares = 0;
    for (int index = origin + from; index < origin + to; index++) {
      double density = values.get(index) + offset;
      double x = values.get(index + stride);
      double y = values.get(index + 2 * stride);
      double z = flat ? 0 : values.get(index + 3 * stride);
      double squared = x * x + y * y + z * z;
      boolean usual = density > 0.5 && density < 2;
      if (usual) {
        long units = (long) (density * UNITS);
        long excess = (units - (long) UNITS) >> 27;
        mass += units;
        squares += excess * excess;
      } else {
        sums[MASS].add(density);
        sums[SQUARES].add((density - 1) * (density - 1));
      }
      if (!(usual && squared <= limit * density * density)) {
        note(block, index - origin, severity(density, squared / (density * density)));
        limit = CLEARLY * Math.min(severity, SQUARED_SPEED_LIMIT);
      }
    }
    sums[MASS].add(mass, 1 / UNITS);
    sums[SQUARES].add(squares, 0x1p54 / UNITS / UNITS);
  }

  private void checkScalars(Block block, int from, int to) {
    State state = block.state;
    for (int field = state.flowFields(); field < state.fields; field++) {
      for (int cell = from; cell < to; cell++) {
        if (!(Math.abs(state.get(cell, field)) < Totals.GREATEST_SCALAR)) {
          note(block, cell, NOT_FINITE);
        }
      }
    }
  }

  /** Of two nodes that are equally far beyond the limit, the first in C order counts. */
  void note(Block block, int cell, double found) {
    if (found > severity
        || (found == severity
            && found > SQUARED_SPEED_LIMIT
            && Offset.C_ORDER.compare(block.layout.node(cell), worstBlock.layout.node(worstCell))
                < 0)) {
      severity = found;
      worstBlock = block;
      worstCell = cell;
    }
  }

  private static double severity(double density, double squaredSpeed) {
    if (!Double.isFinite(density + squaredSpeed)) {
      return NOT_FINITE;
    }
    return density > 0 ? squaredSpeed : Math.max(squaredSpeed, 2 * SQUARED_SPEED_LIMIT);
  }
}
