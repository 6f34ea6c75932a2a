package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Shape;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The answer does not depend on how a set-up is described. {@code -Dslbm.setUps=60} runs it long.
 */
class SameAnswerTest {
  private static final int STEPS = 110;

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("slbm.setUps", 2));
  }

  private static double[] run(MixedFlow flow, SimulationBuilder builder, int steps) {
    try (Simulation simulation = builder.build()) {
      simulation.step(steps - simulation.fields().step());
      return flow.answers(simulation.fields());
    }
  }

  private static double gap(double[] some, double[] others) {
    return IntStream.range(0, some.length)
        .mapToDouble(n -> Math.abs(some[n] - others[n]))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void nothingDependsOnTheDescription(long seed, @TempDir Path folder) {
    MixedFlow flow = new MixedFlow(seed, Viewpoint.PLAIN);
    Path file = folder.resolve("state.ckpt");
    double[] expected;
    try (Simulation simulation = flow.builder(1, false).build()) {
      simulation.step(47);
      Checkpoints.write(simulation.fields(), file);
      simulation.step(STEPS - 47);
      expected = flow.answers(simulation.fields());
    }
    SoftAssertions softly = new SoftAssertions();
    double pressure =
        flow.ends == MixedFlow.Ends.INLET_AND_OUTFLOW ? 0 : 25; // an outflow has the level 0
    // Where two faces meet, one image is taken of the other, so a swap of axes is not quite exact.
    for (Viewpoint view :
        List.of(
            new Viewpoint(false, -1, 0, 1, pressure, 300),
            new Viewpoint(false, -1, 0, 1e-3, 0, 0),
            new Viewpoint(false, (int) seed % 2, 0, 1, 0, 0),
            new Viewpoint(true, -1, flow.ends == MixedFlow.Ends.PERIODIC ? 4 : 0, 1, 0, 0))) {
      MixedFlow seen = new MixedFlow(seed, view);
      softly
          .assertThat(gap(run(seen, seen.builder(1, false), STEPS), expected))
          .as("%s %s", flow, view)
          .isLessThan(view.swapped() ? 1e-5 : 1e-6);
    }
    MixedFlow raised = new MixedFlow(seed, new Viewpoint(false, -1, 0, 1, pressure, 300));
    softly
        .assertThat(
            gap(run(raised, raised.builder(1, false).precision(Precision.SINGLE), STEPS), expected))
        .as("%s single", flow)
        .isLessThan(1e-4);
    softly
        .assertThat(
            gap(run(flow, flow.builder(1, false).threads(2).restartFrom(file), STEPS), expected))
        .as("%s restart", flow)
        .isLessThan(1e-12);
    // A flux is fitted to the true area of a whole body, so a union averages two errors of the
    // grid.
    softly
        .assertThat(gap(run(flow, flow.builder(1, true), STEPS), expected))
        .as("%s union", flow)
        .isLessThan(flow.hasFixedValue() ? 1e-6 : 5e-3);
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void norDoesItOnARefinedGrid(long seed, @TempDir Path folder) {
    MixedFlow flow = new MixedFlow(seed, Viewpoint.PLAIN);
    Path file = folder.resolve("state.ckpt");
    double[] expected;
    try (Simulation simulation = flow.refined().grain(Fixtures.FINE).build()) {
      simulation.step(47);
      Checkpoints.write(simulation.fields(), file);
      simulation.step(STEPS - 47);
      expected = flow.answers(simulation.fields());
    }
    assertThat(
            gap(
                run(flow, flow.refined().grain(Fixtures.FINE).threads(2).restartFrom(file), STEPS),
                expected))
        .as("%s restart", flow)
        .isZero();
    MixedFlow raised =
        new MixedFlow(
            seed,
            new Viewpoint(
                false, -1, 0, 1e-3, flow.ends == MixedFlow.Ends.INLET_AND_OUTFLOW ? 0 : 25, 300));
    for (Precision precision : Precision.values()) {
      assertThat(
              gap(
                  run(raised, raised.refined().grain(Fixtures.FINE).precision(precision), STEPS),
                  expected))
          .as("%s %s", flow, precision)
          .isLessThan(precision == Precision.SINGLE ? 1e-4 : 1e-6);
    }
  }

  /** The sound of the start depends on the time step, so that must have died down. */
  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void halfTheTimeStepChangesLittle(long seed) {
    MixedFlow flow = new MixedFlow(seed, Viewpoint.PLAIN, /* mayMove= */ false);
    assertThat(
            gap(run(flow, flow.builder(2, false), 4000), run(flow, flow.builder(1, false), 2000)))
        .as("%s", flow)
        .isLessThan(0.05);
  }

  /**
   * Fluid and bodies drift along at 0.04, which takes them 8 cells; a cell is a fifth of a radius.
   */
  @Tag("published")
  @ParameterizedTest
  @MethodSource("seeds")
  void aUniformVelocityChangesLittle(long seed) {
    double[] atRest = stirred(seed, 0);
    double[] drifting = stirred(seed, 0.04);
    assertThat(drifting[0]).isCloseTo(atRest[0], withinPercentage(3));
    assertThat(drifting[1]).isCloseTo(atRest[1], withinPercentage(3));
  }

  /**
   * Returns the impulse on a hot disc that is drawn through its fluid, and the heat that it gives.
   */
  private static double[] stirred(long seed, double drift) {
    SplittableRandom random = new SplittableRandom(seed);
    double angle = random.nextDouble(2 * Math.PI);
    double u = drift * Math.cos(angle);
    double v = drift * Math.sin(angle);
    double x = random.nextDouble(10, 20);
    Shape disc = Shapes.circle(0, 0, 5);
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 32, 32)
            .threads(1)
            .viscosity(random.nextDouble(0.03, 0.12))
            .initial(Field.VELOCITY, (a, b, c) -> u, (a, b, c) -> v)
            .movingBody(disc, t -> Pose.at(x + (0.03 + u) * t, 15.2 + v * t))
            .scalar(MixedFlow.HEAT, 0.05)
            .exchange(
                MixedFlow.HEAT,
                disc,
                seed % 2 == 0 ? Exchange.value(1) : Exchange.transfer(0.02, 1));
    try (Simulation simulation =
        (random.nextBoolean() ? builder : builder.viscosityModel(Viscosities.smagorinsky(0.2)))
            .build()) {
      double impulse = 0;
      for (int step = 0; step < 200; step++) {
        impulse += simulation.fields().loadOn(disc).force(0);
        simulation.step();
      }
      return new double[] {impulse, Diagnostics.amount(simulation.fields(), MixedFlow.HEAT)};
    }
  }
}
