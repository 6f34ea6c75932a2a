package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/** The distances of a block's nodes from some bodies, as far as the search for links needs them. */
public abstract class Distances {
  static final double LONGEST_LINK = Math.sqrt(3);

  public final BitSet inside = new BitSet();

  /** The cells outside from which a link may meet a body. */
  public final BitSet near = new BitSet();

  public final Solids solids;
  final Layout layout;

  /** By cell. It holds at least for those that are near. */
  final float[] values;

  Distances(Solids solids, Layout layout) {
    this.solids = solids;
    this.layout = layout;
    values = new float[solids.isEmpty() ? 0 : layout.fieldStride];
  }

  /** Returns how fast the distance may change around a cell that is near. */
  abstract double slope(int cell);

  /**
   * Tells whether the values at both ends of a link into a body may start the search for its
   * surface.
   */
  abstract boolean brackets(int outside, int within);

  /** Returns the distance at a point if no surface comes within a radius of it, and else 0. */
  abstract double clearance(Vec centre, double radius);

  /** Takes a box that is far from all surfaces, with a distance of the right sign. */
  abstract void takeFar(Box box, double distance);

  abstract void sample(Offset node);

  /** Returns the distance along a line from a cell, by the fraction of a step. */
  final DoubleUnaryOperator along(int cell, Vec step) {
    Vec start = layout.position(cell);
    return fraction -> solids.distance(start.plus(fraction, step));
  }

  /**
   * Halves a box until each part is far from all surfaces, or so small that its nodes are sampled.
   * Distances may jump at the faces, so no part crosses one.
   */
  final void search(Box box) {
    int longest = 0;
    for (int axis = 0; axis < layout.grid.dimensions(); axis++) {
      int face = box.low().get(axis) < 0 ? 0 : layout.grid.size(axis);
      if (box.low().get(axis) < face && face < box.high().get(axis)) {
        searchHalves(box, axis, face);
        return;
      }
      longest = box.size(axis) > box.size(longest) ? axis : longest;
    }
    if (box.size(longest) <= 2) {
      box.forEach(this::sample);
      return;
    }
    Vec diagonal = new Vec(box.size(0) - 1, box.size(1) - 1, box.size(2) - 1);
    double distance = clearance(Vec.of(box.low()).plus(0.5, diagonal), diagonal.length() / 2);
    if (distance == 0) {
      searchHalves(box, longest, box.low().get(longest) + box.size(longest) / 2);
    } else {
      takeFar(box, distance);
    }
  }

  private void searchHalves(Box box, int axis, int cut) {
    search(box.with(axis, box.low().get(axis), cut));
    search(box.with(axis, cut, box.high().get(axis)));
  }
}
