package io.github.slbm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Diagnostics;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StlTest {
  private static final List<double[]> CUBE = StlFiles.cube(-1, 1);
  private static final Shape BOX = Shapes.box(-1, -1, -1, 1, 1, 1);

  @TempDir Path folder;

  private Stl read(byte[] bytes) throws IOException {
    return Stl.read(Files.write(folder.resolve("part.stl"), bytes));
  }

  private Stl read(List<double[]> triangles) throws IOException {
    return read(StlFiles.binary("", triangles));
  }

  /** Half of the points lie on a grid through the edges and the corners. */
  private static void assertAlike(Shape actual, Shape expected, double tolerance) {
    Random random = new Random(1);
    for (int n = 0; n < 600; n++) {
      double[] p =
          n % 2 == 0
              ? random.doubles(3, -2, 2).toArray()
              : random.ints(3, -4, 5).mapToDouble(i -> i / 2.0).toArray();
      assertThat(actual.distance(p[0], p[1], p[2]))
          .as(Arrays.toString(p))
          .isCloseTo(expected.distance(p[0], p[1], p[2]), within(tolerance));
    }
  }

  static Stream<byte[]> cubes() {
    String text = StlFiles.text("my facet Würfel 立方体", CUBE);
    byte[] binary = StlFiles.binary("solid cube", CUBE);
    Stream<String> spellings =
        Stream.of(
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("\n", " "),
            text.toUpperCase(Locale.ROOT),
            "\ufeff" + text,
            text.replace(" ", "\t").replace('.', ','),
            text.replace("0 0 0", "-1.#IND nan nan").strip() + "\n\u001a",
            StlFiles.text("a", CUBE.subList(0, 5)) + StlFiles.text("", CUBE.subList(5, 12)));
    return Stream.of(
            spellings.map(spelt -> spelt.getBytes(StandardCharsets.UTF_8)),
            Stream.of("UTF-16", "UTF-16LE", "UTF-32", "windows-1252", "Shift_JIS")
                .map(name -> text.getBytes(Charset.forName(name))),
            Stream.of(
                binary,
                Arrays.copyOf(binary, binary.length + 7),
                Arrays.copyOf(binary, binary.length + 100)))
        .flatMap(files -> files);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cubes")
  void everySpellingGivesTheExactDistanceOfACube(byte[] file) throws IOException {
    Stl cube = read(file);
    assertAlike(cube, BOX, 1e-14);
    assertThat(List.of(cube.min(0), cube.max(2), cube.triangles())).containsExactly(-1.0, 1.0, 12);
  }

  @Test
  void flippedFacesAndCracksAreMendedAndNamed() throws IOException {
    List<double[]> triangles = StlFiles.cube(-1, 1);
    IntStream.of(0, 3, 4, 9).forEach(n -> triangles.set(n, StlFiles.flipped(triangles.get(n))));
    triangles.get(5)[0] += 2e-6;
    Stl cube = read(triangles);
    assertAlike(cube, BOX, 3e-6);
    assertThat(cube.warnings())
        .containsExactly(
            "part.stl: 1 corners were joined to close hairline cracks",
            "part.stl: 4 of 12 triangles faced inward, and were turned");
    assertThat(read(CUBE).warnings()).isEmpty();
  }

  @Test
  void cavitiesStayAndOverlapsJoinWhicheverWayThePartsFace() throws IOException {
    List<double[]> hollow = StlFiles.cube(-1, 1);
    StlFiles.cube(-0.5, 0.5).forEach(t -> hollow.add(StlFiles.flipped(t)));
    Shape expected = BOX.minus(BOX.scaled(0.5));
    assertAlike(read(hollow), expected, 1e-14);
    assertAlike(read(hollow.stream().map(StlFiles::flipped).toList()), expected, 1e-14);

    List<double[]> overlapping = StlFiles.cube(-1, 1);
    StlFiles.cube(0, 1.5).forEach(t -> overlapping.add(StlFiles.flipped(t)));
    assertThat(read(overlapping).distance(0.5, 0.4, 0.6)).isNegative();
  }

  @Test
  void aHoleIsBridged() throws IOException {
    List<double[]> triangles = StlFiles.sphere(3);
    triangles.removeIf(t -> t[0] > 0.93 && t[3] > 0.93 && t[6] > 0.93);
    Stl ball = read(triangles);
    assertThat(ball.warnings()).singleElement().asString().contains("open edges");
    try (Simulation simulation =
        Simulation.on(Lattice.D3Q19, 24, 24, 24)
            .tau(0.6)
            .body(ball.scaled(9).translated(11.3, 11.6, 11.5))
            .build()) {
      assertThat(simulation.fields().mean(Field.SOLID)[0] * 24 * 24 * 24)
          .isCloseTo(4 * Math.PI / 3 * 729, withinPercentage(4));
    }
  }

  @Test
  void aSheetOfNoThicknessBlocksTheFlow() throws IOException {
    Stl sheet = read(CUBE.subList(0, 2));
    assertThat(sheet.warnings()).singleElement().asString().contains("sheet");
    for (Shape wall : List.of(sheet, read(CUBE).asSheet())) {
      try (Simulation duct =
          Simulation.on(Lattice.D3Q19, 8, 4, 4)
              .tau(0.8)
              .force(1e-5, 0, 0)
              .body(wall.scaled(20).translated(23.3, 0, 0))
              .build()) {
        duct.step(600);
        assertThat(Diagnostics.flowRate(duct.fields(), 0, 6.5)).isCloseTo(0, within(1e-7));
      }
    }
  }

  /** The cut fractions are exact, so a box of triangles is the box. */
  @Test
  void aMeshGivesTheFlowOfTheSameShapeOnAnyThreads() throws IOException {
    List<double[]> flows = new ArrayList<>();
    for (Shape cube : List.of(BOX, read(CUBE))) {
      Shape placed = cube.scaled(2.6).rotated(0.5, 1, 2, 3).translated(6.2, 5.7, 6.1);
      try (Simulation simulation =
          Simulation.on(Lattice.D3Q19, 12, 12, 12)
              .tau(0.7)
              .force(1e-4, 0, 0)
              .body(placed)
              .build()) {
        simulation.step(20);
        flows.add(simulation.fields().toArray(Field.VELOCITY));
      }
    }
    assertThat(flows.get(1)).containsExactly(flows.get(0), within(1e-11));
  }

  private void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("part.stl", cause, "; ");
  }

  @Test
  void aBadFileIsRefusedWithItsFault() {
    byte[] binary = StlFiles.binary("solid", CUBE);
    String text = StlFiles.text("cube", CUBE);
    assertRefused(new byte[0], "empty");
    assertRefused(StlFiles.binary("", List.of()), "no triangles");
    assertRefused(Arrays.copyOf(binary, 400), "counts 12 triangles, but its 400 bytes hold 6");
    assertRefused(ByteBuffer.wrap(binary.clone()).putInt(80, -1).array(), "4294967295");
    assertRefused(ByteBuffer.wrap(binary.clone()).put(80, (byte) 3).array(), "counts 3 triangles");
    assertRefused(
        ByteBuffer.wrap(binary.clone()).putInt(146, -1).array(),
        "triangle 2 has the coordinate NaN");
    assertRefused(StlFiles.binary("", List.of(new double[9])), "has an area");
    assertRefused(
        text.substring(0, text.indexOf("endsolid")).getBytes(StandardCharsets.UTF_8), "truncated");
    assertRefused(
        text.substring(0, text.indexOf("endloop")).getBytes(StandardCharsets.UTF_8), "truncated");
    assertRefused(
        text.replaceFirst("-1.000000e.00", "NaN").getBytes(StandardCharsets.UTF_8),
        "line 4 has \"nan\"");
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Path file =
        Files.write(
            folder.resolve("huge.stl"),
            ByteBuffer.allocate(84).order(ByteOrder.LITTLE_ENDIAN).putInt(80, 20_000_001).array());
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(84 + 50L * 20_000_001);
    }
    assertThatThrownBy(() -> Stl.read(file)).hasMessageContaining("the limit is 20000000");
  }

  @Test
  void aDamagedFileGivesAShapeOrAClearError() throws IOException {
    Random random = new Random(2);
    List<byte[]> files =
        List.of(
            StlFiles.binary("solid", CUBE),
            StlFiles.text("a", CUBE).getBytes(StandardCharsets.UTF_8));
    for (int n = 0; n < Damage.TRIES; n++) {
      try {
        assertThat(read(Damage.of(files.get(n % 2), random)).distance(0.1, 0.2, 0.3)).isFinite();
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContainingAll("part.stl", "; ");
      }
    }
  }
}
