package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input, divergence, and runs that never settle. */
class FailureTest {
  private static SimulationBuilder box() {
    return Simulation.on(Lattice.D2Q9, 8, 6).tau(0.6);
  }

  private static Arguments refusal(String message, ThrowingCallable call) {
    return Arguments.of(message, call);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refusal("tau is 0.5", () -> box().tau(0.5)),
        refusal("tau is NaN", () -> box().tau(Double.NaN)),
        refusal("viscosity is not set", () -> Simulation.on(Lattice.D2Q9, 8, 8).build()),
        refusal("Reynolds number is -1", () -> box().reynolds(-1, 0.1, 8)),
        refusal("has 3 entries; give 2", () -> Simulation.on(Lattice.D2Q9, 8, 8, 8)),
        refusal("is 0; give 1", () -> Simulation.on(Lattice.D2Q9, 8, 0)),
        refusal("is 3; give 4", () -> Fixtures.cavity(3, 9).build()),
        refusal(
            "needs 240000000000 bytes",
            () -> Simulation.on(Lattice.D2Q9, 100_000, 100_000).tau(0.6).threads(1).build()),
        refusal(
            "bytes",
            () ->
                Simulation.on(
                        Lattice.D3Q19, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE)
                    .tau(0.6)
                    .build()),
        refusal("raise -Xmx", () -> Simulation.on(Lattice.D2Q9, 20_000, 20_000).tau(0.6).build()),
        refusal(
            "density is 0.0 at node (3, 0)",
            () -> box().initial(Field.DENSITY, (x, y, z) -> 3 - x).build()),
        refusal(
            "velocity is Infinity",
            () -> box().initial(Field.VELOCITY, (x, y, z) -> 1 / x, (x, y, z) -> 0).build()),
        refusal(
            "has 48 entries; give 96", () -> box().initial(Field.VELOCITY, new double[48]).build()),
        refusal(
            "vorticity is derived", () -> box().initial(Field.VORTICITY, new double[48]).build()),
        refusal("forceField()", () -> box().build().set(Field.FORCE_DENSITY, new double[96])),
        refusal("force is NaN", () -> box().force(Double.NaN, 0)),
        refusal(
            "X_MAX is periodic but X_MIN is not",
            () -> box().boundary(Face.X_MIN, Walls.noSlip()).build()),
        refusal("no face Z_MIN", () -> box().boundary(Face.Z_MIN, Walls.noSlip())),
        refusal("along its normal", () -> box().boundaries(Walls.moving(0.1, 0)).build()),
        refusal("has 3 entries; give 2", () -> box().boundaries(Walls.moving(0, 0, 0)).build()),
        refusal(
            "lattice units",
            () -> Fixtures.cavity(8, 8).boundary(Face.Y_MAX, Walls.moving(2, 0)).build()),
        refusal(
            "every velocity component", () -> box().boundaries(node -> node.setDensity(1)).build()),
        refusal("fill the whole grid", () -> box().body((x, y, z) -> -1).build()),
        refusal("reaches 2", () -> box().nearWallScheme(Schemes.rslbmE()).build()),
        refusal("threads is 0", () -> box().threads(0)),
        refusal("along y is 6; give 0 to 5", () -> box().build().fields().densityAt(0, 6)),
        refusal("x is 9.0", () -> box().build().fields().sample(Field.SPEED, 9, 0)),
        refusal(
            "the field ratio is NaN",
            () ->
                box()
                    .build()
                    .fields()
                    .mean(
                        Field.scalar(
                            "ratio", Quantity.NUMBER, n -> n.velocity(0) / n.velocity(1)))),
        refusal("X_MIN has no boundary", () -> box().build().fields().loadOn(Face.X_MIN)));
  }

  static Stream<Arguments> refusalsOfLinksAndPatches() {
    return Stream.of(
        refusal(
            "has the patch circle",
            () -> box().boundary(Face.X_MIN, Shapes.circle(0, 3, 2), Openings.outflow()).build()),
        refusal(
            "lies in the patch circle",
            () ->
                Fixtures.cavity(8, 8)
                    .boundary(Face.X_MIN, Shapes.circle(5, 3, 2), Openings.outflow())
                    .build()),
        refusal("give a wall", () -> Walls.onLinks(Openings.outflow())),
        refusal(
            "every velocity component",
            () -> box().boundaries(Walls.onLinks(node -> node.setVelocity(0, 0))).build()),
        refusal(
            "along its normal",
            () -> box().body(Shapes.circle(4, 3, 2), Walls.moving(0.1, 0)).build()),
        refusal(
            "lattice units",
            () ->
                Fixtures.cavity(8, 8)
                    .boundary(Face.Y_MAX, Walls.midway(Walls.moving(2, 0)))
                    .build()),
        refusal(
            "pressure is NaN",
            () -> box().boundaries(Openings.pressure((x, y, z, t) -> Double.NaN)).build()),
        refusal(
            "axis of Z_MIN is 2", () -> Diagnostics.flowRate(box().build().fields(), Face.Z_MIN)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"refusals", "refusalsOfLinksAndPatches"})
  void badInputIsRefusedByName(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  private static List<String> warnings(SimulationBuilder builder) {
    try (Simulation simulation = builder.build()) {
      return simulation.warnings();
    }
  }

  @Test
  void doubtfulSetUpsAreWarnedOf() {
    assertThat(warnings(Fixtures.cavity(8, 8))).isEmpty();
    assertThat(warnings(Fixtures.cavity(8, 8).tau(0.95))).isEmpty();
    assertThat(warnings(box().tau(0.501))).isEmpty();
    assertThat(
            warnings(
                Simulation.on(Lattice.D3Q19, 4, 4, 4).tau(0.51).boundaries(Openings.outflow())))
        .singleElement()
        .asString()
        .contains("two outlets meet", "sponge");
    Scheme mine = tau -> Schemes.rslbmE().update(tau);
    assertThat(warnings(box().scheme(mine).tau(0.99))).isEmpty();
    assertThat(warnings(box().scheme(mine).tau(0.503).topSpeed(0.05))).isEmpty();
    for (double tau : new double[] {1.02, 30}) {
      assertThat(warnings(box().scheme(mine).tau(tau)))
          .singleElement()
          .asString()
          .contains("custom is unstable");
    }
    assertThat(
            warnings(
                box()
                    .tau(0.501)
                    .scheme(Schemes.rslbmE())
                    .initial(Field.VELOCITY, (x, y, z) -> 0.05, (x, y, z) -> 0)))
        .singleElement()
        .asString()
        .contains("0.5025", "default scheme");
    assertThat(warnings(box().body(Shapes.mask(Fixtures.randomMask(1, 0.3, 8, 6), 8, 6))))
        .singleElement()
        .asString()
        .contains("too narrow");
    assertThat(warnings(Fixtures.cavity(8, 8).tau(0.95).nearWallScheme(Schemes.nearWallMame())))
        .singleElement()
        .asString()
        .contains("nearWallCaseA");
    assertThat(warnings(box().scheme(Schemes.rslbmC()).tau(0.9)))
        .singleElement()
        .asString()
        .contains("0.9", "0.875");
    assertThat(warnings(box().initial(Field.VELOCITY, (x, y, z) -> 0.2, (x, y, z) -> 0)))
        .singleElement()
        .asString()
        .contains("Mach number is 0.35");
    assertThat(warnings(Fixtures.cavity(8, 8).boundary(Face.X_MIN, Openings.inlet(0.01, 0))))
        .singleElement()
        .asString()
        .contains("no outlet");
  }

  @Test
  void divergenceNamesTheStepTheNodeAndTheRemedyAndSparesTheCheckpoint(@TempDir Path folder) {
    Path file = folder.resolve("state.ckpt");
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 40, 40)
            .tau(1.2)
            .scheme(Schemes.rslbmC())
            .initial(Field.VELOCITY, (x, y, z) -> x == 30 && y == 10 ? 1e-9 : 0, (x, y, z) -> 0);
    try (Simulation watched = builder.build()) {
      DivergenceException failure =
          catchThrowableOfType(DivergenceException.class, () -> watched.step(1000));
      assertThat(failure.step()).isLessThan(100);
      assertThat(failure.mach()).isGreaterThan(1);
      assertThat(Math.hypot(failure.node()[0] - 30, failure.node()[1] - 10)).isLessThan(12);
      assertThat(failure).hasMessageContainingAll("step " + failure.step(), "Mach number", "0.875");
      assertThatThrownBy(watched::step).isInstanceOf(DivergenceException.class);
    }
    try (Simulation saved = builder.observe(Schedule.every(1), Checkpoints.latest(file)).build()) {
      DivergenceException failure =
          catchThrowableOfType(DivergenceException.class, () -> saved.step(1000));
      assertThatThrownBy(() -> Checkpoints.write(saved.fields(), file))
          .isInstanceOf(DivergenceException.class);
      assertThat(builder.restartFrom(file).build().fields().step()).isEqualTo(failure.step() - 1);
    }
  }

  static Stream<Arguments> causes() {
    SpaceFunction noise = (x, y, z) -> 1e-6 * Math.sin(x * x + 7 * y * y);
    return Stream.of(
        Arguments.of("refining the grid raises it", Fixtures.cavity(12, 12).tau(1.2)),
        Arguments.of(
            "wall on nodes", Fixtures.cavity(12, 12).tau(1).nearWallScheme(Schemes.nearWallMame())),
        Arguments.of("refine the grid, use Walls.midway", Fixtures.cavity(32, 32).tau(0.5005)),
        Arguments.of(
            "had reached Mach", box().force(1e-4, 0).initial(Field.VELOCITY, noise, noise)),
        Arguments.of(
            "StabilityAnalysis",
            box().scheme(Schemes.rslbm(0, 0.05)).initial(Field.VELOCITY, noise, noise)),
        Arguments.of(
            "has no outlet",
            Fixtures.cavity(8, 8)
                .boundaries(Fixtures.MIDWAY)
                .boundary(Face.X_MIN, Openings.inlet(-0.01, 0))));
  }

  @Tag("published")
  @ParameterizedTest(name = "{0}")
  @MethodSource("causes")
  void theAdviceOnADivergenceFitsItsCause(String advice, SimulationBuilder builder) {
    try (Simulation simulation = builder.build()) {
      assertThatThrownBy(() -> simulation.step(20_000))
          .isInstanceOf(DivergenceException.class)
          .hasMessageContaining(advice);
    }
  }

  @Test
  void aTreatmentThatThrowsOnAHelperThreadReachesTheCallerAndEndsTheSimulation() {
    BoundaryTreatment faulty =
        Walls.moving((x, y, z, t) -> 0.01 * (1 / (3 - (int) t)), (x, y, z, t) -> 0);
    try (Simulation simulation =
        Fixtures.cavity(9, 9).threads(3).boundary(Face.Y_MAX, faulty).build()) {
      assertThatThrownBy(() -> simulation.step(5)).isInstanceOf(ArithmeticException.class);
      assertThatThrownBy(simulation::step)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("middle of a step");
    }
  }

  @Test
  void theResidualIsThePapersCriterion() {
    for (SimulationBuilder builder : List.of(Fixtures.cavity(21, 13), Fixtures.busyChannel(21))) {
      try (Simulation simulation = builder.build()) {
        simulation.step(99);
        double[] before = simulation.fields().toArray(Field.VELOCITY);
        Outcome outcome = simulation.runUntil(Stop.steady(1e-12).or(Stop.atStep(100)));
        double[] after = simulation.fields().toArray(Field.VELOCITY);
        double change =
            IntStream.range(0, after.length)
                .mapToDouble(n -> Math.pow(after[n] - before[n], 2))
                .sum();
        assertThat(outcome.residual().orElseThrow())
            .isCloseTo(
                Math.sqrt(change / Arrays.stream(after).map(u -> u * u).sum()),
                withinPercentage(1e-8));
      }
    }
  }

  @Test
  void restIsNotSteadyAndTheRunEndsAndSaysSo() {
    try (Simulation rest = box().build()) {
      Outcome outcome = rest.runUntil(Stop.steady(1e-6));
      assertThat(outcome.isSteady()).isFalse();
      assertThat(rest.warnings()).singleElement().asString().contains("not steady at step 10000");
    }
  }

  @Test
  void aSlowRampIsNotSteadyUntilItHasEnded() {
    BoundaryTreatment lid =
        Walls.moving((x, y, z, t) -> 0.1 * Math.min(1, t / 6000), (x, y, z, t) -> 0);
    try (Simulation ramp = Fixtures.cavity(9, 9).boundary(Face.Y_MAX, lid).build()) {
      Outcome outcome = ramp.runUntil(Stop.steady(1e-3));
      assertThat(outcome.isSteady()).isTrue();
      assertThat(outcome.step()).isGreaterThan(6000);
    }
  }

  @Test
  void aConditionStopsAtTheFirstStepThatMeetsIt() {
    try (Simulation falling = box().force(0, 1e-3).build()) {
      assertThat(falling.runUntil(Stop.when(fields -> fields.velocityAt(0, 0)[1] > 0.0125)).step())
          .isEqualTo(13);
    }
  }

  @Test
  void aDivergenceAtAnOutletAdvisesASponge() {
    for (int place : new int[] {38, 20}) {
      try (Simulation burst =
          Simulation.on(Lattice.D2Q9, 40, 8)
              .tau(0.501)
              .scheme(Schemes.rslbmE())
              .boundary(Face.X_MIN, Walls.midway(Walls.noSlip()))
              .boundary(Face.X_MAX, Openings.outflow())
              .initial(Field.VELOCITY, (x, y, z) -> 0, (x, y, z) -> x == place && y < 4 ? 0.95 : 0)
              .build()) {
        assertThatThrownBy(() -> burst.step(200))
            .isInstanceOf(DivergenceException.class)
            .matches(error -> error.getMessage().contains("sponge") == (place == 38));
      }
    }
  }
}
