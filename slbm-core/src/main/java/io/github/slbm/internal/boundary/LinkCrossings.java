package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/**
 * Where the bodies that take links meet the links of a block, sheets between two nodes included.
 */
final class LinkCrossings {
  private static final double NONE = Crossing.NONE;

  private static final double LONGEST_LINK = Math.sqrt(3);

  /** From further than this true distance, no link meets a body. */
  private static final float REACH = 2;

  private final Geometry geometry;
  private final Solids solids;
  private final Layout layout;
  private final int[] strides;

  /** By cell; NaN at nodes that are no image of any. */
  private final float[] distances;

  /** How fast the distance may change near a node, where a body may lie within a link; else 0. */
  private final float[] slopes;

  /** If the only body is a mask: the fractions found so far, by what they follow from. */
  private final double[] known;

  LinkCrossings(Geometry geometry, Layout layout) {
    this.geometry = geometry;
    this.layout = layout;
    strides = layout.strides();
    solids = geometry.solids(Closure.LINKS);
    distances = new float[solids.isEmpty() ? 0 : layout.fieldStride];
    slopes = new float[distances.length];
    known = new double[solids.isOneMask() ? 512 : 0];
    if (!solids.isEmpty() && solids.isTrueDistance() && !solids.isOneMask()) {
      new Sampling().search();
    } else if (!solids.isEmpty()) {
      layout.held.forEach(node -> distances[layout.cell(node)] = evaluate(node));
    }
    float reach = solids.isTrueDistance() ? REACH : Float.POSITIVE_INFINITY;
    BitSet held = Cells.held(layout);
    for (int cell = 0; cell < distances.length; cell++) {
      if (distances[cell] > 0 && distances[cell] <= reach && held.get(cell)) {
        findSlope(layout.node(cell));
      }
    }
  }

  /** Evaluates the nodes near a surface, and gives the others any distance of the right sign. */
  private final class Sampling extends Blocks {
    Sampling() {
      super(layout);
    }

    @Override
    double clearance(Vec centre, double radius) {
      double distance = solids.distance(centre);
      // A mask's distance may be that much steeper than a true one.
      return Math.abs(distance) > LONGEST_LINK * radius + REACH + 1 ? distance : 0;
    }

    @Override
    void far(Offset low, Offset high, double distance) {
      forEachRow(low, high, first -> fill(first, high.x() - low.x(), distance));
    }

    private void fill(Offset first, int count, double distance) {
      int cell = layout.cell(first);
      Arrays.fill(distances, cell, cell + count, (float) distance);
      for (int n = 0; n < count && !layout.grid.contains(first); n++) {
        distances[cell + n] = exists(first.with(0, first.x() + n)) ? (float) distance : Float.NaN;
      }
    }

    @Override
    void near(Offset node) {
      distances[layout.cell(node)] = evaluate(node);
    }
  }

  private boolean exists(Offset node) {
    return layout.grid.contains(node) || geometry.home(node).isPresent();
  }

  private float evaluate(Offset node) {
    return exists(node) ? (float) solids.distance(Vec.of(node)) : Float.NaN;
  }

  /** A shape need not be a true distance, so its slope is measured. A flat one hides nothing. */
  private void findSlope(Offset node) {
    int cell = layout.cell(node);
    float own = distances[cell];
    float steepest = 0;
    for (int n = 0; n < 2 * strides.length; n++) {
      int side = n % 2 == 0 ? -1 : 1;
      int index = node.get(n / 2) + side;
      boolean held = index >= layout.held.low().get(n / 2) && index < layout.held.high().get(n / 2);
      float change =
          Math.abs(
              own
                  - (held
                      ? distances[cell + side * strides[n / 2]]
                      : evaluate(node.with(n / 2, index))));
      steepest = change > steepest ? change : steepest;
    }
    float slope = steepest > 1.001 ? 2 * steepest : 1;
    slopes[cell] = steepest > 0 && own <= LONGEST_LINK * slope ? slope : 0;
  }

  boolean isInside(int cell) {
    return distances.length > 0 && distances[cell] <= 0;
  }

  /** Adds the cells from which a link may meet a body. */
  void addNearCells(BitSet cells) {
    for (int cell = 0; cell < slopes.length; cell++) {
      if (slopes[cell] > 0) {
        cells.set(cell);
      }
    }
  }

  private boolean isNear(int cell) {
    return slopes.length > 0 && slopes[cell] > 0;
  }

  /**
   * Returns the fraction of a link from a node outside the bodies to the first of them, or NONE.
   */
  double fraction(Offset node, Offset e) {
    int cell = layout.cell(node);
    int end = cell + layout.distance(e);
    boolean maySheet = isNear(cell) && isNear(end);
    if (!maySheet && !isInside(end)) {
      return NONE;
    }
    int corners = known.length == 0 ? -1 : corners(cell, e);
    if (corners >= 0) {
      int key = 2 * corners + (maySheet ? 1 : 0);
      if (known[key] == 0) {
        known[key] = inMask(corners, maySheet);
      }
      return known[key];
    }
    double inside = isInside(end) ? 1 : NONE;
    if (maySheet) {
      // Both ends of a link must find the same, so both search it from the lower one.
      boolean forward = end > cell;
      double found = forward ? sheet(node, e) : sheet(node.plus(e), e.times(-1));
      inside = forward || found == NONE ? found : 1 - found;
    }
    DoubleUnaryOperator f = along(node, e);
    // Near a surface both ends have been sampled, which saves a mesh three searches.
    boolean sampled =
        inside == 1
            && distances[cell] - distances[end] <= REACH
            && distances[cell] != -distances[end];
    return sampled
        ? Roots.zero(
            at -> at == 0 ? distances[cell] : at == 1 ? distances[end] : f.applyAsDouble(at),
            1,
            Crossing.TOLERANCE)
        : Crossing.first(f, inside, Crossing.TOLERANCE);
  }

  /**
   * Returns one bit for each solid corner of the box that a link spans, or −1 if one is unknown.
   */
  private int corners(int cell, Offset e) {
    int corners = 0;
    for (int corner = 0; corner < 8; corner++) {
      int at = cell;
      for (int axis = 0; axis < strides.length; axis++) {
        at += ((corner >> axis) & 1) * e.get(axis) * strides[axis];
      }
      if (Math.abs(distances[at]) != 0.5) {
        return -1;
      }
      corners |= distances[at] < 0 ? 1 << corner : 0;
    }
    return corners;
  }

  /** Within a mask, a link's fraction follows from those corners alone. */
  private static double inMask(int corners, boolean maySheet) {
    Mask box = new Mask("", BitSet.valueOf(new long[] {corners}), new Offset(2, 2, 2), 0);
    DoubleUnaryOperator f = fraction -> box.distance(fraction, fraction, fraction);
    double inside =
        corners >= 128 ? 1 : maySheet ? Crossing.dip(f, LONGEST_LINK, 0, 0.5, 1, 0.5) : NONE;
    return Crossing.first(f, inside, 1e-15);
  }

  /** Returns a place in a body that a link passes through between two nodes outside, or NONE. */
  private double sheet(Offset node, Offset e) {
    int cell = layout.cell(node);
    int end = cell + layout.distance(e);
    double slope = Math.max(slopes[cell], slopes[end]) * Vec.of(e).length();
    return Crossing.dip(along(node, e), slope, 0, distances[cell], 1, distances[end]);
  }

  private DoubleUnaryOperator along(Offset node, Offset e) {
    Vec start = Vec.of(layout.grid.wrap(node));
    Vec step = Vec.of(e);
    return fraction -> solids.distance(start.plus(fraction, step));
  }
}
