package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.Backend;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The core's rules for its default scheme, against the tuner. */
class DefaultDampingTest {
  private static double needed(Lattice lattice, double tau, double speed) {
    return (tau - 0.5) / 12 - Tuner.largestStableT4(lattice, tau, 0, speed).orElseThrow();
  }

  /**
   * Tells whether the default's density and a momentum with some damping are stable in streams
   * along the lattice's lines.
   */
  private static boolean isStable(Lattice lattice, double tau, double speed, double damping) {
    Scheme linear = Schemes.rslbm(0, (tau - 0.5) / 12 - damping, 0, densityT4(lattice, tau, speed));
    return IntStream.rangeClosed(1, lattice.dimensions())
        .allMatch(
            axes ->
                StabilityAnalysis.of(lattice, linear, tau)
                    .withVelocity(
                        IntStream.range(0, lattice.dimensions())
                            .mapToDouble(axis -> axis < axes ? speed / Math.sqrt(axes) : 0)
                            .toArray())
                    .verdict()
                    .isStable());
  }

  /** Reads it from the default's stencil: t₄ = (A + C + 16B + 16D)/24. */
  private static double densityT4(Lattice lattice, double tau, double speed) {
    try (Simulation simulation = simulation(lattice, tau, speed)) {
      Stencil stencil =
          ((Term.Reconstruction) simulation.scheme().update(tau).density().get(0)).stencil();
      return (stencil.a() + stencil.c() + 16 * (stencil.b() + stencil.d())) / 24;
    }
  }

  private static Simulation simulation(Lattice lattice, double tau, double speed) {
    int[] size = lattice == Lattice.D2Q9 ? new int[] {2, 2} : new int[] {2, 2, 2};
    return Simulation.on(lattice, size).tau(tau).topSpeed(speed).backend(Backend.SCALAR).build();
  }

  /** Measures δ: a step takes 16δ/3 more than the viscosity does from the shortest shear wave. */
  private static double damping(Lattice lattice, double tau, double speed) {
    try (Simulation simulation = simulation(lattice, tau, speed)) {
      int dimensions = lattice.dimensions();
      double[] velocity = new double[dimensions << dimensions];
      Arrays.setAll(
          velocity,
          n -> n % dimensions > 0 ? 0 : speed + (n / dimensions / 2 % 2 == 0 ? 1e-7 : -1e-7));
      simulation.set(Field.VELOCITY, velocity);
      simulation.step();
      double left = (simulation.fields().max(Field.VELOCITY)[0] - speed) / 1e-7;
      return (1 - left - 4 * (tau - 0.5) / 3) * 3 / 16;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0.025",
    "D2Q9, 0.05",
    "D2Q9, 0.1",
    "D2Q9, 0.15",
    "D2Q9, 0.25",
    "D3Q19, 0.05",
    "D3Q19, 0.17",
    "D3Q27, 0.05",
    "D3Q27, 0.1",
    "D3Q27, 0.2"
  })
  @Tag("published")
  void asTheViscosityVanishesItDampsEnoughAndLittleMore(Lattice lattice, double speed) {
    double damping = damping(lattice, 0.500001, speed);
    assertThat(isStable(lattice, 0.500001, speed, damping)).isTrue();
    assertThat(isStable(lattice, 0.500001, speed, damping * (speed > 0.1 ? 0.4 : 0.6))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0.02, 0.5006",
    "D2Q9, 0.058, 0.503",
    "D2Q9, 0.1, 0.508",
    "D2Q9, 0.2, 0.561",
    "D3Q19, 0.1, 0.522",
    "D3Q27, 0.1, 0.51"
  })
  @Tag("published")
  void itSetsInNearTheEdgeOfCaseE(Lattice lattice, double speed, double edge) {
    double below = 0.5 + 0.8 * (edge - 0.5);
    double above = 0.5 + 1.25 * (edge - 0.5);
    assertThat(needed(lattice, below, speed)).isPositive();
    assertThat(isStable(lattice, below, speed, damping(lattice, below, speed))).isTrue();
    assertThat(needed(lattice, above, speed)).isNegative();
    try (Simulation resolved = simulation(lattice, above, speed)) {
      assertThat(resolved.scheme().name()).isEqualTo("rslbm-e");
    }
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void itIsStableWhereItsTwoRulesAreBlended(Lattice lattice) {
    for (double tau : new double[] {0.503, 0.51, 0.52, 0.529}) {
      for (double speed : new double[] {0.1, 0.17}) {
        assertThat(isStable(lattice, tau, speed, damping(lattice, tau, speed)))
            .as("tau %s, speed %s", tau, speed)
            .isTrue();
      }
    }
  }

  @Test
  void bothHoldAtTheUsualSpeed() {
    asTheViscosityVanishesItDampsEnoughAndLittleMore(Lattice.D2Q9, 0.1);
    itSetsInNearTheEdgeOfCaseE(Lattice.D2Q9, 0.1, 0.508);
  }
}
