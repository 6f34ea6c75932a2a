package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.GridBlock;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Node;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asking for levels, and reading, setting and storing them. */
class RefinementTest {
  private static final Shape PATCH = Shapes.circle(20, 15, 3);
  private static final Field CELL = Field.scalar("cell", Quantity.LENGTH, Node::spacing);

  @TempDir Path folder;

  private static SimulationBuilder plain() {
    return Simulation.on(Lattice.D2Q9, 40, 30).viscosity(0.02).threads(1);
  }

  private static SimulationBuilder stirred() {
    return plain()
        .boundary(Face.Y_MIN, Fixtures.MIDWAY)
        .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.05, 0)))
        .body(Shapes.circle(20, 15, 2.2))
        .scalar(Refined.HEAT, 0.02)
        .exchange(Refined.HEAT, Face.Y_MAX, Exchange.value(1))
        .initial(Field.VELOCITY, (x, y, z) -> 0.05 * (y - 0.5) / 28, (x, y, z) -> 0);
  }

  private static long nodes(List<GridBlock> blocks) {
    return blocks.stream()
        .mapToLong(block -> (long) block.size(0) * block.size(1) * block.size(2))
        .sum();
  }

  @Test
  void levelsAreNestedAndPrinted() {
    try (Simulation simulation =
        plain()
            .refine(PATCH, 2)
            .refine(Shapes.circle(4, 4, 2), 1)
            .refine(Shapes.circle(30, 4, 2), 0)
            .build()) {
      Fields fields = simulation.fields();
      assertThat(fields.levels()).isEqualTo(2);
      assertThat(fields.size(0)).isEqualTo(40);
      assertThat(fields.sample(CELL, 22.5, 15)).containsExactly(0.25);
      assertThat(fields.sample(CELL, 4, 4)).containsExactly(0.5);
      assertThat(fields.sample(CELL, 34, 4)).containsExactly(1);
      double[] along =
          Diagnostics.profile(fields, CELL, new double[] {20, 15}, new double[] {39, 15}, 20)[0];
      assertThat(Arrays.stream(along).filter(size -> size == 0.5).count())
          .isGreaterThanOrEqualTo(3);
      assertThat(simulation.toString())
          .contains(
              "level 0: 1200 nodes",
              "level 2: " + nodes(fields.blocks(2)) + " nodes",
              "% of the work");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fields.blocks(3))
          .withMessageContaining("level is 3");
    }
  }

  @Test
  void aRegionFollowsItsShapeAndLeavesOutTheInsideOfABody() {
    Shape disc = Shapes.circle(200, 200, 150);
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 400, 400)
            .viscosity(0.05)
            .body(disc)
            .refineAround(disc, 5, 1)
            .build()) {
      assertThat(nodes(simulation.fields().blocks(1))).isLessThan(620L * 620 / 2);
      IntStream.range(0, 60)
          .forEach(
              n ->
                  assertThat(
                          simulation
                              .fields()
                              .sample(CELL, 200 + 154.5 * Math.cos(n), 200 + 154.5 * Math.sin(n)))
                      .containsExactly(new double[] {0.5}, within(1e-12)));
    }
  }

  @Test
  void soDoesOneAroundAMaskOrALambda() {
    boolean[] solid = new boolean[1200];
    solid[15 * 40 + 20] = true;
    for (Shape body :
        List.of(
            Shapes.mask(solid, 40, 30), (x, y, z) -> Math.hypot(x - 20, y - 15) < 0.4 ? -1 : 1)) {
      try (Simulation simulation = plain().body(body).refineAround(body, 4, 2).build()) {
        assertThat(simulation.fields().sample(CELL, 23.5, 15)).containsExactly(0.25);
        assertThat(simulation.fields().sample(CELL, 34, 15)).containsExactly(1);
      }
    }
  }

  @Test
  void fieldsAreInTheUnitsOfTheBuildersGrid() {
    SpaceFunction shear = (x, y, z) -> 1e-3 * y;
    try (Simulation simulation =
        plain()
            .force(2e-6, 0)
            .viscosity((x, y, z) -> 0.02)
            .initial(Field.VELOCITY, shear, (x, y, z) -> 0)
            .scalar(Refined.HEAT, 0.01)
            .source(Refined.HEAT, (x, y, z, t) -> x + t)
            .refine(PATCH, 2)
            .build()) {
      GridBlock block = simulation.fields().blocks(2).get(0);
      int middle = block.size(0) * 6 + 6;
      assertThat(block.toArray(Field.VELOCITY)[2 * middle])
          .isCloseTo(1e-3 * (block.origin(1) + 6 * block.spacing()), within(1e-16));
      assertThat(block.toArray(Field.VORTICITY)[middle]).isCloseTo(-1e-3, within(1e-16));
      assertThat(block.toArray(Field.VISCOSITY)[middle]).isCloseTo(0.02, within(1e-16));
      assertThat(block.toArray(Field.FORCE_DENSITY)[2 * middle]).isEqualTo(2e-6);
      assertThat(block.toArray(Refined.HEAT.source())[middle])
          .isCloseTo(block.origin(0) + 6 * block.spacing() + 0.125, within(1e-13));
      assertThat(
              block.toArray(Field.scalar("index", Quantity.NUMBER, node -> node.index(0)))[middle])
          .isEqualTo(Math.rint(block.origin(0) + 6 * block.spacing()));
    }
  }

  @Test
  void extremesSamplesAndAveragesSeeWhatTheBuildersGridMisses() {
    SpaceFunction spike = (x, y, z) -> Math.hypot(x - 20.125, y - 15.125) < 0.01 ? 16 : 0;
    RunningAverage average = Observers.average(Refined.HEAT);
    try (Simulation simulation =
        plain()
            .scalar(Refined.HEAT, 0)
            .initial(Refined.HEAT, spike)
            .refine(PATCH, 2)
            .observe(Schedule.every(1), average)
            .build()) {
      simulation.step(2);
      Fields fields = simulation.fields();
      for (Field field : List.of(Refined.HEAT, average.field())) {
        assertThat(fields.max(field)).containsExactly(16);
        assertThat(fields.sample(field, 20.125, 15.125)).containsExactly(16);
        assertThat(fields.at(field, 20, 15)).containsExactly(1);
        assertThat(fields.mean(field)).containsExactly(1.0 / 1200);
      }
    }
  }

  @Test
  void whatIsSetComesBackAndReachesTheFinestLevel() {
    try (Simulation simulation =
        plain()
            .forceField()
            .viscosityField()
            .scalar(Refined.HEAT, 0.01)
            .sourceField(Refined.HEAT)
            .refine(PATCH, 2)
            .build()) {
      for (Field field :
          List.of(
              Field.VELOCITY,
              Field.PRESSURE,
              Field.FORCE_DENSITY,
              Field.VISCOSITY,
              Refined.HEAT,
              Refined.HEAT.source())) {
        int components = field.components(2);
        double[] given =
            IntStream.range(0, 1200 * components)
                .mapToDouble(n -> 0.02 + 1e-4 * Math.floorMod(n / components, 40))
                .toArray();
        simulation.set(field, given);
        assertThat(simulation.fields().toArray(field))
            .as(field.name())
            .containsExactly(given, within(1e-7));
        assertThat(simulation.fields().sample(field, 20.125, 15.125)[0])
            .as(field.name())
            .isCloseTo(0.0220125, within(1e-12));
      }
    }
  }

  @Test
  void aForceThatTheHostSetsActsOnAllLevelsAlike() {
    try (Simulation simulation = plain().forceField().refine(PATCH, 2).build()) {
      simulation.set(
          Field.FORCE_DENSITY,
          IntStream.range(0, 2400).mapToDouble(n -> n % 2 == 0 ? 1e-9 : 0).toArray());
      simulation.step(10);
      assertThat(Refined.departure(simulation.fields(), 1e-8, 0)).isLessThan(2e-10);
    }
  }

  @Test
  void aUsersRuleSeesThePlacesAndTimesOfTheBuildersGrid() {
    Shape disc = Shapes.circle(20, 15, 2);
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    BoundaryTreatment rule =
        node -> {
          times.accept(node.time());
          assertThat(Math.hypot(node.position(0) - 20, node.position(1) - 15))
              .isCloseTo(2, within(1e-6));
          node.setVelocity(0, 0);
          node.setVelocity(1, 0);
        };
    try (Simulation simulation =
        plain().body(disc, Walls.onLinks(rule)).refineAround(disc, 1, 2).build()) {
      simulation.step(3);
      assertThat(times.getMax()).isEqualTo(2.875);
    }
  }

  @Test
  void aSuitableTimeStepFitsTheFinestLevel() {
    Units oil = Units.of(0.01, 1e-3, 1e-4, 870, 10).withSuitableTimeStep();
    try (Simulation simulation =
        Simulation.inSi(Lattice.D2Q9, oil, 0.03, 0.03)
            .refine(Shapes.circle(0.015, 0.015, 0.002), 3)
            .build()) {
      assertThat(0.5 + 8 * (simulation.tau() - 0.5)).isBetween(0.8, 0.98);
      assertThat(simulation.fields().blocks(3).get(0).spacing()).isCloseTo(1.25e-4, within(1e-18));
      assertThat(simulation.warnings()).isEmpty();
    }
  }

  @Test
  void whatCannotBeRefinedIsRefusedByName() {
    Map<String, UnaryOperator<SimulationBuilder>> faults =
        Map.of(
            "bgk cannot be refined", builder -> builder.scheme(Schemes.bgk()),
            "X_MIN has a boundary on nodes", builder -> builder.boundaries(Walls.noSlip()),
            "tau is 1.7000 on level 2", builder -> builder.viscosity(0.1),
            "lattice units on level 2", builder -> builder.scalar(Refined.HEAT, 0.1),
            "levels is -1", builder -> builder.refine(PATCH, -1),
            "distance is 0", builder -> builder.refineAround(PATCH, 0, 1),
            "with its finer levels needs",
                builder -> builder.viscosity(1e-6).refine(Shapes.circle(20, 15, 99), 12),
            "reaches Y_MIN",
                builder ->
                    builder
                        .boundaries(Walls.freeSlip())
                        .boundary(Face.Y_MIN, Shapes.circle(30, 0, 2), Openings.outflow())
                        .refine(Shapes.circle(9, 0, 2), 1),
            "coarser cells there are all solid",
                builder ->
                    builder.body(
                        Shapes.rectangle(-9, 15.05, 99, 15.45)
                            .union(Shapes.circle(20, 15, 2))
                            .complement()));
    faults.forEach(
        (message, fault) ->
            assertThatIllegalArgumentException()
                .as(message)
                .isThrownBy(() -> fault.apply(plain().refine(PATCH, 2)).build())
                .withMessageContaining(message));
  }

  @Test
  void aSeamThroughABodyThatSlipsIsWarnedOf() {
    Shape disc = Shapes.circle(20, 15, 8);
    for (double reach : new double[] {3, 10}) {
      try (Simulation simulation =
          plain()
              .body(disc, Walls.freeSlip())
              .refine(Shapes.rectangle(0, 0, 20 + reach, 30), 1)
              .build()) {
        assertThat(
                simulation.warnings().stream()
                    .filter(warning -> warning.contains("a body that slips")))
            .hasSize(reach < 8 ? 1 : 0);
      }
    }
  }

  @Test
  void aRegionWithNoFluidIsWarnedOf() {
    try (Simulation simulation = plain().refine(Shapes.circle(200, 0, 3), 2).build()) {
      assertThat(simulation.fields().levels()).isZero();
      assertThat(simulation.warnings()).singleElement().asString().contains("holds no fluid");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 0.1})
  void aMovingBodyIsStoppedBeforeItMeetsASeam(double speed) {
    Shape disc = Shapes.circle(0, 0, 2);
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 60, 8)
            .viscosity(0.02)
            .movingBody(disc, time -> Pose.at((speed > 0 ? 20 : 40) + speed * time, 4))
            .refine(Shapes.rectangle(-1, -1, 29.5, 9), 1)
            .build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.step(200))
          .withMessageContaining("edge of a refined region");
      assertThat(Math.abs(simulation.fields().poseOf(disc).position(0) - 29.5)).isBetween(5.0, 7.5);
      assertThat(simulation.fields().loadOn(disc).force(0) * speed).isNegative();
    }
  }

  private Path saved(SimulationBuilder builder, int steps) {
    try (Simulation simulation =
        builder.observe(Schedule.every(1), Observers.average(Field.VELOCITY)).build()) {
      simulation.step(steps);
      Checkpoints.write(simulation.fields(), folder.resolve("state.ckpt"));
      return folder.resolve("state.ckpt");
    }
  }

  private static double[] readings(SimulationBuilder builder, int lastStep) {
    RunningAverage average = Observers.average(Field.VELOCITY);
    try (Simulation simulation = builder.observe(Schedule.every(1), average).build()) {
      simulation.runUntil(Stop.atStep(lastStep));
      return Stream.of(Field.VELOCITY, Refined.HEAT, Field.PRESSURE, average.field())
          .flatMap(
              field ->
                  Stream.of(
                      simulation.fields().sample(field, 22.6, 16.1),
                      simulation.fields().mean(field)))
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }
  }

  @Test
  void aCheckpointOfFormat6GoesOnWithItsAverages() throws URISyntaxException {
    Path stored = Path.of(RefinementTest.class.getResource("format-6.ckpt").toURI());
    assertThat(readings(stirred().refine(PATCH, 2).restartFrom(stored), 30))
        .containsExactly(readings(stirred().refine(PATCH, 2), 30), within(1e-9));
  }

  /** A run is uniform with no levels, and with one its region is another. */
  @ParameterizedTest
  @CsvSource({"0,2", "2,0", "1,2", "2,1"})
  void aCheckpointStartsARunWithOtherLevels(int written, int read) {
    Path file = saved(stirred().refine(PATCH, written), 40);
    try (Simulation before = stirred().refine(PATCH, written).restartFrom(file).build();
        Simulation after = stirred().refine(PATCH, read).restartFrom(file).build()) {
      assertThat(after.fields().step()).isEqualTo(40);
      assertThat(after.warnings()).anyMatch(warning -> warning.contains("other refined regions"));
      for (Field field : List.of(Field.VELOCITY, Field.DENSITY, Refined.HEAT)) {
        assertThat(after.fields().at(field, 20, 20))
            .containsExactly(before.fields().at(field, 20, 20), within(1e-5));
      }
      after.step(10);
      before.step(10);
      assertThat(after.fields().mean(Field.SPEED)[0])
          .isCloseTo(before.fields().mean(Field.SPEED)[0], withinPercentage(1));
    }
  }

  @Test
  void aDamagedFinerLevelIsRefused() throws IOException {
    Path file = saved(stirred().refine(PATCH, 2), 1);
    byte[] good = Files.readAllBytes(file);
    byte[] flipped = good.clone();
    flipped[good.length - 100] ^= 1;
    for (byte[] bytes :
        List.of(
            flipped,
            Arrays.copyOf(good, good.length - 9),
            Arrays.copyOf(good, good.length / 2),
            Arrays.copyOf(good, good.length + 1))) {
      Files.write(file, bytes);
      assertThatThrownBy(() -> stirred().refine(PATCH, 2).restartFrom(file).build())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("use another copy");
    }
  }

  @Test
  void filesShowTheFinestCells() throws IOException {
    try (Simulation simulation = plain().refine(PATCH, 2).build()) {
      Fields fields = simulation.fields();
      assertThat(Vtk.write(fields, folder.resolve("flow.vti")))
          .hasFileName("flow.vthb")
          .content()
          .contains("level=\"2\"");
      Png.write(fields, folder.resolve("plain.png"), CELL, 0.25, 1);
      Png.writeLevel(fields, folder.resolve("outlined.png"), CELL, 0, 0.25, 1);
    }
    Map<Integer, Long> plain = colours("plain.png");
    assertThat(plain.values().stream().filter(pixels -> pixels > 3000))
        .as("white, black and three levels")
        .hasSize(5);
    assertThat(colours("outlined.png").get(0xff000000)).isGreaterThan(plain.get(0xff000000) + 1000);
  }

  private Map<Integer, Long> colours(String name) throws IOException {
    BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .boxed()
        .collect(Collectors.groupingBy(colour -> colour, Collectors.counting()));
  }
}
