package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The laminar profile of an opening's cross-section: ∇²s = −1, with s = 0 at its edge, on a raster
 * of its plane.
 */
final class DuctProfile {
  private static final int POINTS_PER_CELL = 3;
  private static final int FEWEST = 32;
  private static final int MOST = 128;

  private final Aperture opening;
  private final int width;
  private final int height;
  private final double spacing;
  private final double[] values;

  /** The test tells where the opening's front has fluid before it. */
  DuctProfile(Aperture opening, int dimensions, Predicate<Vec> isWet) {
    this.opening = opening;
    int across = (int) Math.max(FEWEST, Math.min(MOST, 2 * POINTS_PER_CELL * opening.radius));
    width = across + 3;
    height = dimensions == 3 ? width : 1;
    spacing = 2 * opening.radius / across;
    values = new double[width * height];
    Predicate<Vec> isOpen =
        at -> opening.aside(at.x(), at.y()) < 0 && isWet.test(opening.onFront(at.x(), at.y()));
    BitSet open = Cells.of(IntStream.range(0, values.length).filter(n -> isOpen.test(place(n))));
    int[] steps = dimensions == 3 ? new int[] {-1, 1, -width, width} : new int[] {-1, 1};
    int[] points = open.stream().toArray();
    // An edge at the share θ of the way to the next point counts 1/θ times.
    double[] diagonals =
        Arrays.stream(points)
            .mapToDouble(
                n ->
                    Arrays.stream(steps)
                        .mapToDouble(
                            step ->
                                open.get(n + step)
                                    ? 1
                                    : 1 / Math.max(0.01, edge(isOpen, place(n), place(n + step))))
                        .sum())
            .toArray();
    relax(points, diagonals, steps);
  }

  private Vec place(int point) {
    int row = point / width;
    return new Vec(point % width - (width - 1) / 2.0, row - (height - 1) / 2.0, 0).times(spacing);
  }

  private static double edge(Predicate<Vec> isOpen, Vec from, Vec to) {
    return Roots.edge(share -> isOpen.test(from.plus(share, to.plus(-1, from))), 0, 1);
  }

  /**
   * Successive over-relaxation, until the profile has no trace of its order. The peak is then made
   * 1.
   */
  private void relax(int[] points, double[] diagonals, int[] steps) {
    double factor = 2 / (1 + Math.PI / width);
    for (int round = 0; round < 8 * width; round++) {
      for (int n = 0; n < points.length; n++) {
        double sum = 1;
        for (int step : steps) {
          sum += values[points[n] + step];
        }
        values[points[n]] += factor * (sum / diagonals[n] - values[points[n]]);
      }
    }
    double peak = Arrays.stream(values).max().orElseThrow();
    Arrays.stream(points).forEach(point -> values[point] /= peak);
  }

  /** Returns the profile where a point is projected onto the opening. */
  double at(Vec point) {
    Vec local = opening.local(point).times(1 / spacing);
    Vec place =
        new Vec(local.x() + (width - 1) / 2.0, height == 1 ? 0 : local.y() + (height - 1) / 2.0, 0);
    Box raster = new Box(Offset.ZERO, new Offset(width, height, 1));
    return Corners.around(place).entrySet().stream()
        .filter(corner -> raster.contains(corner.getKey()))
        .mapToDouble(corner -> corner.getValue() * values[(int) raster.index(corner.getKey())])
        .sum();
  }
}
