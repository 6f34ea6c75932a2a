package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.Diagnostics;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarAnalysisTest {
  @ParameterizedTest
  @CsvSource({"0,true", "0.2,true", "0.002,false"})
  void theFactorIsWhatTheStepperDoesToAWave(double diffusivity, boolean caseE) {
    Scheme scheme = caseE ? Schemes.rslbmE() : Schemes.mame2();
    double[] k = {2 * Math.PI * 3 / 8, 2 * Math.PI / 5};
    Complex factor =
        StabilityAnalysis.of(Lattice.D2Q9, scheme, 0.7)
            .withVelocity(0.1, -0.04)
            .scalarFactor(diffusivity, k);
    Field dye = Field.transported("dye");
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 8, 5)
            .tau(0.7)
            .scheme(scheme)
            .initial(Field.VELOCITY, (x, y, z) -> 0.1, (x, y, z) -> -0.04)
            .scalar(dye, diffusivity)
            .initial(dye, (x, y, z) -> Math.cos(k[0] * x + k[1] * y))
            .build()) {
      simulation.step();
      SpaceFunction expected =
          (x, y, z) ->
              factor.re() * Math.cos(k[0] * x + k[1] * y)
                  - factor.im() * Math.sin(k[0] * x + k[1] * y);
      assertThat(Diagnostics.maxError(simulation.fields(), dye, expected)).isLessThan(1e-14);
    }
  }

  /** At rest the shortest wave has the factor 1 − x + x²/2, with x = 4κ for each dimension. */
  @ParameterizedTest
  @CsvSource({"D2Q9,0.25,0.2", "D3Q19,0.16667,0.133"})
  void theStableRangeHoldsAllThatTheBuilderAllows(Lattice lattice, double limit, double allowed) {
    StabilityAnalysis rest = StabilityAnalysis.of(lattice, Schemes.rslbmE(), 0.7);
    assertThat(rest.greatestDiffusivity()).isCloseTo(limit, within(2e-5));
    for (double diffusivity : new double[] {0, 0.005, 0.02, allowed}) {
      double[] velocity = Arrays.copyOf(new double[] {0.2, 0.1, 0.08}, lattice.dimensions());
      assertThat(rest.withVelocity(velocity).scalarVerdict(diffusivity).isStable())
          .as("%s", diffusivity)
          .isTrue();
    }
  }

  /**
   * With the cell held and the step halved, the error of a step in time falls eightfold; at first
   * order it would fall fourfold.
   */
  @Test
  void theStepIsOfSecondOrderInTime() {
    assertThat(errorInTime(1) / errorInTime(0.5)).isGreaterThan(7.5);
  }

  private static double errorInTime(double step) {
    StabilityAnalysis rest = StabilityAnalysis.of(Lattice.D2Q9, Schemes.rslbmE(), 0.7);
    Complex whole = rest.withVelocity(0.1 * step, 0).scalarFactor(0.2 * step, 0.1, 0.1);
    Complex half = rest.withVelocity(0.05 * step, 0).scalarFactor(0.1 * step, 0.1, 0.1);
    return Math.hypot(
        half.re() * half.re() - half.im() * half.im() - whole.re(),
        2 * half.re() * half.im() - whole.im());
  }
}
