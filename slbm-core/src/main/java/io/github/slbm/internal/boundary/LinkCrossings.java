package io.github.slbm.internal.boundary;

import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.function.DoubleUnaryOperator;

/** Where the bodies that take links meet the links of a slab, sheets between two nodes included. */
final class LinkCrossings {
  static final double NONE = Double.POSITIVE_INFINITY;

  /** A link that comes this near a body is cut, so a sheet needs no thickness. */
  private static final double TOUCH = 1e-9;

  /** A link is halved down to this length, and then searched for its nearest approach. */
  private static final double FINEST = 1.0 / 8;

  private static final double LONGEST_LINK = Math.sqrt(3);

  private final Geometry geometry;
  private final Solids solids;
  private final Layout layout;

  /** By cell; NaN at nodes that are no image of any. */
  private final float[] distances;

  /** How fast the distance may change near a node, where a body may lie within a link; else 0. */
  private final float[] slopes;

  LinkCrossings(Geometry geometry, Layout layout) {
    this.geometry = geometry;
    this.layout = layout;
    solids = geometry.solids(Closure.LINKS);
    distances = new float[solids.isEmpty() ? 0 : layout.fieldStride];
    slopes = new float[distances.length];
    if (!solids.isEmpty()) {
      layout.forEachHeld(node -> distances[layout.cell(node)] = evaluate(node));
      layout.forEachHeld(this::findSlope);
    }
  }

  private float evaluate(Offset node) {
    boolean exists = layout.grid.contains(node) || geometry.home(node).isPresent();
    return exists ? (float) solids.distance(Vec.of(node)) : Float.NaN;
  }

  /** A shape need not be a true distance, so its slope is measured. A flat one hides nothing. */
  private void findSlope(Offset node) {
    int cell = layout.cell(node);
    float own = distances[cell];
    boolean inner = layout.isNear(node, layout.halo - 1);
    float steepest = 0;
    for (int n = 0; own > 0 && n < 2 * layout.grid.dimensions(); n++) {
      Offset next = node.plus(Offset.along(n / 2, n % 2 == 0 ? -1 : 1));
      float change =
          Math.abs(
              own - (inner || layout.holds(next) ? distances[layout.cell(next)] : evaluate(next)));
      steepest = change > steepest ? change : steepest;
    }
    float slope = steepest > 1.001 ? 2 * steepest : 1;
    slopes[cell] = steepest > 0 && own <= LONGEST_LINK * slope ? slope : 0;
  }

  boolean isInside(int cell) {
    return distances.length > 0 && distances[cell] <= 0;
  }

  boolean isNear(int cell) {
    return slopes.length > 0 && slopes[cell] > 0;
  }

  /**
   * Returns the fraction of a link from a node outside the bodies to the first of them, or NONE.
   */
  double fraction(Offset node, Offset e) {
    int cell = layout.cell(node);
    int end = cell + layout.distance(e);
    double inside = isInside(end) ? 1 : NONE;
    if (isNear(cell) && isNear(end)) {
      // Both ends of a link must find the same, so both search it from the lower one.
      boolean forward = end > cell;
      double found = forward ? sheet(node, e) : sheet(node.plus(e), e.times(-1));
      inside = forward || found == NONE ? found : 1 - found;
    }
    return inside == NONE ? NONE : firstZero(along(node, e), inside);
  }

  /** Masks meet most links at their middle, some so flatly that no search would find it exactly. */
  private static double firstZero(DoubleUnaryOperator f, double inside) {
    if (inside < 0.5 || f.applyAsDouble(0.5) != 0) {
      return Roots.zero(f, inside);
    }
    return f.applyAsDouble(0.499) > 0 ? 0.5 : Roots.zero(f, 0.499);
  }

  /** Returns a place in a body that a link passes through between two nodes outside, or NONE. */
  private double sheet(Offset node, Offset e) {
    int cell = layout.cell(node);
    int end = cell + layout.distance(e);
    double slope = Math.max(slopes[cell], slopes[end]) * Vec.of(e).length();
    return dip(along(node, e), slope, 0, distances[cell], 1, distances[end]);
  }

  private DoubleUnaryOperator along(Offset node, Offset e) {
    Vec start = Vec.of(layout.grid.wrap(node));
    Vec step = Vec.of(e);
    return fraction -> solids.distance(start.plus(fraction, step));
  }

  /** Returns a place between two points outside the bodies that touches one, or NONE. */
  private static double dip(
      DoubleUnaryOperator f, double slope, double low, double atLow, double high, double atHigh) {
    if (atLow + atHigh > slope * (high - low) + 1e-5) {
      return NONE;
    }
    boolean finest = high - low <= FINEST;
    double middle = finest ? Roots.least(f, low, high) : (low + high) / 2;
    double value = f.applyAsDouble(middle);
    if (value <= TOUCH * slope && middle > 1e-6 && middle < 1 - 1e-6) {
      return middle;
    }
    if (finest) {
      return NONE;
    }
    double found = dip(f, slope, low, atLow, middle, value);
    return found != NONE ? found : dip(f, slope, middle, value, high, atHigh);
  }
}
