package io.github.slbm.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Cavity;
import io.github.slbm.examples.flows.Cylinder;
import io.github.slbm.examples.flows.Flow;
import io.github.slbm.examples.flows.HeatedCavity;
import io.github.slbm.examples.flows.ShearLayer;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.examples.flows.TaylorGreen;
import io.github.slbm.examples.flows.TaylorGreen3d;
import io.github.slbm.examples.hosts.FallingSphere;
import io.github.slbm.examples.paper.Part;
import io.github.slbm.examples.paper.Study;
import io.github.slbm.examples.validation.Convection;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures from the paper, from benchmarks, and from a separate literal implementation. */
@Tag("published")
class PublishedNumbersTest {
  private static Scheme scheme(String name) {
    return SchemeNames.preset(name).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "bgk,3.166947e-03,4.459322e-03", "slbm,1.023223e-02,2.046118e-02",
        "mame2,1.535860e-02,3.058398e-02",
    "mame4,5.131301e-03,1.033872e-02", "rslbm-c,5.076919e-03,1.023046e-02",
        "rslbm-e,1.053318e-04,1.071817e-04"
  })
  void taylorGreenErrors(String name, BigDecimal halfWay, BigDecimal atTheEnd) {
    TaylorGreen flow = TaylorGreen.ofPaper(50);
    try (Simulation simulation = flow.setUp().scheme(scheme(name)).build()) {
      simulation.step(flow.size().steps(0.5));
      assertPrintsAs(flow.error(simulation.fields()), halfWay);
      simulation.runUntil(flow.stop());
      assertPrintsAs(flow.error(simulation.fields()), atTheEnd);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rslbm-a,0.459857,0.451827",
    "rslbm-c,0.459817,0.451743",
    "rslbm-d,0.455217,0.446943",
    "rslbm-e,0.459846,0.451773",
    "slbm,0.456725,0.448401",
    "mame4,0.459836,0.451753",
    "bgk,0.459634,0.451575"
  })
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  void shearLayerEnergies(String name, String halfWay, String atTheEnd) {
    ShearLayer flow = ShearLayer.ofPaper(256);
    try (Simulation simulation = flow.setUp().scheme(scheme(name)).build()) {
      simulation.step(flow.size().steps(1));
      assertThat(Table.format("%.6f", flow.energy(simulation.fields()))).isEqualTo(halfWay);
      simulation.runUntil(flow.stop());
      assertThat(Table.format("%.6f", flow.energy(simulation.fields()))).isEqualTo(atTheEnd);
    }
  }

  @Test
  void scalarsDisperseAndConvectAsTheoryHasIt() {
    assertThat(Convection.dispersion(16)).isCloseTo(1, withinPercentage(2));
    assertThat(Convection.onset(20)).isCloseTo(1707.76, withinPercentage(1));
  }

  @Test
  void theHeatedCavity() {
    HeatedCavity flow = new HeatedCavity(Lattice.D2Q9, 48, 1e4);
    try (Simulation simulation = flow.setUp().build()) {
      simulation.runUntil(flow.stop());
      Map<String, Double> nusselt = flow.results(simulation.fields()).numbers();
      assertThat(nusselt.get("nusselt_hot"))
          .isCloseTo(2.243, withinPercentage(1))
          .isCloseTo(nusselt.get("nusselt_cold"), within(1e-4));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  void theFallingSphere() {
    FallingSphere.Oil oil = FallingSphere.OILS.get(3);
    assertThat(FallingSphere.peakSpeed(oil, 7.5))
        .isCloseTo(oil.measuredSpeed(), withinPercentage(6));
  }

  @Test
  void theTwelveSlopesOfThePaper(@TempDir Path folder) {
    assertThat(Part.TAYLOR_GREEN.run(new Study(folder, 2, false, OptionalInt.empty())).rows())
        .hasSize(12)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.difference()))
                    .as(row.name())
                    .isCloseTo(0, within(2e-4)));
  }

  @Test
  void theStabilityTableOfThePaper(@TempDir Path folder) {
    assertThat(Part.STABILITY.run(new Study(folder, 2, false, OptionalInt.empty())).rows())
        .hasSize(20)
        .allSatisfy(row -> assertThat(row.ours()).as(row.name()).startsWith(row.published()));
  }

  /** Allows a tenth of the last digit beyond rounding: case C ends on 1.02304547e-2. */
  private static void assertPrintsAs(double ours, BigDecimal printed) {
    assertThat(ours).isCloseTo(printed.doubleValue(), within(0.6 * printed.ulp().doubleValue()));
  }

  private static Table results(Flow flow, Stop stop) {
    try (Simulation simulation = flow.setUp().build()) {
      simulation.runUntil(stop);
      return flow.results(simulation.fields());
    }
  }

  @Test
  void theCavityAtReynolds1000() {
    Cavity flow = new Cavity(new Case(Lattice.D2Q9, 128, 1000, 0.1), false);
    assertThat(results(flow, flow.stop()).rows())
        .extracting(Table.Row::ours)
        .containsExactly("-0.3795", "-0.5150", "0.3676", "1.000000");
  }

  @Test
  void theMidwayWallIsWithinAboutTwoPercentOnHalfTheMesh() {
    Cavity flow = new Cavity(new Case(Lattice.D2Q9, 64, 1000, 0.1), true);
    assertThat(results(flow, flow.stop()).worstRelativeDifference()).isLessThan(0.022);
  }

  @ParameterizedTest
  @CsvSource({"20,0.5,,", "100,2,2,2"})
  void theCylinderInAChannelAtTwentyNodes(
      double reynolds, double drag, Double lift, Double strouhal) {
    Cylinder flow = new Cylinder(new Case(Lattice.D2Q9, 20, reynolds, 0.04));
    Map<String, Double> ours = results(flow, flow.stop()).numbers();
    assertThat(ours.get("drag"))
        .isCloseTo(lift == null ? 5.579535 : 3.227393, withinPercentage(drag));
    if (lift == null) {
      assertThat(ours.get("outflow_over_inflow")).isCloseTo(1, within(1e-4));
    } else {
      assertThat(ours.get("lift")).isCloseTo(0.986571, withinPercentage(lift));
      assertThat(ours.get("strouhal")).isCloseTo(0.30184, withinPercentage(strouhal));
    }
  }

  /** The full mesh takes minutes; this coarse one can only come near. */
  @Test
  void aCoarseTaylorGreenVortexIn3d() {
    assertThat(
            results(new TaylorGreen3d(new Case(Lattice.D3Q19, 40, 1600, 0.05)), Stop.atStep(260))
                .worstRelativeDifference())
        .isBetween(1e-6, 0.01);
  }
}
