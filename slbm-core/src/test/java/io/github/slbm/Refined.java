package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the tests of refined grids share. */
final class Refined {
  static final Field HEAT = MixedFlow.HEAT;

  private Refined() {}

  /** Returns a pure function that scatters around a mean. */
  static SpaceFunction noise(long seed, double mean, double amplitude) {
    return SpaceFunction.pure(
        (x, y, z) ->
            mean
                + amplitude
                    * new SplittableRandom(
                            seed
                                + Math.round(64 * x) * 1_000_003
                                + Math.round(64 * y) * 7_919_000_117L
                                + Math.round(64 * z) * 104_729)
                        .nextDouble(-1, 1));
  }

  static SpaceFunction[] noise(long seed, double amplitude, double... means) {
    return IntStream.range(0, means.length)
        .mapToObj(axis -> noise(seed + 1 + axis, means[axis], amplitude))
        .toArray(SpaceFunction[]::new);
  }

  static SpaceFunction[] uniform(double... components) {
    return noise(0, 0, components);
  }

  /** Returns a few boxes and balls that lie anywhere in a grid, and may cross its faces. */
  static Shape region(long seed, int... size) {
    SplittableRandom random = new SplittableRandom(seed);
    Shape region = null;
    for (int n = 0; n < 3; n++) {
      double[] at =
          Arrays.copyOf(
              Arrays.stream(size).mapToDouble(nodes -> random.nextDouble(nodes - 1)).toArray(), 3);
      double radius = random.nextDouble(1.2, 1.3 + size[0] / 5.0);
      Shape part =
          n == 0
              ? Shapes.box(
                  at[0] - radius,
                  at[1] - 2,
                  at[2] - radius,
                  at[0] + radius,
                  at[1] + 2,
                  at[2] + radius)
              : Shapes.sphere(at[0], at[1], at[2], radius);
      region = n == 0 ? part : region.union(part);
    }
    return region;
  }

  /** Returns the greatest difference of the velocity from a uniform one, on any level. */
  static double departure(Fields fields, double... velocity) {
    return Diagnostics.maxError(fields, Field.VELOCITY, uniform(velocity));
  }

  /** Returns Σρ and each Σj, with every place counted on its finest level. */
  static double[] totals(Fields fields) {
    double fluid =
        (1 - fields.mean(Field.SOLID)[0]) * fields.size(0) * fields.size(1) * fields.size(2);
    return DoubleStream.concat(
            Arrays.stream(fields.mean(Field.DENSITY)), Arrays.stream(Fixtures.meanMomentum(fields)))
        .map(mean -> mean * fluid)
        .toArray();
  }
}
