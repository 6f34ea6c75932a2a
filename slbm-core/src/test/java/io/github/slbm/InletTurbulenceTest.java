package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Opening;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link Openings#turbulent} gives what it was asked for. */
class InletTurbulenceTest {
  private static final double SPEED = 0.08;

  private static SimulationBuilder stream(
      Lattice lattice, double intensity, double length, long seed, int... size) {
    double[] velocity = Arrays.copyOf(new double[] {SPEED}, size.length);
    return Simulation.on(lattice, size)
        .threads(1)
        .viscosity(1e-4)
        .initial(
            Field.VELOCITY,
            Arrays.stream(velocity)
                .<SpaceFunction>mapToObj(component -> (x, y, z) -> component)
                .toArray(SpaceFunction[]::new))
        .boundary(Face.X_MIN, Openings.turbulent(Openings.inlet(velocity), intensity, length, seed))
        .boundary(Face.X_MAX, Openings.outflow());
  }

  /**
   * By Taylor's hypothesis, the integral of the correlation over time is the length over the speed.
   */
  private static void check(Lattice lattice, int steps, double tolerance, int... size) {
    int lags = 20;
    int interval = 10;
    List<double[]> planes = new ArrayList<>();
    try (Simulation flow = stream(lattice, 0.05, 4, 7, size).build()) {
      flow.step(300);
      for (int step = 0; step < steps; step += interval) {
        flow.step(interval);
        double[] all = flow.fields().toArray(Field.VELOCITY);
        planes.add(
            IntStream.range(0, all.length)
                .filter(n -> n / size.length % size[0] == 4)
                .mapToDouble(n -> all[n] / SPEED - (n % size.length == 0 ? 1 : 0))
                .toArray());
        assertThat(Diagnostics.flowRate(flow.fields(), Face.X_MIN))
            .isCloseTo(-SPEED * Fixtures.nodes(size) / size[0], withinPercentage(0.01));
      }
    }
    for (int axis = 0; axis < size.length; axis++) {
      assertThat(Math.sqrt(correlation(planes, size.length, axis, 0)))
          .as("axis %s", axis)
          .isCloseTo(0.05, withinPercentage(tolerance));
    }
    double integral =
        IntStream.range(0, lags)
            .mapToDouble(lag -> (lag == 0 ? 0.5 : 1) * correlation(planes, size.length, 0, lag))
            .sum();
    assertThat(integral / correlation(planes, size.length, 0, 0) * interval * SPEED)
        .isCloseTo(4, withinPercentage(2 * tolerance));
  }

  private static double correlation(List<double[]> planes, int dimensions, int axis, int lag) {
    return IntStream.range(lag, planes.size())
        .boxed()
        .flatMapToDouble(
            time ->
                IntStream.range(0, planes.get(0).length / dimensions)
                    .mapToDouble(
                        node ->
                            planes.get(time)[dimensions * node + axis]
                                * planes.get(time - lag)[dimensions * node + axis]))
        .average()
        .orElseThrow();
  }

  @Test
  void theStreamHasTheIntensityAndTheLength() {
    check(Lattice.D2Q9, 6000, 8, 24, 96);
  }

  @Tag("published")
  @Test
  void andInThreeDimensions() {
    check(Lattice.D3Q27, 3000, 8, 16, 24, 24);
  }

  @Test
  void theSeedAloneDecidesAndARestartGoesOn(@TempDir Path folder) {
    double[] whole = Fixtures.stateAfter(40, stream(Lattice.D2Q9, 0.1, 3, 1, 12, 16));
    try (Simulation first = stream(Lattice.D2Q9, 0.1, 3, 1, 12, 16).build()) {
      first.step(15);
      Checkpoints.write(first.fields(), folder.resolve("half.ckpt"));
    }
    assertThat(
            Fixtures.stateAfter(
                25,
                stream(Lattice.D2Q9, 0.1, 3, 1, 12, 16).restartFrom(folder.resolve("half.ckpt"))))
        .isEqualTo(whole);
    assertThat(Fixtures.stateAfter(40, stream(Lattice.D2Q9, 0.1, 3, 2, 12, 16)))
        .isNotEqualTo(whole);
  }

  @Test
  void aFinerLevelGetsTheSameEddies() {
    Function<SimulationBuilder, double[]> across =
        builder -> {
          try (Simulation flow = builder.build()) {
            flow.step(150);
            return IntStream.range(0, 32)
                .mapToDouble(y -> flow.fields().sample(Field.VELOCITY, 4, y)[1])
                .toArray();
          }
        };
    double[] uniform = across.apply(stream(Lattice.D2Q9, 0.1, 6, 1, 24, 32));
    assertThat(Arrays.stream(uniform).max().orElseThrow()).isGreaterThan(0.05 * SPEED);
    assertThat(
            across.apply(
                stream(Lattice.D2Q9, 0.1, 6, 1, 24, 32).refine(Shapes.circle(0, 10, 7), 1)))
        .containsExactly(uniform, within(0.025 * SPEED));
  }

  @Test
  @Tag("published")
  void aSlantedDuctInSiKeepsItsFlowRate() {
    double[] along = {Math.cos(0.3), Math.sin(0.3)};
    Opening inlet =
        Shapes.opening(new double[] {0.1, 0.15}, new double[] {-along[0], -along[1]}, 0.11);
    Opening outlet =
        Shapes.opening(new double[] {0.1 + 0.4 * along[0], 0.15 + 0.4 * along[1]}, along, 0.11);
    try (Simulation duct =
        Simulation.inSi(Lattice.D2Q9, Units.of(0.2, 2, 1e-6, 1000, 20), 0.6, 0.4)
            .threads(1)
            .body(
                Shapes.rectangle(0, -0.1, 0.4, 0.1).rotated(0.3).translated(0.1, 0.15).complement(),
                Walls.logLaw())
            .body(
                inlet,
                Openings.turbulent(
                    Openings.plugFlow(time -> 0.4 * Math.min(1, time / 0.1)), 0.05, 0.03, 1))
            .body(outlet, Openings.pressure(101_325))
            .build()) {
      duct.step(600);
      double squares = 0;
      for (int sample = 0; sample < 200; sample++) {
        duct.step(20);
        assertThat(Diagnostics.flowRate(duct.fields(), inlet))
            .isCloseTo(-0.4, withinPercentage(0.3));
        double[] velocity =
            duct.fields().sample(Field.VELOCITY, 0.1 + 0.04 * along[0], 0.15 + 0.04 * along[1]);
        squares += Math.pow(velocity[1] * along[0] - velocity[0] * along[1], 2);
      }
      assertThat(Math.sqrt(squares / 200)).isCloseTo(0.1, withinPercentage(20));
    }
  }

  @Test
  void whatItCannotDoIsRefusedOrWarnedOf() {
    BoundaryTreatment inlet = Openings.inlet(SPEED, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Openings.turbulent(inlet, 5, 4, 1))
        .withMessageContaining("0.05 for 5 %");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Openings.turbulent(Openings.outflow(), 0.05, 4, 1))
        .withMessageContaining("give Openings.inlet");
    assertThatIllegalArgumentException()
        .isThrownBy(stream(Lattice.D2Q9, 0.05, 8, 1, 12, 16)::build)
        .withMessageContaining("period of 16");
    assertThatIllegalArgumentException()
        .isThrownBy(
            stream(Lattice.D2Q9, 0.05, 4, 1, 12, 16)
                    .body(Shapes.circle(6, 8, 2), Openings.turbulent(inlet, 0.05, 4, 1))
                ::build)
        .withMessageContaining("not flat");
    try (Simulation fine = stream(Lattice.D2Q9, 0.05, 0.5, 1, 12, 16).build()) {
      assertThat(fine.warnings()).singleElement().asString().contains("0.50 cells long");
    }
  }
}
