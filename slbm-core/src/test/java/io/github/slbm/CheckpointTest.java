package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.output.Checkpoints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
  @TempDir Path folder;

  private Path saved(SimulationBuilder builder, int steps) {
    Path file = folder.resolve("state.ckpt");
    try (Simulation simulation = builder.build()) {
      simulation.step(steps);
      Checkpoints.write(simulation.fields(), file);
    }
    return file;
  }

  private static SimulationBuilder withForceField() {
    return Fixtures.cavity(7, 6).forceField();
  }

  private static SimulationBuilder withSections() {
    return withForceField()
        .viscosityField()
        .observe(Schedule.every(1), Observers.average(Field.SPEED));
  }

  static Stream<SimulationBuilder> setUps() {
    return Stream.of(
        Fixtures.busyChannel(25)
            .tau(0.501)
            .viscosityModel(Viscosities.vreman())
            .sponge(Face.X_MAX, 8),
        Fixtures.cavity(21, 13),
        Fixtures.busyChannel(25),
        Fixtures.busyChannel(25).scheme(Schemes.bgk()),
        Fixtures.random(1, Lattice.D3Q19, 8, 8, 7)
            .boundary(Face.Z_MIN, Walls.noSlip())
            .boundary(Face.Z_MAX, Walls.noSlip())
            .body(Shapes.mask(Fixtures.randomMask(2, 0.25, 8, 8, 7), 8, 8, 7)),
        Fixtures.busyChannel(25)
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .boundary(Face.Y_MAX, Openings.pressure(0))
            .body(Shapes.circle(28, 1, 4), Walls.freeSlip()),
        Fixtures.busyChannel(25)
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .body(Shapes.circle(27, 6, 3.4), Fixtures.ON_NODES),
        Fixtures.random(1, Lattice.D3Q19, 12, 11, 13).body(Shapes.sphere(6, 5, 6, 2.6)));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  @Tag("published")
  void aRestartOnOtherThreadsIsBitIdentical(SimulationBuilder builder) {
    double[] uninterrupted = Fixtures.stateAfter(130, builder);
    Path file = saved(builder.threads(2), 77);
    assertThat(Fixtures.stateAfter(53, builder.threads(3).restartFrom(file)))
        .isEqualTo(uninterrupted);
  }

  @Test
  void theHostsForceFieldIsPartOfTheState() {
    SimulationBuilder forced =
        withForceField().initial(Field.FORCE_DENSITY, Fixtures.noise(1, 84, 0, 1e-4));
    Path file = saved(forced, 5);
    assertThat(Fixtures.stateAfter(6, withForceField().restartFrom(file)))
        .isEqualTo(Fixtures.stateAfter(11, forced));
    assertThatThrownBy(() -> Fixtures.cavity(7, 6).restartFrom(file).build())
        .hasMessageContaining("forceField()");
  }

  /** The file holds step 30 of a box at rest under the uniform force field (1e-3, −2e-3). */
  @Test
  void aFileOfFormatOneOpens() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("format-1.ckpt").toURI());
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 5, 3).tau(0.6).forceField().restartFrom(file).build()) {
      assertThat(simulation.fields().step()).isEqualTo(30);
      assertThat(simulation.warnings()).isEmpty();
      simulation.step(10);
      assertThat(
              Diagnostics.maxError(
                  simulation.fields(), Field.VELOCITY, (x, y, z) -> 0.04, (x, y, z) -> -0.08))
          .isLessThan(1e-14);
    }
  }

  /**
   * Release 0.1.0 wrote the file, near a steady state. The walls have changed since, but little.
   */
  @Test
  void aFlowOfFormatOneWithABodyAndAnOutflowGoesOn() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("format-1-wake.ckpt").toURI());
    SimulationBuilder channel =
        Fixtures.channel(Lattice.D2Q9, 31, 17)
            .boundary(
                Face.X_MIN,
                Openings.inlet((x, y, z, t) -> 0.01 * y * (16 - y) / 64, (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .body(Shapes.circle(12.2, 8.1, 3));
    try (Simulation fresh = channel.build();
        Simulation restarted = channel.restartFrom(file).build()) {
      fresh.step(6000);
      double[] steady = fresh.fields().toArray(Field.VELOCITY);
      assertThat(restarted.fields().step()).isEqualTo(3001);
      assertThat(restarted.fields().toArray(Field.VELOCITY)).containsExactly(steady, within(2e-3));
      restarted.step(2999);
      assertThat(restarted.fields().toArray(Field.VELOCITY)).containsExactly(steady, within(1e-7));
      assertThat(restarted.warnings()).isEmpty();
    }
  }

  /** The file holds steps 0 to 10 of a box under the force 1e-3, with ν = 0.04 + 0.01x + 0.05y. */
  @Test
  void aFileOfFormatTwoOpens() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("format-2.ckpt").toURI());
    RunningAverage statistics = Observers.statistics(Field.VELOCITY);
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 3, 2)
            .tau(0.6)
            .force(1e-3, 0)
            .viscosityField()
            .observe(Schedule.every(1), statistics)
            .restartFrom(file)
            .build()) {
      simulation.step(2);
      Fields fields = simulation.fields();
      assertThat(fields.toArray(Field.VISCOSITY))
          .containsExactly(new double[] {0.04, 0.05, 0.06, 0.09, 0.1, 0.11}, within(1e-15));
      // The numbers 0 to 12 have the mean 6 and the variance 14. The viscosities disturb that a
      // little.
      assertThat(statistics.samples()).isEqualTo(13);
      assertThat(fields.mean(statistics.field())[0]).isCloseTo(6e-3, within(1e-8));
      assertThat(fields.mean(statistics.covariance(0, 0))[0]).isCloseTo(14e-6, within(1e-9));
    }
  }

  /**
   * The file holds step 10, in single precision, of a disc that drifts in salt which rises from 3.
   */
  @Test
  void aFileWithAScalarAndAMovingBodyOpens() throws URISyntaxException {
    Field salt = Field.transported("salt");
    Shape disc = Shapes.circle(0, 0, 1.2);
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 6, 5)
            .tau(0.6)
            .movingBody(disc, Pose.at())
            .scalar(salt, 0.1)
            .sourceField(salt)
            .restartFrom(Path.of(getClass().getResource("format-2-scalar-and-body.ckpt").toURI()))
            .build()) {
      Fields fields = simulation.fields();
      assertThat(fields.mean(salt)[0]).isCloseTo(5.5, within(0.05));
      assertThat(fields.mean(salt.source())[0]).isEqualTo(0.25);
      simulation.step(2);
      assertThat(fields.poseOf(disc).position(0)).isCloseTo(1.4, within(1e-14));
      assertThat(fields.poseOf(disc).rotation(2)).isCloseTo(0.5, within(1e-14));
      assertThat(fields.mean(Field.VELOCITY)[0]).isCloseTo(-0.05, within(1e-6));
    }
  }

  /**
   * The file holds 0.1 s of a heater that drifts in water at 300 K and 1 atm, with twice the time
   * step.
   */
  @Test
  void aFileWithUnitsAndLevelsOpens() throws URISyntaxException {
    Field heat = Field.transported("heat");
    SimulationBuilder box =
        Simulation.inSi(
                Lattice.D2Q9,
                Units.of(1e-3, 0.01, 1e-5, 998, 1).withLatticeSpeed(0.025),
                8e-3,
                6e-3)
            .scalar(heat, 1e-5)
            .initial(heat, (x, y, z) -> 300)
            .movingBody(Shapes.circle(0, 0, 1.4e-3), t -> Pose.at(2.2e-3 + 0.01 * t, 3.1e-3));
    try (Simulation fresh = box.build();
        Simulation resumed =
            box.restartFrom(Path.of(getClass().getResource("format-3.ckpt").toURI())).build()) {
      Fields fields = resumed.fields();
      assertThat(fields.time()).isCloseTo(0.1, within(1e-12));
      resumed.step(2);
      assertThat(fields.mean(Field.VELOCITY)[0]).isCloseTo(0.01, withinPercentage(1));
      assertThat(fields.mean(Field.PRESSURE)[0]).isCloseTo(101_325, within(0.1));
      assertThat(Diagnostics.amount(fields, heat) - Diagnostics.amount(fresh.fields(), heat))
          .isCloseTo(1e-3 * 2 * Math.PI * 1.4e-3 * 0.1, withinPercentage(1));
    }
  }

  @Test
  void theLayoutIsTheDocumentedOne() throws IOException {
    Path file =
        saved(
            Simulation.on(Lattice.D2Q9, 3, 2)
                .tau(0.75)
                .initial(Field.DENSITY, (x, y, z) -> 1 + x + 10 * y)
                .initial(Field.VELOCITY, (x, y, z) -> 0.125, (x, y, z) -> 0),
            0);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.capacity()).isEqualTo(140 + 18 * 8 + 4);
    assertThat(new String(bytes.array(), 0, 16, StandardCharsets.US_ASCII))
        .isEqualTo("SLBMCKPT\1\0\0\0D2Q9");
    assertThat(IntStream.range(0, 5).map(n -> bytes.getInt(28 + 4 * n)))
        .containsExactly(3, 2, 1, 3, 0);
    assertThat(bytes.getDouble(56)).isEqualTo(0.75);
    assertThat(bytes.getDouble(140 + 8 * (9 + 3 + 2))).isEqualTo(13 * 0.125);
  }

  @Test
  void aFileThatDoesNotFitIsRefusedWithTheCause() throws IOException {
    Path file = saved(Fixtures.cavity(7, 6), 3);
    byte[] good = Files.readAllBytes(file);
    assertRefused(Fixtures.cavity(6, 7), file, "its grid is 7 x 6 x 1, not 6 x 7 x 1");
    assertRefused(Fixtures.cavity(20_000, 20_000), file, "its grid is");
    assertRefused(Simulation.on(Lattice.D3Q19, 7, 6, 1).tau(0.6), file, "its lattice is D2Q9");
    assertRefused(Fixtures.cavity(7, 6).scheme(Schemes.bgk()), file, "its scheme is rslbm-e");
    assertRefused(Fixtures.cavity(7, 6), folder.resolve("absent"), "absent");
    assertRefused(Fixtures.cavity(7, 6), Files.write(file, Arrays.copyOf(good, 500)), "truncated");
    assertRefused(
        Fixtures.cavity(7, 6), Files.write(file, changed(good, 8, 6)), "version is 7, newer");
    assertRefused(
        Fixtures.cavity(7, 6), Files.write(file, changed(good, 50, 1)), "header is corrupt");
    assertRefused(
        Fixtures.cavity(7, 6), Files.write(file, changed(good, 500, 1)), "data is corrupt");
    assertRefused(
        Fixtures.cavity(7, 6), Files.writeString(file, "x,y\n"), "not an slbm checkpoint");
    assertThat(
            Fixtures.cavity(7, 6).tau(0.7).restartFrom(Files.write(file, good)).build().warnings())
        .singleElement()
        .asString()
        .contains("tau = 0.6");
  }

  @Test
  void aStepThatWouldWrapIsRefused() throws IOException {
    Path file = saved(Fixtures.cavity(7, 6), 3);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    CRC32C crc = new CRC32C();
    crc.update(bytes.putLong(48, Long.MAX_VALUE).array(), 0, 136);
    assertRefused(
        Fixtures.cavity(7, 6),
        Files.write(file, bytes.putInt(136, (int) crc.getValue()).array()),
        "step=" + Long.MAX_VALUE);
  }

  @Test
  void everyMutationIsRefused() throws IOException {
    Path file = saved(withSections(), 3);
    byte[] good = Files.readAllBytes(file);
    Random random = new Random(7);
    for (int n = 0; n < 1500; n++) {
      int place = random.nextInt(random.nextBoolean() ? 140 : good.length);
      byte[] mutant =
          switch (n % 4) {
            case 0 -> Arrays.copyOf(good, place);
            case 1 -> Arrays.copyOf(good, good.length + 1 + place);
            default -> changed(good, place, 1 + random.nextInt(255));
          };
      assertRefused(withSections(), Files.write(file, mutant), "cannot restart from");
    }
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheLastGoodFile() throws IOException {
    Path file = saved(Fixtures.cavity(7, 6), 3);
    byte[] good = Files.readAllBytes(file);
    AtomicFile.Content fullDisk =
        out -> {
          out.write(new byte[1 << 17]);
          assertThat(file).hasBinaryContent(good); // what a kill would leave
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, fullDisk))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("No space left");
    assertThat(file).hasBinaryContent(good);
    assertThat(folder.toFile().list()).containsExactly("state.ckpt");
  }

  private static byte[] changed(byte[] bytes, int place, int flip) {
    byte[] copy = bytes.clone();
    copy[place] ^= (byte) flip;
    return copy;
  }

  private static void assertRefused(SimulationBuilder builder, Path file, String cause) {
    assertThatThrownBy(() -> builder.restartFrom(file).build())
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(cause);
  }
}
