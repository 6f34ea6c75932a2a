package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.Schemes;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The closed forms of section 3.1.2 of the paper. */
class ExpansionsTest {
  private static double[] coefficients(StabilityAnalysis analysis, double... direction) {
    List<Complex> c = analysis.shearExpansion(direction);
    return new double[] {c.get(1).im(), c.get(2).re(), c.get(3).im(), c.get(4).re()};
  }

  @ParameterizedTest
  @CsvSource({"0.503,0,0,0", "0.6,0,0.1,-0.02", "0.501,0.1,-0.1666,0.01", "0.8,0.05,0.03,-0.04"})
  void rslbm(double tau, double u, double t3, double t4) {
    double nu = (tau - 0.5) / 3;
    double c3 = u / 6 * (18 * u * u * nu - u * u - 18 * nu * nu - 3 * nu - 6 * t3);
    double base =
        -nu * nu / 2 + 6 * u * u * nu * nu + Math.pow(u, 4) * (1 / 8.0 - 1.5 * nu - 4.5 * nu * nu);
    double c4 = base + (3 * u * u * nu + u * u / 2) * t3 + t4 / 3;
    assertThat(
            coefficients(
                StabilityAnalysis.of(Lattice.D2Q9, Schemes.rslbm(t3, t4), tau).withVelocity(u, 0),
                1,
                0))
        .containsExactly(new double[] {-u, -nu * (1 - 3 * u * u), c3, c4}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0.503,0.1", "0.7,0.05", "1.2,0.08"})
  void slbm(double tau, double u) {
    double nu = (tau - 0.5) / 3;
    StabilityAnalysis rest = StabilityAnalysis.of(Lattice.D2Q9, Schemes.slbm(), tau);
    assertThat(coefficients(rest, 1, 0))
        .containsExactly(new double[] {0, -nu, 0, -Math.pow(6 * nu - 1, 2) / 72}, within(1e-8));
    assertThat(Arrays.copyOf(coefficients(rest.withVelocity(u, 0), 1, 0), 3))
        .containsExactly(
            new double[] {
              -u, -nu * (1 - 3 * u * u), Math.pow(u, 3) * (3 * nu - 1 / 6.0) + u * (1 / 6.0 - nu)
            },
            within(1e-8));
    double a = (2 + Math.cos(1.3)) / 3;
    double b = u * Math.sin(1.3);
    Complex expected = new Complex(a + (3 * nu - 0.5) * (a * a + b * b - 1), -b);
    assertThat(
            rest.withVelocity(u, 0).mode(Branch.SHEAR, 1.3, 0).eigenvalue().minus(expected).abs())
        .isLessThan(1e-14);
  }

  @Test
  void slbmsPredictorAloneHasTheViscosityOneSixth() {
    Scheme predictor = tau -> Schemes.slbm().update(tau).withCorrector();
    assertThat(coefficients(StabilityAnalysis.of(Lattice.D2Q9, predictor, 0.51), 1, 0))
        .containsExactly(new double[] {0, -1 / 6.0, 0, 0}, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  void theExtendedEquilibriumRemovesTheDependenceOnTheFlow(Lattice lattice) {
    double[] alongX = Arrays.copyOf(new double[] {0.1}, lattice.dimensions());
    for (Scheme scheme : List.of(Schemes.rslbmC(), Schemes.slbm(), Schemes.mame4())) {
      StabilityAnalysis analysis = StabilityAnalysis.of(lattice, scheme, 0.56).withVelocity(alongX);
      assertThat(coefficients(analysis, alongX)[1]).isCloseTo(-0.02 * 0.97, within(1e-10));
      assertThat(coefficients(analysis.withExtendedEquilibrium(), alongX)[1])
          .isCloseTo(-0.02, within(1e-10));
    }
  }
}
