package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/** Which nodes of a block the moving bodies cover now, and where they meet its links. */
final class MovingCrossings extends Blocks {
  private static final double LONGEST_LINK = Math.sqrt(3);

  final BitSet inside = new BitSet();

  /** The cells outside from which a link may meet a body. */
  final BitSet near = new BitSet();

  private final Geometry geometry;
  private final Layout layout;
  private final Solids solids;

  /** By cell; it holds only for those that are near. */
  private final float[] distances;

  MovingCrossings(Geometry geometry, Layout layout) {
    super(layout);
    this.geometry = geometry;
    this.layout = layout;
    solids = geometry.solids(Closure.MOVING);
    distances = new float[layout.fieldStride];
  }

  void update() {
    inside.clear();
    near.clear();
    search();
  }

  @Override
  double clearance(Vec centre, double radius) {
    Vec home = geometry.fold(centre);
    double least = Double.POSITIVE_INFINITY;
    for (Mover mover : geometry.movers()) {
      least = Math.min(least, mover.clearance(home, radius + 1));
    }
    return least;
  }

  @Override
  void far(Offset low, Offset high, double distance) {
    if (distance < 0) {
      forEachRow(
          low,
          high,
          first -> inside.set(layout.cell(first), layout.cell(first) + high.x() - low.x()));
    }
  }

  @Override
  void near(Offset node) {
    int cell = layout.cell(node);
    distances[cell] = (float) solids.distance(Vec.of(node));
    if (distances[cell] <= LONGEST_LINK) {
      (distances[cell] <= 0 ? inside : near).set(cell);
    }
  }

  /**
   * Returns the fraction of a link from a node outside the bodies to the first of them, or NONE.
   */
  double fraction(int cell, int end, Vec start, Vec e) {
    if (inside.get(end)) {
      return Crossing.first(along(start, e), 1, Crossing.TOLERANCE);
    }
    if (!near.get(cell) || !near.get(end) || distances[cell] + distances[end] > e.length() + 1e-5) {
      return Crossing.NONE;
    }
    // Both ends of a link must find the same, so both search it from the lower one.
    boolean forward = end > cell;
    double found =
        Crossing.dip(
            forward ? along(start, e) : along(start.plus(1, e), e.times(-1)),
            e.length(),
            0,
            distances[Math.min(cell, end)],
            1,
            distances[Math.max(cell, end)]);
    return Crossing.first(
        along(start, e), forward || found == Crossing.NONE ? found : 1 - found, Crossing.TOLERANCE);
  }

  /** Tells whether a cell that is near lies within a step of a surface. */
  boolean isClose(int cell) {
    return distances[cell] < Mover.GREATEST_SPEED;
  }

  /** Tells whether a thin body has passed a node whole, while its points moved by a step. */
  boolean hasPassed(int cell, Vec node, Vec step) {
    return distances[cell] < step.length()
        && Crossing.dip(along(node, step), step.length(), 0, distances[cell], 1, 0)
            != Crossing.NONE;
  }

  private DoubleUnaryOperator along(Vec start, Vec e) {
    return fraction -> solids.distance(start.plus(fraction, e));
  }
}
