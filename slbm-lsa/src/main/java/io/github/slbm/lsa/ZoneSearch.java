package io.github.slbm.lsa;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the wavevector that grows fastest: a scan of the zone, then a climb from each peak. */
final class ZoneSearch {
  /** Growth per step below this is round-off. */
  static final double NEUTRAL = 1e-11;

  private static final int PEAKS = 8;

  private ZoneSearch() {}

  /**
   * Returns the growth over |k|² for long waves, so that those stand out from the neutral k = 0.
   */
  static double weighted(double growth, double[] k) {
    double length = Directions.length(wrapped(k));
    return (growth - NEUTRAL) / Math.min(1, length * length + 1e-300);
  }

  static double[] wrapped(double[] k) {
    double[] inZone = new double[k.length];
    Arrays.setAll(inZone, axis -> k[axis] - 2 * Math.PI * Math.rint(k[axis] / (2 * Math.PI)));
    return inZone;
  }

  /** Returns the tops of the weighted growth, highest first. One above 0 is unstable. */
  static List<Climb.Point> peaks(ToDoubleFunction<double[]> growth, int dimensions) {
    int points = dimensions == 2 ? 40 : 24;
    double spacing = 2 * Math.PI / points;
    ToDoubleFunction<double[]> height = k -> weighted(growth.applyAsDouble(k), k);
    Climb.Point[] grid = new Climb.Point[(int) Math.pow(points, dimensions)];
    for (int n = 0; n < grid.length; n++) {
      int mirror = shifted(0, n, -1, points, dimensions); // G(−k) is the conjugate of G(k)
      grid[n] =
          mirror < n ? grid[mirror] : new Climb.Point(height, wavevector(n, points, dimensions));
    }
    return IntStream.range(0, grid.length)
        .filter(n -> isPeak(grid, n, points, dimensions))
        .mapToObj(n -> grid[n])
        .distinct()
        .sorted(Climb.HIGHEST_FIRST)
        .limit(PEAKS)
        .map(peak -> Climb.from(peak.at, spacing / 2, height))
        .sorted(Climb.HIGHEST_FIRST)
        .toList();
  }

  private static boolean isPeak(Climb.Point[] grid, int n, int points, int dimensions) {
    for (int step = 1; step < grid.length; step *= points) {
      if (grid[shifted(n, step, 1, points, dimensions)].height > grid[n].height
          || grid[shifted(n, step, -1, points, dimensions)].height > grid[n].height) {
        return false;
      }
    }
    return true;
  }

  /** Adds sign·by to a grid index, digit by digit and periodically. */
  private static int shifted(int index, int by, int sign, int points, int dimensions) {
    int result = 0;
    int place = 1;
    for (int axis = 0; axis < dimensions; axis++) {
      result += place * Math.floorMod(index / place + sign * (by / place), points);
      place *= points;
    }
    return result;
  }

  private static double[] wavevector(int index, int points, int dimensions) {
    double[] k = new double[dimensions];
    int rest = index;
    for (int axis = 0; axis < dimensions; axis++) {
      k[axis] = 2 * Math.PI * (rest % points) / points;
      rest /= points;
    }
    return k;
  }

  static Verdict verdict(ToDoubleFunction<double[]> growth, int dimensions) {
    return peaks(growth, dimensions).stream()
        .filter(peak -> peak.height > 0)
        .map(peak -> Climb.from(peak.at, 0.05, growth))
        .min(Climb.HIGHEST_FIRST)
        .map(worst -> new Verdict(worst.height, wrapped(worst.at)))
        .orElseGet(() -> new Verdict(0, new double[dimensions]));
  }
}
