package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  private static final double K = 2 * Math.PI / 64;
  private static final double U = 0.05;
  private static final SpaceFunction PSI =
      (x, y, z) -> U / K * Math.sin(K * (x - 0.3)) * Math.sin(K * (y - 0.6));

  private final Fields fields =
      Simulation.on(Lattice.D2Q9, 64, 64)
          .tau(0.6)
          .threads(1)
          .initial(
              Field.VELOCITY,
              (x, y, z) -> U * Math.sin(K * (x - 0.3)) * Math.cos(K * (y - 0.6)),
              (x, y, z) -> -U * Math.cos(K * (x - 0.3)) * Math.sin(K * (y - 0.6)))
          .build()
          .fields();

  @Test
  void energyEnstrophyAndVorticity() {
    assertThat(Diagnostics.kineticEnergy(fields)).isCloseTo(U * U / 4, within(1e-16));
    assertThat(Diagnostics.enstrophy(fields)).isCloseTo(U * U * K * K / 2, withinPercentage(0.4));
    assertThat(
            Diagnostics.relativeError(
                fields, Field.VORTICITY, (x, y, z) -> 2 * K * K * PSI.at(x, y, z)))
        .isCloseTo(1 - Math.sin(K) / K, within(1e-12));
  }

  @Test
  void streamFunction() {
    assertThat(Diagnostics.streamFunction(fields)[20][45])
        .isCloseTo(PSI.at(45, 20, 0) - PSI.at(0, 0, 0), withinPercentage(0.1));
  }

  @Test
  void vortexCentresAreFoundBetweenNodesAndSaddlesAreNot() {
    assertThat(Diagnostics.vortexCentres(fields).stream().flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(
            new double[] {16.3, 16.6, 48.3, 16.6, 16.3, 48.6, 48.3, 48.6}, within(1e-3));
  }

  @Test
  void aProfileRunsAcrossThePeriodicEdge() {
    double[] v =
        Diagnostics.profile(
            fields, Field.VELOCITY, new double[] {0, 16.6}, new double[] {64, 16.6}, 6)[1];
    assertThat(v)
        .containsExactly(
            IntStream.range(0, 6).mapToDouble(n -> -U * Math.cos(K * (12.8 * n - 0.3))).toArray(),
            within(2e-4));
  }

  @Test
  void vorticityIn3dHasThreeComponentsAndIsOneSidedAtWalls() {
    try (Simulation box =
        Fixtures.channel(Lattice.D3Q19, 2, 9, 2)
            .initial(
                Field.VELOCITY,
                (x, y, z) -> 1e-3 * y * (8 - y),
                (x, y, z) -> 0,
                (x, y, z) -> 2e-3 * y * (8 - y))
            .build()) {
      assertThat(
              Diagnostics.maxError(
                  box.fields(),
                  Field.VORTICITY,
                  (x, y, z) -> 2e-3 * (8 - 2 * y),
                  (x, y, z) -> 0,
                  (x, y, z) -> -1e-3 * (8 - 2 * y)))
          .isLessThan(1e-15);
    }
  }
}
