package io.github.slbm.examples.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Backend;
import io.github.slbm.Diagnostics;
import io.github.slbm.DivergenceException;
import io.github.slbm.Schedule;
import io.github.slbm.Schemes;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HostsTest {
  @Test
  void particlesShareTheirMomentumWithTheFluid() {
    double[] momentum = Particles.run(64, 0.05, 1500);
    assertThat(momentum[0] + momentum[1]).isCloseTo(2 * 64 * 0.05, within(1e-10));
    assertThat(momentum[0] / momentum[1]).isCloseTo(2 * 64 / 1024.0, withinPercentage(3));
  }

  @Test
  void theLiveViewPaintsOppositeVorticityAboveAndBelowTheCylinder() {
    LiveView view = new LiveView();
    try (Simulation wake = LiveView.wake()) {
      wake.observe(Schedule.every(200), view);
      wake.step(200);
    }
    BufferedImage screen = new BufferedImage(400, 120, BufferedImage.TYPE_INT_RGB);
    view.setSize(400, 120);
    view.paintComponent(screen.getGraphics());
    assertThat(new Color(screen.getRGB(80, 46)).getRed()).isLessThan(100);
    assertThat(new Color(screen.getRGB(80, 72)).getBlue()).isLessThan(100);
  }

  /** Ghia, Ghia and Shin (1982) give 0.7344 and 0.6055. */
  @Test
  @Tag("published")
  void theSweepFindsTheVortexSinkAsReynoldsRises() {
    assertThat(ParameterSweep.run(48, 100, 400))
        .containsExactly(new double[] {0.7344, 0.6055}, within(0.015));
  }

  @Test
  void theCustomSchemeRunsOnVectorsAsItsAnalysisForetells() {
    try (Simulation tuned =
            CustomScheme.noisyFlow(CustomScheme.firstStable(0.501, 0.1), 0.501, 0.1);
        Simulation untuned = CustomScheme.noisyFlow(CustomScheme.scheme(0), 0.501, 0.1)) {
      tuned.step(5000);
      assertThat(tuned.backend()).isEqualTo(Backend.VECTOR);
      assertThat(tuned.fields().max(Field.DENSITY)[0]).isLessThan(1.001);
      assertThatThrownBy(() -> untuned.step(5000)).isInstanceOf(DivergenceException.class);
    }
  }

  @Test
  void theCustomBoundaryGivesTheExactSlipFlow() {
    double[] exact =
        IntStream.rangeClosed(0, 10)
            .mapToDouble(y -> 1e-4 / 0.2 * (y * (10 - y) + 2 * 10))
            .toArray();
    assertThat(new NavierSlip(2).channelProfile()).containsExactly(exact, within(1e-9));
  }

  /** Between a spinning cylinder and a still one with slip, u = Ar + B/r and u = −λr·d(u/r)/dr. */
  @Test
  void theSameBoundaryIsAWallOnLinks() {
    BoundaryTreatment wall = Walls.onLinks(new NavierSlip(2));
    double spin = 1e-3;
    double b = spin / (1 / 64.0 - (1 - 4 / 16.0) / 256);
    DoubleBinaryOperator turning =
        (x, y) -> spin + b * (1 / (Math.pow(x - 18.3, 2) + Math.pow(y - 18.3, 2)) - 1 / 64.0);
    try (Simulation flat =
            Simulation.on(Lattice.D2Q9, 1, 12)
                .viscosity(0.1)
                .force(1e-4, 0)
                .boundary(Face.Y_MIN, wall)
                .boundary(Face.Y_MAX, wall)
                .build();
        Simulation curved =
            Simulation.on(Lattice.D2Q9, 38, 38)
                .tau(0.9)
                .body(
                    Shapes.circle(18.3, 18.3, 8),
                    Walls.moving(
                        (x, y, z, t) -> -spin * (y - 18.3), (x, y, z, t) -> spin * (x - 18.3)))
                .body(Shapes.circle(18.3, 18.3, 16).complement(), wall)
                .build()) {
      flat.step(4000);
      curved.step(2000);
      assertThat(
              Diagnostics.relativeError(
                  flat.fields(),
                  Field.VELOCITY.component(0),
                  (x, y, z) -> 5e-4 * ((y - 0.5) * (10.5 - y) + 20)))
          .isLessThan(0.01);
      assertThat(
              Diagnostics.relativeError(
                  curved.fields(),
                  Field.VELOCITY,
                  (x, y, z) -> -turning.applyAsDouble(x, y) * (y - 18.3),
                  (x, y, z) -> turning.applyAsDouble(x, y) * (x - 18.3)))
          .isLessThan(0.01);
    }
  }

  /** SLBM adds (6ν − 1)²k²/72 to the viscosity of a shear wave. */
  @Test
  void theCustomObserverSeesSlbmsExtraDissipation() {
    double extra = Math.pow(0.994 * 2 * Math.PI / 48, 2) / 72;
    assertThat(EnergyBudget.physicalShare(Schemes.rslbmE())).isCloseTo(1, within(0.01));
    assertThat(EnergyBudget.physicalShare(Schemes.slbm()))
        .isCloseTo(0.001 / (0.001 + extra), within(0.01));
  }

  /**
   * For Q = 1 + sin ωt, in units of its mean, p_c − R₂ is R₂(sin ωt − ωτ cos ωt)/(1 + ω²τ²), and
   * its start fades with τ = R₂C.
   */
  @Tag("published")
  @Test
  void theWindkesselFollowsItsEquation() {
    double[] pressures = Windkessel.pressures(1);
    double swing = 11_700 / (1 + Math.PI * Math.PI);
    for (int n = 0; n < pressures.length; n++) {
      double phase = Math.PI * (n + 1) / 10;
      double stored =
          11_700
              + swing * (Math.sin(phase) - Math.PI * Math.cos(phase))
              + (8300 - 11_700 + Math.PI * swing) * Math.exp(-phase / Math.PI);
      assertThat(pressures[n])
          .isCloseTo(stored + 1300 * (1 + Math.sin(phase)), withinPercentage(1));
    }
  }
}
