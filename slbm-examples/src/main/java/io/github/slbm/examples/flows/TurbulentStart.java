package io.github.slbm.examples.flows;

import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A start from which the flow along a wall soon becomes turbulent: Reichardt's profile, and random
 * waves that are as strong as the turbulence.
 */
record TurbulentStart(SpaceFunction distance, double friction, double viscosity) {
  private static final int WAVES = 60;

  /** Returns the mean speed over u_τ. */
  double lawOfTheWall(double x, double y, double z) {
    double plus = Math.max(0.3, distance.at(x, y, z)) * friction / viscosity;
    return Math.log1p(0.41 * plus) / 0.41
        + 7.8 * (1 - Math.exp(-plus / 11) - plus / 11 * Math.exp(-plus / 3));
  }

  /** Returns the velocity in a periodic box, for a stream along a unit vector. */
  SpaceFunction[] velocity(int[] nodes, double... along) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis -> {
              double[][] waves = waves(nodes, axis);
              return SpaceFunction.pure(
                  (x, y, z) ->
                      friction
                          * (along[axis] * lawOfTheWall(x, y, z)
                              + Math.max(0, Math.min(1, distance.at(x, y, z) / 2))
                                  * Arrays.stream(waves)
                                      .mapToDouble(
                                          wave ->
                                              wave[4]
                                                  * Math.sin(
                                                      wave[0] * x
                                                          + wave[1] * y
                                                          + wave[2] * z
                                                          + wave[3]))
                                      .sum()));
            })
        .toArray(SpaceFunction[]::new);
  }

  /**
   * Returns their wave vectors, their phases and one component of their amplitudes. They have no
   * divergence.
   */
  private static double[][] waves(int[] nodes, int axis) {
    Random random = new Random(1);
    double[][] waves = new double[WAVES][];
    for (int n = 0; n < WAVES; n++) {
      double[] k = {
        2 * Math.PI * (random.nextInt(9) - 4) / nodes[0],
        2 * Math.PI * (random.nextInt(7) - 3) / nodes[1],
        2 * Math.PI * (random.nextInt(4) + 1) / nodes[2]
      };
      double[] potential = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double curl =
          k[(axis + 1) % 3] * potential[(axis + 2) % 3]
              - k[(axis + 2) % 3] * potential[(axis + 1) % 3];
      waves[n] =
          new double[] {
            k[0],
            k[1],
            k[2],
            2 * Math.PI * random.nextDouble(),
            0.45 * curl / Math.sqrt(k[0] * k[0] + k[1] * k[1] + k[2] * k[2])
          };
    }
    return waves;
  }
}
