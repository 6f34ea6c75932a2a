package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/**
 * Where some bodies, fixed or moving, meet the links of a block. Sheets between two nodes count.
 */
public final class Crossings {
  public static final double NONE = Double.POSITIVE_INFINITY;

  /** Above the round-off of a distance on a large grid, which a search could not get past. */
  private static final double TOLERANCE = 1e-12;

  /** A link that comes this near a body is cut, so a sheet needs no thickness. */
  private static final double TOUCH = 1e-9;

  /** A link is halved down to this length, and then searched for its nearest approach. */
  private static final double FINEST = 1.0 / 8;

  public final Distances distances;
  private final Layout layout;
  private final int[] strides;

  /** If the only body is a mask: the fractions found so far, by what they follow from. */
  private final double[] known;

  public Crossings(Distances distances) {
    this.distances = distances;
    layout = distances.layout;
    strides = layout.strides();
    known = new double[distances.solids.isOneMask() ? 512 : 0];
  }

  /**
   * Returns the fraction of a link from a cell outside the bodies to the first of them, or NONE.
   */
  public double fraction(int cell, Offset e) {
    int end = cell + layout.distance(e);
    boolean maySheet = distances.near.get(cell) && distances.near.get(end);
    if (!maySheet && !distances.inside.get(end)) {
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
    double inside = maySheet ? inSheet(cell, end, Vec.of(e)) : 1;
    if (inside == NONE) {
      return NONE;
    }
    DoubleUnaryOperator f = distances.along(cell, Vec.of(e));
    if (inside != 1 || !distances.brackets(cell, end)) {
      return first(f, inside, TOLERANCE);
    }
    float[] ends = distances.values;
    return Roots.zero(
        at -> at == 0 ? ends[cell] : at == 1 ? ends[end] : f.applyAsDouble(at), 1, TOLERANCE);
  }

  /** Returns a place in a body that a link passes through between two cells outside, or NONE. */
  private double inSheet(int cell, int end, Vec e) {
    if (end < cell) { // both ends must find the same, so both search from the lower one
      double found = inSheet(end, cell, e.times(-1));
      return found == NONE ? NONE : 1 - found;
    }
    double slope = Math.max(distances.slope(cell), distances.slope(end)) * e.length();
    return isClear(slope, distances.values[cell], distances.values[end])
        ? NONE
        : dip(distances.along(cell, e), slope, 0, distances.values[cell], 1, distances.values[end]);
  }

  /**
   * Tells whether two distances are too great to reach 0 between them, with a given total change.
   */
  private static boolean isClear(double change, double atLow, double atHigh) {
    return atLow + atHigh > change + 1e-5;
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
      if (Math.abs(distances.values[at]) != 0.5) {
        return -1;
      }
      corners |= distances.values[at] < 0 ? 1 << corner : 0;
    }
    return corners;
  }

  /** Within a mask, a link's fraction follows from those corners alone. */
  private static double inMask(int corners, boolean maySheet) {
    Mask box = new Mask("", BitSet.valueOf(new long[] {corners}), new Offset(2, 2, 2), 0);
    DoubleUnaryOperator f = fraction -> box.distance(fraction, fraction, fraction);
    double inside =
        corners >= 128 ? 1 : maySheet ? dip(f, Distances.LONGEST_LINK, 0, 0.5, 1, 0.5) : NONE;
    return first(f, inside, 1e-15);
  }

  /** Masks meet most links at their middle, some so flatly that no search would find it exactly. */
  private static double first(DoubleUnaryOperator f, double inside, double tolerance) {
    if (inside == NONE) {
      return NONE;
    }
    if (inside < 0.5 || f.applyAsDouble(0.5) != 0) {
      return Roots.zero(f, inside, tolerance);
    }
    return f.applyAsDouble(0.499) > 0 ? 0.5 : Roots.zero(f, 0.499, tolerance);
  }

  /** Returns a place between two points outside the bodies that touches one, or NONE. */
  static double dip(
      DoubleUnaryOperator f, double slope, double low, double atLow, double high, double atHigh) {
    if (isClear(slope * (high - low), atLow, atHigh)) {
      return NONE;
    }
    boolean finest = high - low <= FINEST;
    double middle = finest ? Roots.least(f, slope, low, high) : (low + high) / 2;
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
