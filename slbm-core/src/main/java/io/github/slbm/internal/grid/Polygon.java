package io.github.slbm.internal.grid;

/** A polygon in a plane, as x and y of each corner in turn. */
public final class Polygon {
  private Polygon() {}

  /** Returns the signed distance from a point. */
  public static double distance(double[] xy, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int n = 0, last = xy.length - 2; n < xy.length; last = n, n += 2) {
      double dx = xy[last] - xy[n];
      double dy = xy[last + 1] - xy[n + 1];
      double px = x - xy[n];
      double py = y - xy[n + 1];
      double along =
          dx == 0 && dy == 0
              ? 0
              : Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
      least =
          Math.min(
              least, (px - along * dx) * (px - along * dx) + (py - along * dy) * (py - along * dy));
      inside ^= (xy[n + 1] > y) != (xy[last + 1] > y) && px < dx * py / dy;
    }
    return inside ? -Math.sqrt(least) : Math.sqrt(least);
  }
}
