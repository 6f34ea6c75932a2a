package io.github.slbm.internal.rigid;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a shape of density 1 is spread, in its own frame.
 *
 * @param moments the rows of ∫ r r dV about the centre
 * @param skin points on the surface from the centre, about a cell apart or less
 */
record Inertia(double volume, Vec centre, List<Vec> moments, List<Vec> skin) {
  static Inertia of(Quadrature shape, int dimensions) {
    double[] sums = new double[13];
    shape.visit(
        dimensions == 2 ? 1.0 / 16 : 1.0 / 4,
        0,
        (at, side, distance, normal) -> {
          double volume =
              Math.pow(side, dimensions) * Math.max(0, Math.min(1, 0.5 - distance / side));
          sums[0] += volume;
          for (int a = 0; a < dimensions; a++) {
            sums[1 + a] += volume * at.get(a);
            for (int b = 0; b < dimensions; b++) {
              sums[4 + 3 * a + b] +=
                  volume * (at.get(a) * at.get(b) + (a == b ? side * side / 12 : 0));
            }
          }
        });
    Vec centre = new Vec(sums[1], sums[2], sums[3]).times(1 / sums[0]);
    List<Vec> moments =
        IntStream.range(0, 3)
            .mapToObj(
                a ->
                    Vec.of(Arrays.copyOfRange(sums, 4 + 3 * a, 7 + 3 * a))
                        .plus(-sums[1 + a], centre))
            .toList();
    // The nearest points of those outside take in the corners too.
    List<Vec> skin = new ArrayList<>();
    double spacing = dimensions == 2 ? 0.5 : 1;
    shape.visit(
        spacing,
        spacing,
        (at, side, distance, normal) -> {
          if (distance > 0 && distance <= 1.2 * side) {
            skin.add(at.plus(-distance, normal).plus(-1, centre));
          }
        });
    return new Inertia(sums[0], centre, moments, skin);
  }

  /** Returns the angular momentum of a spin: (tr M − M)ω. */
  Vec angularMomentum(Vec spin) {
    double trace = moments.get(0).x() + moments.get(1).y() + moments.get(2).z();
    return spin.times(trace).plus(-1, Vec.of(moments.stream().mapToDouble(spin::dot).toArray()));
  }
}
