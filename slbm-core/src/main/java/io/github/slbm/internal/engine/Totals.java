package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.surface.NodeMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** The mass of the fluid and its worst node, counted at most once for each state. */
public final class Totals {
  /** Nothing on a lattice moves faster than one node per step. */
  private static final double SQUARED_SPEED_LIMIT = 1;

  /** The severity of a node with no finite state: a finite one over the limit tells more. */
  private static final double NOT_FINITE = Math.nextUp(SQUARED_SPEED_LIMIT);

  /** A scalar beyond this has run away, and will soon be more than a float holds. */
  public static final double GREATEST_SCALAR = 1e35;

  private final Block[] blocks;
  private final Team team;
  private final Ranks ranks;
  private final IntConsumer countBlock = this::count;
  private final double[][] layerMasses;
  private final double[] severities;
  private final int[] worstCells;
  private final int[] covered;

  /** By block: the fluid's nodes, and their Σ(ρ − 1)². */
  private final long[] nodes;

  private final double[] squares;

  /** The mass of the fluid, the nodes under moving bodies, and the totals of those two. */
  private final double[] total = new double[4];

  /** The severity, density, squared speed and coordinates of the worst node. */
  private final double[] worst = new double[6];

  private boolean valid;

  Totals(Block[] blocks, Team team, Ranks ranks) {
    this.blocks = blocks;
    this.team = team;
    this.ranks = ranks;
    layerMasses =
        Arrays.stream(blocks)
            .map(block -> new double[block.layout.end - block.layout.first])
            .toArray(double[][]::new);
    severities = new double[blocks.length];
    worstCells = new int[blocks.length];
    covered = new int[blocks.length];
    nodes = new long[blocks.length];
    squares = new double[blocks.length];
  }

  void invalidate() {
    valid = false;
  }

  Totals current() {
    if (valid) {
      return this;
    }
    team.run(countBlock);
    Arrays.fill(total, 0);
    int winner = 0;
    for (int n = 0; n < blocks.length; n++) {
      for (double mass : layerMasses[n]) {
        total[0] += mass;
      }
      total[1] += covered[n];
      total[2] += (double) nodes[n];
      total[3] += squares[n];
      winner = severities[n] > severities[winner] ? n : winner;
    }
    worst[0] = severities[winner];
    if (worst[0] > SQUARED_SPEED_LIMIT) {
      describe(blocks[winner], worstCells[winner]);
    }
    ranks.sum(total);
    ranks.keepGreatest(worst);
    valid = true;
    return this;
  }

  private void describe(Block block, int cell) {
    worst[1] = block.state.get(cell, 0);
    worst[2] = squaredMomentum(block.state, cell) / (worst[1] * worst[1]);
    for (int axis = 0; axis < 3; axis++) {
      worst[3 + axis] = block.layout.node(cell).get(axis);
    }
  }

  private void count(int n) {
    Layout layout = blocks[n].layout;
    NodeMap map = blocks[n].map;
    severities[n] = 0;
    nodes[n] = 0;
    squares[n] = 0;
    int solid = -1;
    for (int layer = layout.first; layer < layout.end; layer++) {
      double mass = 0;
      for (int row = 0; row < layout.grid.rows(); row++) {
        int end = layout.cell(layout.grid.size(0), row, layer);
        for (int from = map.nextNotSolid(layout.cell(0, row, layer)); from < end; ) {
          solid = solid < from ? map.nextSolid(from) : solid;
          mass = countRun(n, from, Math.min(end, solid), mass);
          from = solid < end ? map.nextNotSolid(solid) : end;
        }
      }
      layerMasses[n][layer - layout.first] = mass;
    }
    BitSet under = map.coveredCells();
    covered[n] = 0;
    for (int cell = under.nextSetBit(0); cell >= 0; cell = under.nextSetBit(cell + 1)) {
      covered[n] += layout.owns(cell) && !map.isBehindSide(cell) ? 1 : 0;
    }
  }

  private double countRun(int n, int from, int to, double mass) {
    State state = blocks[n].state;
    Numbers values = state.values;
    int origin = state.origin;
    int stride = state.layout.fieldStride;
    double offset = state.densityOffset;
    boolean flat = state.layout.grid.dimensions() == 2;
    double limit = Math.min(severities[n], SQUARED_SPEED_LIMIT);
    double excess = 0;
    for (int index = origin + from; index < origin + to; index++) {
      double density = values.get(index) + offset;
      double x = values.get(index + stride);
      double y = values.get(index + 2 * stride);
      double z = flat ? 0 : values.get(index + 3 * stride);
      double squared = x * x + y * y + z * z;
      mass += density;
      excess += (density - 1) * (density - 1);
      if (!(squared <= limit * density * density && density > 0 && density < Double.MAX_VALUE)) {
        double severity = severity(density, squared / (density * density));
        if (severity > severities[n]) {
          severities[n] = severity;
          worstCells[n] = index - origin;
          limit = Math.min(severity, SQUARED_SPEED_LIMIT);
        }
      }
    }
    nodes[n] += to - from;
    squares[n] += excess;
    for (int field = state.flowFields(); field < state.fields; field++) {
      for (int cell = from; cell < to; cell++) {
        if (!(Math.abs(state.get(cell, field)) < GREATEST_SCALAR) && severities[n] < NOT_FINITE) {
          severities[n] = NOT_FINITE;
          worstCells[n] = cell;
        }
      }
    }
    return mass;
  }

  private static double severity(double density, double squaredSpeed) {
    if (!Double.isFinite(density + squaredSpeed)) {
      return NOT_FINITE;
    }
    return density > 0 ? squaredSpeed : Math.max(squaredSpeed, 2 * SQUARED_SPEED_LIMIT);
  }

  private static double squaredMomentum(State state, int cell) {
    double x = state.get(cell, 1);
    double y = state.get(cell, 2);
    double z = state.layout.grid.dimensions() == 3 ? state.get(cell, 3) : 0;
    return x * x + y * y + z * z;
  }

  /** Nodes count as full while a body covers them, so that its steps leave the sum alone. */
  public double mass() {
    return total[0] + total[1];
  }

  public double meanDensity() {
    return total[0] / total[2];
  }

  /** Returns the root of the mean of (ρ − 1)², as it is stored. */
  public double densityExcess() {
    return Math.sqrt(total[3] / total[2]);
  }

  public double fluidNodes() {
    return total[2];
  }

  /** Returns the multiplier of the fluid's densities that gives a mass. */
  double factorFor(double mass) {
    return (mass - total[1]) / total[0];
  }

  /** Tells whether every density is positive and every speed below the limit. */
  public boolean isHealthy() {
    return worst[0] <= SQUARED_SPEED_LIMIT;
  }

  /** Returns the highest Mach number of a healthy state, or else that of the worst node. */
  public double mach() {
    return Math.sqrt(3 * (isHealthy() ? worst[0] : worst[2]));
  }

  /** Returns the worst node of a state that is not healthy. */
  public Offset worstNode() {
    return new Offset((int) worst[3], (int) worst[4], (int) worst[5]);
  }

  public double worstDensity() {
    return worst[1];
  }
}
