package io.github.slbm.internal.drawing;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.view.LiveSurface;
import io.github.slbm.internal.view.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A body's surface as it is seen from above, along z. */
final class SurfaceView {
  private SurfaceView() {}

  /** Returns the values of the uppermost facets as [y][x], on a raster; NaN where there is none. */
  static double[][] rows(LiveSurface surface, Field field, Raster raster) {
    Fields fields = surface.fields;
    double step = raster.stride() * fields.spacing();
    double[][] rows = new double[raster.rows()][raster.columns()];
    double[][] heights = new double[rows.length][rows[0].length];
    Stream.of(rows, heights).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, Double.NaN));
    double[] values = surface.values(field);
    double[] vertices = surface.vertices();
    int[] corners = surface.corners();
    int width = 2 * (fields.dimensions() - 1);
    int points = (int) Math.ceil(3 / raster.stride() / (1 << surface.level()));
    for (int facet = 0; facet < surface.facets(); facet++) {
      double value =
          values.length == surface.facets()
              ? values[facet]
              : Vec.of(Arrays.copyOfRange(values, 3 * facet, 3 * facet + 3)).length();
      List<Vec> quad =
          IntStream.range(4 * facet, 4 * facet + 4)
              .map(n -> 3 * corners[n * width / 4])
              .mapToObj(at -> Vec.of(Arrays.copyOfRange(vertices, at, at + 3)))
              .toList();
      for (int n = 0; n < points * points; n++) {
        int line = n / points;
        Vec at = between(quad, (n % points + 0.5) / points, (line + 0.5) / points);
        int x =
            (int)
                Math.rint(
                    (at.x() - fields.origin(0)) / step - raster.first().x() / raster.stride());
        int y =
            (int)
                Math.rint(
                    (at.y() - fields.origin(1)) / step - raster.first().y() / raster.stride());
        if (x >= 0
            && y >= 0
            && y < rows.length
            && x < rows[y].length
            && !(heights[y][x] >= at.z())) {
          heights[y][x] = at.z();
          rows[y][x] = value;
        }
      }
    }
    return rows;
  }

  private static Vec between(List<Vec> quad, double s, double t) {
    return quad.get(0)
        .times((1 - s) * (1 - t))
        .plus(s * (1 - t), quad.get(1))
        .plus(s * t, quad.get(2))
        .plus((1 - s) * t, quad.get(3));
  }
}
