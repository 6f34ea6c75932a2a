package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Update;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Vtk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Single precision against double, which the other tests hold to the equations. */
class SinglePrecisionTest {
  @TempDir Path folder;

  static Stream<Supplier<SimulationBuilder>> setUps() {
    Scheme lossy =
        tau -> Update.predictor(new Stencil(0.999, 0, 0, 0, 0), new Stencil(0.9, 0, 0, 0, 0));
    return Stream.of(
        () -> Fixtures.busyChannel(25),
        () -> Fixtures.busyChannel(25).scheme(Schemes.bgk()).boundary(Face.Y_MIN, Walls.freeSlip()),
        () ->
            Fixtures.busyChannel(25)
                .scheme(Schemes.slbm())
                .body(Shapes.circle(27, 6, 3.4), Fixtures.ON_NODES),
        () -> Fixtures.random(1, Lattice.D2Q9, 37, 6).scheme(lossy),
        () ->
            Fixtures.random(1, Lattice.D3Q19, 9, 8, 10)
                .tau(0.5005)
                .viscosityModel(Viscosities.vreman())
                .boundary(Face.Y_MIN, Fixtures.MIDWAY)
                .boundary(Face.Y_MAX, Fixtures.MIDWAY)
                .body(Shapes.sphere(4.2, 3.1, 5, 2.3)));
  }

  @Tag("published")
  @ParameterizedTest
  @MethodSource("setUps")
  void itFollowsDoubleAndDependsOnNeitherThreadsNorBackEndNorRestarts(
      Supplier<SimulationBuilder> setUp) {
    Supplier<SimulationBuilder> single =
        () -> setUp.get().precision(Precision.SINGLE).restoreMass(false);
    Path file = folder.resolve("state.ckpt");
    double[] state =
        Fixtures.stateAfter(
            12,
            single
                .get()
                .backend(Backend.SCALAR)
                .observe(Schedule.every(7), Checkpoints.latest(file)));
    double[] exact = Fixtures.stateAfter(12, setUp.get().restoreMass(false));
    assertThat(state).containsExactly(exact, within(1e-7)).isNotEqualTo(exact);
    assertThat(
            Fixtures.stateAfter(
                5, single.get().backend(Backend.VECTOR).threads(3).restartFrom(file)))
        .isEqualTo(state);
    assertThat(Fixtures.stateAfter(5, setUp.get().restoreMass(false).restartFrom(file)))
        .containsExactly(exact, within(1e-7));
  }

  @Test
  void ranksGiveTheSameAndTakeUpACheckpointInDouble() {
    Path file = folder.resolve("state.ckpt");
    double[] exact =
        Fixtures.stateAfter(
            12, Fixtures.busyChannel(25).observe(Schedule.every(7), Checkpoints.latest(file)));
    Supplier<SimulationBuilder> single =
        () -> Fixtures.busyChannel(25).precision(Precision.SINGLE).restartFrom(file);
    double[] alone = Fixtures.stateAfter(5, single.get());
    assertThat(alone).containsExactly(exact, within(1e-7));
    assertThat(
            MemoryTransport.run(
                2, transport -> Fixtures.stateAfter(5, single.get().transport(transport))))
        .allSatisfy(rank -> assertThat(rank.join()).isEqualTo(alone));
  }

  private static double[] creepingFlow(Precision precision) {
    Shape disc = Shapes.circle(8.3, 9.1, 3.2);
    try (Simulation cavity =
        Simulation.on(Lattice.D2Q9, 22, 22)
            .tau(0.8)
            .precision(precision)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(1e-4, 0)))
            .body(disc)
            .viscosityField()
            .build()) {
      assertThat(cavity.runUntil(Stop.steady(1e-10)).isSteady()).isTrue();
      Fields fields = cavity.fields();
      return new double[] {
        fields.velocityAt(11, 17)[0],
        fields.at(Field.PRESSURE, 18, 18)[0],
        fields.loadOn(disc).force(0),
        fields.loadOn(Face.X_MAX).force(0)
      };
    }
  }

  /** Its density differs from 1 by a few units in the last place of a float. */
  @Test
  void aVerySlowFlowKeepsItsPressureAndBecomesSteady() {
    double[] exact = creepingFlow(Precision.DOUBLE);
    double[] single = creepingFlow(Precision.SINGLE);
    IntStream.range(0, exact.length)
        .forEach(n -> assertThat(single[n]).isCloseTo(exact[n], withinPercentage(0.01)));
  }

  @Test
  void aUniformStreamFeelsNoDrag() {
    try (Simulation stream =
        Simulation.on(Lattice.D3Q19, 2, 2, 2)
            .tau(0.77)
            .precision(Precision.SINGLE)
            .initial(Field.VELOCITY, (x, y, z) -> 0.03, (x, y, z) -> -0.047, (x, y, z) -> 0.011)
            .build()) {
      stream.step(1000);
      assertThat(stream.fields().velocityAt(1, 0, 1))
          .containsExactly(new double[] {0.03f, -0.047f, 0.011f}, within(1e-10));
    }
  }

  @Test
  void writersCanWriteFloats() throws IOException {
    Fields fields =
        Simulation.on(Lattice.D2Q9, 3, 1)
            .tau(0.6)
            .initial(Field.DENSITY, (x, y, z) -> 1 + 0.1 * x)
            .build()
            .fields();
    Npy.write(fields, folder.resolve("a.npy"), Precision.SINGLE, Field.DENSITY);
    byte[] bytes = Files.readAllBytes(folder.resolve("a.npy"));
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).contains("'<f4'");
    assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getFloat(bytes.length - 8))
        .isEqualTo(1.1f);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Vtk.write(
                    fields,
                    folder.resolve("a.vti"),
                    Precision.SINGLE,
                    Field.scalar("huge", Quantity.NUMBER, node -> 1e300)))
        .withMessageContaining("Precision.DOUBLE");
  }
}
