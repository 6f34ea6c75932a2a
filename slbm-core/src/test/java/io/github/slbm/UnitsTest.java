package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnitsTest {
  private static final Units OIL = Units.of(0.02, 0.5, 1e-3, 900, 10).withLatticeSpeed(0.1);

  @Test
  void scalesFollowFromTheCase() {
    assertThat(OIL.spacing()).isCloseTo(0.002, within(1e-18));
    assertThat(OIL.timeStep()).isCloseTo(4e-4, within(1e-18));
    assertThat(OIL.tau()).isCloseTo(0.8, within(1e-14));
    assertThat(OIL.mach()).isCloseTo(0.17320508, within(1e-8));
    assertThat(OIL.withTau(0.65).timeStep()).isCloseTo(2e-4, within(1e-17));
  }

  @ParameterizedTest
  @EnumSource(names = {"D2Q9", "D3Q19"})
  void couetteFlowReadsBackInSi(Lattice lattice) {
    int dimensions = lattice.dimensions();
    SimulationBuilder builder =
        Fixtures.channel(lattice, Arrays.copyOf(new int[] {4, 11, 2}, dimensions))
            .units(OIL)
            .boundary(
                Face.Y_MAX,
                Walls.moving(
                    Arrays.copyOf(
                        new double[] {OIL.toLattice(Quantity.VELOCITY, 0.5)}, dimensions)));
    try (Simulation flow = builder.build()) {
      assertThat(flow.runUntil(Stop.atTime(1)).step()).isEqualTo(2500);
      Fields si = flow.fields().inSi();
      double area = 0.008 * (dimensions == 3 ? 0.004 : 1);
      double[] position = Arrays.copyOf(new double[] {0.001, 0.005}, dimensions);
      assertThat(si.time()).isCloseTo(1, within(1e-12));
      assertThat(si.sample(Field.VELOCITY, position)[0]).isCloseTo(0.125, within(1e-9));
      assertThat(si.mean(Field.DENSITY)[0]).isCloseTo(900, within(1e-9));
      assertThat(Diagnostics.enstrophy(si)).isCloseTo(25 * 25 / 2.0, within(1e-5));
      assertThat(si.loadOn(Face.Y_MIN).force(0)).isCloseTo(0.9 * 25 * area, withinPercentage(1e-5));
      assertThat(si.loadOn(Face.Y_MAX).torque(2))
          .isCloseTo(0.02 * 0.9 * 25 * area, withinPercentage(1e-4));
    }
  }
}
