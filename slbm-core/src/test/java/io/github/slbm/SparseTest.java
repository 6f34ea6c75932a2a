package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Vtk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids that are mostly solid. */
class SparseTest {
  private static final Field DYE = Field.transported("dye");
  private static final double FORCE = 1e-6;

  @TempDir Path folder;

  /** A disc of fluid with a stirrer, in the corner of a solid square. */
  static SimulationBuilder pond(int side) {
    return Simulation.on(Lattice.D2Q9, side, side)
        .tau(0.7)
        .body(Shapes.circle(14.2, 13.7, 9).complement())
        .movingBody(Shapes.circle(0, 0, 2.5), time -> Pose.at(12 + 0.05 * time, 13))
        .scalar(DYE, 0.05)
        .initial(DYE, (x, y, z) -> x);
  }

  private static double[] readings(SimulationBuilder builder, int steps, Observer atEnd) {
    RunningAverage average = Observers.average(Field.VELOCITY);
    try (Simulation flow = builder.observe(Schedule.every(1), average).build()) {
      flow.runUntil(Stop.atStep(steps));
      Fields fields = flow.fields();
      atEnd.observe(fields);
      return Stream.of(Field.VELOCITY, Field.PRESSURE, DYE, average.field())
          .flatMap(
              field ->
                  Stream.of(
                      fields.mean(field),
                      fields.max(field),
                      fields.sample(field, 17.3, 9.1),
                      fields.at(field, 28, 29)))
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }
  }

  @Test
  @Tag("published")
  void aCheckpointHoldsOnlyTheFluidAndRestartsOnAnyRanks() throws IOException {
    Path file = folder.resolve("pond.ckpt");
    Path shared = folder.resolve("shared.ckpt");
    double[] expected = readings(pond(4096), 30, fields -> {});
    readings(pond(4096), 15, fields -> Checkpoints.write(fields, file));
    assertThat(Files.size(file)).isLessThan(20_000);
    assertThat(expected).containsExactly(readings(pond(30), 30, fields -> {}), within(1e-9));
    MemoryTransport.run(
            3,
            transport -> {
              readings(
                  pond(4096).transport(transport), 15, fields -> Checkpoints.write(fields, shared));
              return readings(pond(4096).transport(transport).restartFrom(file), 30, fields -> {});
            })
        .forEach(rank -> assertThat(rank.join()).isEqualTo(expected));
    assertThat(shared).hasSameBinaryContentAs(file);
  }

  @Test
  void aRankMayHaveOnlySolid() {
    Supplier<SimulationBuilder> drop =
        () ->
            Simulation.on(Lattice.D2Q9, 40, 40)
                .tau(0.7)
                .force(FORCE, 0)
                .grain(Fixtures.FINE)
                .body(Shapes.circle(20, 20, 0.7).complement());
    double[] alone = Fixtures.stateAfter(3, drop.get());
    MemoryTransport.run(14, transport -> Fixtures.stateAfter(3, drop.get().transport(transport)))
        .forEach(rank -> assertThat(rank.join()).isEqualTo(alone));
  }

  private static Path stored() throws URISyntaxException {
    return Path.of(SparseTest.class.getResource("format-5.ckpt").toURI());
  }

  @Test
  void aCheckpointOfFormat5GoesOn() throws URISyntaxException {
    assertThat(readings(pond(4096).restartFrom(stored()), 30, fields -> {}))
        .containsExactly(readings(pond(30), 30, fields -> {}), within(1e-6));
  }

  /** The first places are the count of the runs, and a run's first node. */
  @ParameterizedTest
  @ValueSource(ints = {141, 147, 150, 3000})
  void aDamagedOneIsRefused(int place) throws IOException, URISyntaxException {
    byte[] bytes = Files.readAllBytes(stored());
    bytes[place] ^= (byte) 0x80;
    Path damaged = Files.write(folder.resolve("damaged.ckpt"), bytes);
    Path cut =
        Files.write(folder.resolve("cut.ckpt"), Arrays.copyOf(Files.readAllBytes(stored()), place));
    for (Path file : List.of(damaged, cut)) {
      assertThatThrownBy(() -> pond(4096).restartFrom(file).build())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("use another copy");
    }
  }

  /**
   * A pipe runs along the diagonal of x and z in 1320³ nodes, and closes on itself across the
   * periodic faces. It takes a minute, so it needs {@code -Dslbm.long=true}.
   */
  @Tag("published")
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  @Test
  void moreNodesThanAnIntCounts() {
    int side = 1320;
    double radius = 8;
    Shape wall =
        new PureShape(
            "wall",
            (x, y, z) ->
                radius - Math.hypot(Math.IEEEremainder(x - z, side) / Math.sqrt(2), y - 1290.3));
    SimulationBuilder pipe =
        Simulation.on(Lattice.D3Q19, side, side, side)
            .tau(0.9)
            .body(wall)
            .force(FORCE / Math.sqrt(2), 0, FORCE / Math.sqrt(2));
    Path file = folder.resolve("pipe.ckpt");
    double[] speeds;
    try (Simulation flow = pipe.build()) {
      flow.step(450);
      Checkpoints.write(flow.fields(), file);
      flow.step(50);
      speeds = flow.fields().mean(Field.VELOCITY);
      double peak = FORCE * radius * radius / (4 * flow.fields().viscosity());
      assertThat(Math.sqrt(2) * speeds[0]).isCloseTo(peak / 2, withinPercentage(3));
      assertThat(flow.fields().sample(Field.SPEED, 1300, 1290.3, 1300)[0])
          .isCloseTo(peak, withinPercentage(3));
      assertThat(Diagnostics.porosity(flow.fields()))
          .isCloseTo(Math.PI * radius * radius * Math.sqrt(2) / side / side, withinPercentage(2));
      assertThat(Vtk.write(flow.fields(), folder.resolve("pipe.vti")))
          .hasFileName("pipe.vtm")
          .content()
          .contains("pipe-blocks/rank0-block0.vti");
      assertThat(folder.resolve("pipe-blocks/rank0-block0.vti")).isNotEmptyFile();
    }
    try (Simulation flow = pipe.restartFrom(file).build()) {
      flow.step(50);
      assertThat(flow.fields().mean(Field.VELOCITY)).isEqualTo(speeds);
    }
  }
}
