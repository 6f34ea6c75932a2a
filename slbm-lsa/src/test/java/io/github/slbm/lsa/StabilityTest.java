package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from a separate, literal implementation of the paper's Appendix D. */
class StabilityTest {
  private static final double SPEED = 0.1 / Math.sqrt(3);

  private static StabilityAnalysis analysis(Scheme scheme, double tau) {
    return StabilityAnalysis.of(Lattice.D2Q9, scheme, tau).withVelocity(SPEED, 0);
  }

  private static double[] eigenvalues(Scheme scheme) {
    return analysis(scheme, 0.503).modes(1, 0.5).stream()
        .map(Mode::eigenvalue)
        .flatMapToDouble(l -> DoubleStream.of(l.re(), l.im()))
        .toArray();
  }

  @Test
  void eigenvaluesByBranch() {
    assertThat(eigenvalues(Schemes.rslbmC()))
        .containsExactly(
            new double[] {0.99718654, -0.05550040, 0.76441232, -0.62454108, 0.83387423, 0.52994277},
            within(5e-9));
    assertThat(eigenvalues(Schemes.slbm()))
        .containsExactly(
            new double[] {0.97873852, -0.05009545, 0.73124918, -0.60207939, 0.79385488, 0.52464936},
            within(5e-9));
  }

  @Test
  void longSoundWavesRunAtTheSpeedOfSoundPlusTheFlow() {
    assertThat(analysis(Schemes.rslbmE(), 0.6).mode(Branch.ACOUSTIC_MINUS, 1e-3, 0).phaseSpeed())
        .isCloseTo(SPEED - 1 / Math.sqrt(3), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0,2.907e-3", "-0.0002,1.457e-3", "-0.0005,0"})
  void t4ControlsTheGrowthAndTheVerdictFindsWhatTheGridMisses(double t4, double onGrid) {
    StabilityAnalysis analysis = analysis(Schemes.rslbm(0, t4), 0.501);
    double greatest =
        Arrays.stream(analysis.spectralRadiusMap(129).values())
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow()
            - 1;
    assertThat(greatest).isCloseTo(onGrid, within(5e-7));
    assertThat(analysis.verdict().isStable()).isEqualTo(onGrid == 0);
    assertThat(analysis.verdict().growth()).isBetween(1.001 * onGrid, 1.02 * onGrid);
  }

  /** The edges on a grid of 129² are −4.01e-4 and −4.31e-4; between its points they are lower. */
  @ParameterizedTest
  @CsvSource({"0,-4.01e-4", "45,-4.31e-4"})
  void theEdgeOfStabilityInT4(double degrees, double edgeOnGrid) {
    DoubleFunction<StabilityAnalysis> at =
        t4 ->
            analysis(Schemes.rslbm(0, t4), 0.501)
                .withVelocity(
                    SPEED * Math.cos(Math.toRadians(degrees)),
                    SPEED * Math.sin(Math.toRadians(degrees)));
    DoublePredicate stableOnGrid =
        t4 ->
            Arrays.stream(at.apply(t4).spectralRadiusMap(129).values())
                .flatMapToDouble(Arrays::stream)
                .allMatch(radius -> radius < 1 + 1e-12);
    assertThat(stableOnGrid.test(edgeOnGrid - 1e-6)).isTrue();
    assertThat(stableOnGrid.test(edgeOnGrid + 1e-6)).isFalse();
    assertThat(at.apply(edgeOnGrid - 1e-6).verdict().isStable()).isFalse();
    assertThat(at.apply(edgeOnGrid - 1e-5).verdict().isStable()).isTrue();
  }

  static Stream<Arguments> ranges() {
    return Stream.of(
        Arguments.of(Schemes.rslbmA(), 0.5013, 1),
        Arguments.of(Schemes.rslbmB(), 0.5010, 0.875),
        Arguments.of(Schemes.rslbmC(), 0.5019, 0.875),
        Arguments.of(Schemes.rslbmD(), 0.5, 2 / 3.0),
        Arguments.of(Schemes.rslbmE(), 0.5024, 1),
        Arguments.of(Schemes.slbm(), 0.5, 1.5));
  }

  @ParameterizedTest
  @MethodSource("ranges")
  void stableRangesOfTau(Scheme scheme, double least, double greatest) {
    TauRange range = Tuner.stableTauRange(Lattice.D2Q9, scheme, SPEED, 0).orElseThrow();
    assertThat(range.least()).isCloseTo(least, within(1e-4));
    assertThat(range.greatest()).isCloseTo(greatest, within(1e-4));
  }

  @Test
  void aPresetWarnsJustOutsideTheRangeThatTheAnalysisFinds() {
    for (Scheme scheme :
        List.of(
            Schemes.rslbmE(),
            Schemes.rslbmForward(),
            Schemes.ssSlbm(),
            Schemes.mame2(),
            Schemes.mame4())) {
      TauRange range = Tuner.stableTauRange(Lattice.D2Q9, scheme, SPEED, 0).orElseThrow();
      DoubleStream taus =
          DoubleStream.of(
              range.least() - 2e-4,
              range.least() + 2e-4,
              range.greatest() - 2e-4,
              range.greatest() + 2e-4);
      assertThat(
              taus.mapToInt(
                  tau ->
                      Simulation.on(Lattice.D2Q9, 1, 1)
                          .tau(tau)
                          .scheme(scheme)
                          .initial(Field.VELOCITY, new double[] {SPEED, 0})
                          .build()
                          .warnings()
                          .size()))
          .as(scheme.name())
          .containsExactly(1, 0, 0, 1);
    }
  }

  @Test
  void theForwardExtensionIsStableOnlyAtHighTau() {
    assertThat(analysis(Schemes.rslbmForward(), 0.51).verdict().growth()).isGreaterThan(0.1);
    assertThat(Stream.of(0.9, 1.3))
        .allMatch(tau -> analysis(Schemes.rslbmForward(), tau).verdict().isStable());
  }

  @ParameterizedTest
  @CsvSource({"0.501,0.0577", "0.5002,0.1", "0.6,0.1", "0.52,0"})
  void theTunedT4IsStableInEveryDirectionAndNoLargerOneIs(double tau, double speed) {
    double t4 = Tuner.largestStableT4(Lattice.D2Q9, tau, 0, speed).orElseThrow();
    DoublePredicate stable =
        candidate ->
            IntStream.rangeClosed(0, 30)
                .mapToDouble(n -> Math.toRadians(1.5 * n))
                .allMatch(
                    angle ->
                        analysis(Schemes.rslbm(0, candidate), tau)
                            .withVelocity(speed * Math.cos(angle), speed * Math.sin(angle))
                            .verdict()
                            .isStable());
    assertThat(stable.test(t4)).isTrue();
    assertThat(stable.test(t4 + 3e-6)).isFalse();
  }

  @Test
  void theTunerSaysWhenNoT4WillDo() {
    assertThat(Tuner.largestStableT4(Lattice.D2Q9, 3, 0, 0.1)).isEmpty();
  }

  @Test
  void aTunedT4IsStableIn3d() {
    double t4 = Tuner.largestStableT4(Lattice.D3Q19, 0.502, 0, 0.05).orElseThrow();
    assertThat(
            StabilityAnalysis.of(Lattice.D3Q19, Schemes.rslbm(0, t4), 0.502)
                .withVelocity(0.04, 0.024, 0.018)
                .verdict()
                .isStable())
        .isTrue();
    assertThat(
            StabilityAnalysis.of(Lattice.D3Q19, Schemes.rslbmE(), 0.502)
                .withVelocity(0.04, 0.024, 0.018)
                .verdict()
                .isStable())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 11})
  void aSimulatedShearWaveFollowsTheShearBranch(int waves) {
    StabilityAnalysis analysis = analysis(Schemes.rslbmB(), 0.501);
    WaveFit fit = analysis.measureShearWave(24, waves, 200);
    Mode mode = analysis.mode(Branch.SHEAR, 2 * Math.PI * waves / 24, 0);
    assertThat(fit.effectiveViscosity())
        .isCloseTo(mode.effectiveViscosity(), withinPercentage(1e-3));
    assertThat(fit.phaseSpeed()).isCloseTo(mode.phaseSpeed(), withinPercentage(1e-3));
    assertThat(fit.determination()).isGreaterThan(0.999999);
  }

  @Test
  void resultsExportWithGapsWhereAModeIsUnreliable(@TempDir Path folder) throws IOException {
    StabilityAnalysis analysis = analysis(Schemes.rslbmC(), 0.503);
    analysis.spectrum(5, 1, 0).writeCsv(folder.resolve("line.csv"));
    analysis.viscosityMap(Branch.SHEAR, 5).writeCsv(folder.resolve("map.csv"));
    assertThat(Files.readAllLines(folder.resolve("line.csv")))
        .hasSize(6)
        .first()
        .asString()
        .startsWith("k,shear_omega_re,shear_omega_im,shear_score,");
    assertThat(Files.readAllLines(folder.resolve("map.csv"))).hasSize(26).contains("0,0,");
    assertThat(analysis.mode(Branch.ACOUSTIC_PLUS, Math.PI, 0).isReliable()).isFalse();
  }

  @Test
  void bgkIsRefusedWithTheReason() {
    assertThatThrownBy(() -> analysis(Schemes.bgk(), 0.6))
        .hasMessageContaining("holds populations");
  }
}
