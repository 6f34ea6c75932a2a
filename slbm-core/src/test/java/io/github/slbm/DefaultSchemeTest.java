package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** When the builder damps case E, and what it says. */
class DefaultSchemeTest {
  private static SimulationBuilder box() {
    return Simulation.on(Lattice.D2Q9, 12, 10).tau(0.504);
  }

  private static SimulationBuilder walled() {
    return box().boundaries(Fixtures.MIDWAY);
  }

  private static boolean isDamped(SimulationBuilder builder) {
    try (Simulation simulation = builder.build()) {
      return simulation.scheme().name().equals("rslbm-e-damped");
    }
  }

  /** At τ = 0.504 case E is stable at the speed 0.04, and not at 0.1. */
  static Stream<DoubleFunction<SimulationBuilder>> waysToTellASpeed() {
    return Stream.of(
        speed -> box().topSpeed(speed),
        speed -> box().reynolds(750 * speed, speed, 1),
        speed -> box().units(Units.of(1, 750 * speed, 1, 1, 1).withLatticeSpeed(speed)),
        speed -> box().initial(Field.VELOCITY, (x, y, z) -> 0, (x, y, z) -> x == 3 ? speed : 0),
        speed -> walled().boundary(Face.Y_MAX, Walls.moving(speed, 0)),
        speed ->
            walled()
                .boundary(
                    Face.Y_MAX,
                    Walls.moving((x, y, z, t) -> speed * Math.sin(x / 4), (x, y, z, t) -> 0)),
        speed ->
            walled()
                .boundary(
                    Face.Y_MAX,
                    Walls.midway(
                        Walls.moving(
                            (x, y, z, t) -> speed * Math.min(1, t / 500), (x, y, z, t) -> 0))));
  }

  @ParameterizedTest
  @MethodSource("waysToTellASpeed")
  void itDampsOnlyOutsideTheStableRange(DoubleFunction<SimulationBuilder> setUp) {
    assertThat(isDamped(setUp.apply(0.04))).isFalse();
    assertThat(isDamped(setUp.apply(0.1))).isTrue();
  }

  @Test
  void wakesAndUnknownSpeedsAskForItSooner() {
    assertThat(isDamped(box().topSpeed(0.04).body(Shapes.circle(5, 5, 2)))).isTrue();
    assertThat(
            isDamped(
                walled()
                    .boundary(Face.X_MIN, Openings.inlet(0.04, 0))
                    .boundary(Face.X_MAX, Openings.outflow())))
        .isTrue();
    assertThat(isDamped(walled().force(1e-6, 0))).isTrue();
    assertThat(isDamped(walled().force(1e-6, 0).topSpeed(0.01))).isFalse();
    assertThat(isDamped(box().tau(0.6).topSpeed(0.1).body(Shapes.circle(5, 5, 2)))).isFalse();
  }

  @Test
  void aChosenSchemeIsNeverAltered() {
    SimulationBuilder unstable = Fixtures.random(1, Lattice.D2Q9, 12, 10).tau(0.50001);
    assertThat(Fixtures.stateAfter(20_000, unstable)).hasSize(360);
    assertThatThrownBy(() -> Fixtures.stateAfter(20_000, unstable.scheme(Schemes.rslbmE())))
        .isInstanceOf(DivergenceException.class)
        .hasMessageContaining("leave the scheme to the builder");
  }

  @Test
  void whereTheFlowIsResolvedTheDampingVanishes() {
    SimulationBuilder wake = Fixtures.busyChannel(25).tau(0.53).topSpeed(0.1);
    assertThat(isDamped(wake)).isTrue();
    assertThat(Fixtures.stateAfter(100, wake))
        .containsExactly(Fixtures.stateAfter(100, wake.scheme(Schemes.rslbmE())), within(1e-14));
  }

  /** A Taylor–Green vortex decays alike in any frame. */
  @ParameterizedTest
  @EnumSource(names = {"D2Q9", "D3Q27"})
  @Tag("published")
  void aVortexThatIsCarriedDecaysLikeOneAtRest(Lattice lattice) {
    assertThat(decayRate(lattice, 0.1)).isCloseTo(decayRate(lattice, 0), withinPercentage(5));
  }

  private static double decayRate(Lattice lattice, double carried) {
    double k = 2 * Math.PI / 32;
    double speed = 0.01;
    SpaceFunction[] velocity = {
      (x, y, z) -> carried - speed * Math.cos(k * x) * Math.sin(k * y),
      (x, y, z) -> speed * Math.sin(k * x) * Math.cos(k * y),
      (x, y, z) -> 0
    };
    Field energy =
        Field.scalar(
            "energy",
            Quantity.VELOCITY,
            node -> Math.pow(node.velocity(0) - carried, 2) + Math.pow(node.velocity(1), 2));
    try (Simulation vortex =
        Simulation.on(lattice, Arrays.copyOf(new int[] {32, 32, 1}, lattice.dimensions()))
            .tau(0.502)
            .topSpeed(0.1)
            .initial(Field.VELOCITY, Arrays.copyOf(velocity, lattice.dimensions()))
            .initial(
                Field.PRESSURE,
                (x, y, z) -> -speed * speed / 4 * (Math.cos(2 * k * x) + Math.cos(2 * k * y)))
            .build()) {
      double before = vortex.fields().mean(energy)[0];
      vortex.step(1600);
      return Math.log(before / vortex.fields().mean(energy)[0]);
    }
  }

  @Test
  void itSaysWhatItTookAndWarnsOfACoarseGrid() {
    SimulationBuilder stream =
        Simulation.on(Lattice.D2Q9, 20, 12)
            .body(Shapes.circle(6, 6, 3))
            .initial(Field.VELOCITY, (x, y, z) -> 0.05, (x, y, z) -> 0);
    try (Simulation coarse = stream.reynolds(6000, 0.05, 6).build();
        Simulation fine = stream.reynolds(120, 0.05, 6).build()) {
      assertThat(coarse.schemeReason()).contains("bodies", "speed 0.05", "t4 is lower by 0.00073");
      assertThat(coarse.warnings())
          .singleElement()
          .asString()
          .contains("cell Reynolds number is 1000", "loads");
      assertThat(fine.warnings()).isEmpty();
    }
  }

  @Test
  void noiseLeavesAStreamOnD3Q19ThroughItsOutflow() {
    double[] velocity = Fixtures.noise(1, 3 * 6 * 7 * 5, 0, 1e-6);
    Arrays.setAll(velocity, n -> velocity[n] + (n % 3 == 0 ? 0.04 : 0));
    try (Simulation stream =
        Simulation.on(Lattice.D3Q19, 6, 7, 5)
            .viscosity(1e-6)
            .boundary(Face.X_MIN, Openings.inlet(0.04, 0, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .initial(Field.VELOCITY, velocity)
            .build()) {
      double before = Diagnostics.enstrophy(stream.fields());
      stream.step(1500);
      assertThat(Diagnostics.enstrophy(stream.fields())).isLessThan(0.01 * before);
    }
  }

  @Test
  void anInletsTableMayEndBeforeTheBuilderHasLookedAhead() {
    double[] table = {0.04, 0.04, 0.04};
    assertThat(
            isDamped(
                walled()
                    .boundary(
                        Face.X_MIN,
                        Openings.inlet((x, y, z, t) -> table[(int) t], (x, y, z, t) -> 0))
                    .boundary(Face.X_MAX, Openings.outflow())))
        .isTrue();
  }

  /** A chequered flow that lingers on the face is fed by each wake that leaves, and blows up. */
  @Test
  @Tag("published")
  void noiseLeavesThroughAnOutflowOnD3Q27() {
    double[] velocity = Fixtures.noise(1, 3 * 16 * 12 * 8, 0, 1e-3);
    for (int n = 0; n < velocity.length; n += 3) {
      velocity[n] += 0.1;
    }
    try (Simulation stream =
        Simulation.on(Lattice.D3Q27, 16, 12, 8)
            .threads(1)
            .viscosity(1.2e-3)
            .boundary(Face.X_MIN, Openings.inlet(0.1, 0, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .initial(Field.VELOCITY, velocity)
            .build()) {
      stream.step(600);
      assertThat(stream.fields().max(Field.DENSITY)[0] - stream.fields().min(Field.DENSITY)[0])
          .isLessThan(1e-5);
    }
  }
}
