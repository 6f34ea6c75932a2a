package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.LinkedHashMap;
import java.util.Map;

/** Multilinear interpolation. */
public final class Corners {
  private Corners() {}

  /** Returns the corners of the cell around a point that have a weight, with that weight. */
  public static Map<Offset, Double> around(Vec point) {
    Offset base =
        new Offset(
            (int) Math.floor(point.x()), (int) Math.floor(point.y()), (int) Math.floor(point.z()));
    Map<Offset, Double> weights = new LinkedHashMap<>();
    for (int code = 0; code < 8; code++) {
      Offset corner = base.plus(new Offset(code & 1, (code >> 1) & 1, code >> 2));
      double weight = 1;
      for (int axis = 0; axis < 3; axis++) {
        weight *= 1 - Math.abs(point.get(axis) - corner.get(axis));
      }
      if (weight > 0) {
        weights.put(corner, weight);
      }
    }
    return weights;
  }
}
