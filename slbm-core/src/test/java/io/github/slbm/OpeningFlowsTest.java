package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Openings at a slant, with the other features. */
class OpeningFlowsTest {
  private static final Field HEAT = Field.transported("heat");
  private static final double ANGLE = 0.4;
  private static final double LENGTH = 36;
  private static final double HALF = 5;
  private static final double RATE = 0.2;

  private static final Shape WALL = placed(Shapes.rectangle(0, -HALF, LENGTH, HALF)).complement();
  private static final Opening IN = end(0, -1);
  private static final Opening OUT = end(LENGTH, 1);

  @TempDir Path folder;

  private static Shape placed(Shape shape) {
    return shape.rotated(ANGLE).translated(3.2, 6.1);
  }

  /** It is wider than the channel. */
  private static Opening end(double x, int way) {
    return Shapes.opening(new double[] {x, 0}, new double[] {way, 0}, HALF + 2)
        .rotated(ANGLE)
        .translated(3.2, 6.1);
  }

  private static SimulationBuilder channel(BoundaryTreatment in, BoundaryTreatment out) {
    return Simulation.on(Lattice.D2Q9, 41, 28)
        .threads(1)
        .viscosity(0.08)
        .body(WALL)
        .body(IN, in)
        .body(OUT, out);
  }

  private static SimulationBuilder heated() {
    return channel(
            Openings.developedFlow(t -> RATE * Math.min(1, t / 50)),
            Openings.pressureByFlow((t, flow) -> 3 + 0.5 * flow + flow * Math.abs(flow)))
        .scalar(HEAT, 0.03)
        .initial(HEAT, (x, y, z) -> 300)
        .exchange(HEAT, IN, Exchange.value(300))
        .exchange(HEAT, WALL, Exchange.flux(0.01));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChannelHasPoiseuillesDrop(boolean byPressure) {
    double drop = 1.5 * 0.08 * RATE * LENGTH / Math.pow(HALF, 3);
    try (Simulation flow =
        channel(
                byPressure ? Openings.pressure(7 + drop) : Openings.developedFlow(RATE),
                Openings.pressure(7))
            .build()) {
      assertThat(flow.runUntil(Stop.steady(1e-8)).isSteady()).isTrue();
      double out = Diagnostics.flowRate(flow.fields(), OUT);
      assertThat(out)
          .isCloseTo(RATE, withinPercentage(byPressure ? 2 : 1e-3))
          .isCloseTo(-Diagnostics.flowRate(flow.fields(), IN), withinPercentage(1e-3));
      assertThat(Diagnostics.meanPressure(flow.fields(), IN) - 7)
          .isCloseTo(drop, withinPercentage(2));
      assertThat(flow.warnings()).isEmpty();
    }
  }

  @Tag("published")
  @Test
  void theHeatOfTheWallLeavesWithTheFlow() {
    try (Simulation flow = heated().build()) {
      flow.step(9000);
      Fields fields = flow.fields();
      double carried =
          RATE
              * (Diagnostics.bulkValue(fields, HEAT, OUT)
                  - Diagnostics.bulkValue(fields, HEAT, IN));
      double given = Diagnostics.transferRate(fields, HEAT, WALL);
      assertThat(given).isCloseTo(0.01 * 2 * LENGTH, withinPercentage(2));
      assertThat(
              given
                  + Diagnostics.transferRate(fields, HEAT, IN)
                  + Diagnostics.transferRate(fields, HEAT, OUT))
          .isCloseTo(0, within(1e-3 * given));
      // A little is conducted back out of the inlet.
      assertThat(carried).isBetween(0.9 * given, given);
      assertThat(Diagnostics.meanPressure(fields, OUT))
          .isCloseTo(3 + 0.5 * RATE + RATE * RATE, within(1e-6));
    }
  }

  /** They are a thousand times the channel's own. */
  @Test
  void stiffResistancesShareTheFlow() {
    Opening top = Shapes.opening(new double[] {15, 20}, new double[] {0, 1}, 4);
    Opening left = Shapes.opening(new double[] {0.5, 4.5}, new double[] {-1, 0}, 4);
    Opening right = Shapes.opening(new double[] {30, 4.5}, new double[] {1, 0}, 4);
    try (Simulation tee =
        Simulation.on(Lattice.D2Q9, 32, 22)
            .threads(1)
            .viscosity(0.05)
            .boundaries(Fixtures.MIDWAY)
            .body(
                Shapes.rectangle(-5, 0.5, 30, 8.5)
                    .union(Shapes.rectangle(11, 4, 19, 20))
                    .complement())
            .body(top, Openings.plugFlow(t -> 0.15 * Math.min(1, t / 400)))
            .body(left, Openings.pressureByFlow((t, flow) -> 20 * flow))
            .body(right, Openings.pressureByFlow((t, flow) -> 40 * flow))
            .build()) {
      tee.step(1500);
      assertThat(
              new double[] {
                Diagnostics.flowRate(tee.fields(), left), Diagnostics.flowRate(tee.fields(), right)
              })
          .containsExactly(new double[] {0.1, 0.05}, within(2e-4));
      assertThat(tee.fields().mean(Field.PRESSURE)[0]).isCloseTo(2, withinPercentage(1));
      assertThat(tee.fields().mean(Field.DENSITY)[0]).isCloseTo(1, within(0.01));
    }
  }

  /** A power-law fluid has Q = 2n/(2n + 1) (G/K)^(1/n) h^(2 + 1/n). */
  @Test
  void aPowerLawFluidFlowsAsItShould() {
    double gradient = 1e-4;
    double consistency = 0.018;
    try (Simulation flow =
        channel(Openings.pressure(gradient * LENGTH), Openings.pressure(0))
            .viscosity(0.04)
            .viscosityModel(Viscosities.powerLaw(consistency, 0.8))
            .build()) {
      flow.step(2000);
      assertThat(Diagnostics.flowRate(flow.fields(), OUT))
          .isCloseTo(
              1.6 / 2.6 * Math.pow(gradient / consistency, 1.25) * Math.pow(HALF, 3.25),
              withinPercentage(3));
    }
  }

  @Test
  void aBodyMayDriftThroughBothOpenings() {
    Shape grain = Shapes.circle(0, 0, 2);
    try (Simulation flow =
        channel(Openings.developedFlow(RATE), Openings.pressure(0))
            .movingBody(
                grain,
                t ->
                    Pose.at(
                        3.2 + (0.06 * t - 3) * Math.cos(ANGLE),
                        6.1 + (0.06 * t - 3) * Math.sin(ANGLE)))
            .build()) {
      for (int part = 0; part < 70; part++) {
        flow.step(10);
        assertThat(Diagnostics.flowRate(flow.fields(), IN)).isCloseTo(-RATE, within(1e-12));
        assertThat(flow.fields().max(Field.SPEED)[0]).isLessThan(0.12);
      }
    }
  }

  @Test
  void aHalfModelHasHalfTheFlow() {
    Opening in = Shapes.opening(new double[] {0.5, 0}, new double[] {-1, 0}, 5.5);
    Opening out = Shapes.opening(new double[] {20.5, 0}, new double[] {1, 0}, 5.5);
    try (Simulation half =
        Simulation.on(Lattice.D2Q9, 22, 7)
            .threads(1)
            .viscosity(0.08)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .body(in, Openings.developedFlow(0.1))
            .body(out, Openings.outflow())
            .build()) {
      half.step(1000);
      assertThat(Diagnostics.flowRate(half.fields(), out)).isCloseTo(0.1, withinPercentage(0.01));
      assertThat(Diagnostics.meanPressure(half.fields(), in))
          .isCloseTo(3 * 0.08 * 0.1 * 20 / Math.pow(5.5, 3), withinPercentage(2));
    }
  }

  private static double[] readings(Simulation flow, int lastStep) {
    BodySurface wall = flow.fields().surfaceOf(WALL);
    flow.observe(Schedule.every(7), wall);
    flow.runUntil(Stop.atStep(lastStep));
    Fields fields = flow.fields();
    return Stream.of(
            Fixtures.state(fields),
            fields.toArray(HEAT),
            wall.vertices(),
            wall.means(Field.WALL_SHEAR_STRESS),
            wall.means(Field.PRESSURE),
            wall.meanFlux(HEAT),
            new double[] {
              Diagnostics.meanPressure(fields, IN),
              Diagnostics.flowRate(fields, OUT),
              Diagnostics.bulkValue(fields, HEAT, OUT)
            })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] readings(SimulationBuilder builder) {
    try (Simulation flow = builder.build()) {
      return readings(flow, 120);
    }
  }

  @Test
  void threadsRanksAndARestartChangeNoBit() {
    double[] plain = readings(heated());
    assertThat(readings(heated().grain(Fixtures.FINE).threads(7))).isEqualTo(plain);
    MemoryTransport.run(3, transport -> readings(heated().transport(transport)))
        .forEach(rank -> assertThat(rank.join()).isEqualTo(plain));
    Path file = folder.resolve("half.ckpt");
    try (Simulation first = heated().build()) {
      readings(first, 63);
      Checkpoints.write(first.fields(), file);
    }
    assertThat(readings(heated().restartFrom(file))).isEqualTo(plain);
  }

  @Test
  void aCheckpointOfFormat4GoesOn() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("format-4.ckpt").toURI());
    try (Simulation flow = heated().restartFrom(file).build()) {
      BodySurface wall = flow.fields().surfaceOf(WALL);
      assertThat(wall.samples()).isEqualTo(10);
      assertThat(Arrays.stream(wall.meanFlux(HEAT)).boxed())
          .allSatisfy(flux -> assertThat(flux).isCloseTo(0.01, within(1e-12)));
      flow.runUntil(Stop.atStep(120));
      assertThat(Fixtures.state(flow.fields()))
          .containsExactly(Fixtures.stateAfter(120, heated()), within(1e-6));
    }
  }

  @Test
  void whatNoFluidTouchesIsWarnedOf() {
    Opening astray =
        Shapes.opening(new double[] {35, 3}, new double[] {0, 1}, 2).named("the drain");
    try (Simulation flow =
        channel(Openings.pressure(0), Openings.pressure(0))
            .body(astray, Openings.plugFlow(0.1))
            .boundaries(Openings.pressure(0))
            .build()) {
      assertThat(flow.warnings())
          .anyMatch(text -> text.startsWith("no fluid touches the drain"))
          .anyMatch(text -> text.startsWith("no fluid touches the pressure 0.0 on X_MAX"));
    }
  }

  @Tag("published")
  @Test
  void aFastStreamThatAPressureDrawsInIsWarnedOf() {
    try (Simulation flow =
        channel(Openings.pressure(1e-3), Openings.pressure(0)).viscosity(0.005).build()) {
      flow.step(9000);
      assertThat(flow.warnings()).anyMatch(text -> text.contains("give it Openings.developedFlow"));
    }
  }

  /** The stream has the cell Reynolds number 3.7, and half of that on the finer level. */
  @Tag("published")
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void refiningThatOpeningEndsTheWarning(int levels) {
    try (Simulation flow =
        channel(Openings.pressure(4e-4), Openings.pressure(0))
            .viscosity(0.005)
            .refine(placed(Shapes.circle(0, 0, 8)), levels)
            .build()) {
      flow.step(12_000);
      assertThat(flow.warnings()).hasSize(1 - levels);
    }
  }

  @Test
  void aFastPulseGetsAShorterTimeStepOrAWarning() {
    Opening in = Shapes.opening(new double[] {0, 0.003}, new double[] {-1, 0}, 0.003);
    Opening out = Shapes.opening(new double[] {0.03, 0.003}, new double[] {1, 0}, 0.003);
    Units units = Units.of(0.006, 0.005, 3.5e-6, 1060, 6);
    Function<Units, Simulation> artery =
        chosen ->
            Simulation.inSi(Lattice.D2Q9, chosen, 0.03, 0.006)
                .threads(1)
                .boundaries(Walls.noSlip())
                .body(in, Openings.developedFlow(t -> 3e-5 * Math.sin(2 * Math.PI * t)))
                .body(out, Openings.pressure(0))
                .build();
    try (Simulation elastic = artery.apply(units);
        Simulation stiff = artery.apply(units.withSuitableTimeStep())) {
      assertThat(elastic.warnings()).singleElement().asString().contains("elastic");
      stiff.runUntil(Stop.atTime(0.25));
      assertThat(Diagnostics.flowRate(stiff.fields(), out)).isCloseTo(3e-5, withinPercentage(2));
      assertThat(stiff.warnings()).isEmpty();
    }
  }

  @Test
  void misuseIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Fixtures.cavity(8, 8).boundary(Face.X_MIN, Openings.plugFlow(0.1)).build())
        .withMessageContainingAll("needs an Opening", "X_MIN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> channel(Openings.plugFlow(50), Openings.pressure(0)).build())
        .withMessageContaining("check its units");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                channel(Openings.plugFlow(0.1), Openings.pressureByFlow((t, flow) -> Double.NaN))
                    .build())
        .withMessageContaining("is NaN");
  }
}
