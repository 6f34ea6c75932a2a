package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Walls#logLaw()} against the law itself, and against what must hold for any wall. */
class WallLawTest {
  private static final Field HEAT = Field.transported("heat");
  private static final double SPEED = 0.08;
  private static final double VISCOSITY = 1e-5;
  private static final double FRICTION = LiteralLaw.friction(SPEED, VISCOSITY, 0);

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0, 0.2, 0",
    "D2Q9, 0, 0.75, 0.3",
    "D2Q9, 1, 0.2, 0",
    "D2Q9, 3, 0.4, 0.05",
    "D3Q19, 2, 0.2, 0",
    "D3Q27, 3, 0.1, 1"
  })
  void theLinksCarryTheLawsStressOverTheTrueArea(
      Lattice lattice, int run, double shift, double roughness) {
    SlantedSlab slab = new SlantedSlab(lattice, run, shift);
    double stress = Math.pow(LiteralLaw.friction(SPEED, VISCOSITY, roughness), 2);
    try (Simulation stream =
        slab.stream(VISCOSITY, distance -> SPEED).body(slab, Walls.logLaw(roughness)).build()) {
      Fields fields = stream.fields();
      assertThat(slab.stress(fields)).isCloseTo(stress, withinPercentage(1));
      assertThat(fields.max(Field.WALL_SHEAR_STRESS.magnitude("size"))[0])
          .isCloseTo(stress, withinPercentage(0.01));
      assertThat(fields.surfaceOf(slab).values(Field.WALL_SHEAR_STRESS)[0])
          .isCloseTo(stress * slab.along(0), withinPercentage(0.01));
      double[] yPlus = fields.toArray(Field.Y_PLUS);
      int node =
          IntStream.range(0, yPlus.length).filter(n -> yPlus[n] > 0).findFirst().orElseThrow();
      int row = node / slab.size()[0];
      assertThat(yPlus[node])
          .isCloseTo(
              slab.distance(node % slab.size()[0], row, 0) * Math.sqrt(stress) / VISCOSITY,
              withinPercentage(0.1));
    }
  }

  /** Without the law's fringes and loops, the steps would add several times the friction. */
  @ParameterizedTest
  @CsvSource({"D2Q9, 1", "D2Q9, 2", "D2Q9, 5", "D3Q27, 3"})
  @Tag("published")
  void aStaircaseAddsNoDragToAShearedStream(Lattice lattice, int run) {
    SlantedSlab slab = new SlantedSlab(lattice, run, 0.2);
    try (Simulation stream =
        slab.stream(VISCOSITY, distance -> SPEED * (0.7 + 0.12 * distance))
            .body(slab, Walls.logLaw())
            .build()) {
      stream.step(60);
      assertThat(slab.stress(stream.fields())).isCloseTo(FRICTION * FRICTION, withinPercentage(4));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "8, 0", "3, 0.4", "8, 0.9"})
  void norDoesThatOfASheet(int run, double thickness) {
    SlantedSlab sheet = new SlantedSlab(Lattice.D2Q9, run, 0.21, thickness);
    try (Simulation stream =
        sheet.stream(VISCOSITY, distance -> SPEED).body(sheet, Walls.logLaw()).build()) {
      stream.step(30);
      assertThat(sheet.stress(stream.fields())).isCloseTo(FRICTION * FRICTION, withinPercentage(2));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, false", "3, 0, true", "8, 0, true", "8, 1, true"})
  void theStepsOfAMaskAreWarnedOf(int run, int levels, boolean warned) {
    SlantedSlab slab = new SlantedSlab(Lattice.D2Q9, run, 0.2);

    assertThat(warnsOfSteps(slab, slab.asMask(), levels)).isEqualTo(warned);
    assertThat(warnsOfSteps(slab, slab.asMask().translated(0, 1), 0)).isEqualTo(warned);
    assertThat(warnsOfSteps(slab, slab, levels)).isFalse();
  }

  private static boolean warnsOfSteps(SlantedSlab slab, Shape body, int levels) {
    try (Simulation stream =
        slab.stream(VISCOSITY, distance -> SPEED)
            .body(body, Walls.logLaw())
            .refine((x, y, z) -> -1, levels)
            .build()) {
      return stream.warnings().stream().anyMatch(text -> text.contains("steps of one cell"));
    }
  }

  @Test
  void onlyTheSpeedOverASlidingOrMovingWallCounts() {
    SlantedSlab slab = new SlantedSlab(Lattice.D2Q9, 3, 0.2);
    double[] wall = slab.velocity(-SPEED / 2);
    for (SimulationBuilder builder :
        List.of(
            slab.stream(VISCOSITY, distance -> SPEED * (0.2 + 0.12 * distance))
                .body(slab, Walls.logLaw(0, Walls.moving(wall))),
            slab.stream(VISCOSITY, distance -> SPEED * (0.2 + 0.12 * distance))
                .movingBody(
                    slab, time -> Pose.at(wall[0] * time, wall[1] * time), Walls.logLaw()))) {
      try (Simulation stream = builder.build()) {
        stream.step(60);
        assertThat(slab.stress(stream.fields()))
            .isCloseTo(FRICTION * FRICTION, withinPercentage(5));
      }
    }
  }

  @Test
  void aWallThatIsCarriedAcrossTheGridFeelsTheSame() {
    SlantedSlab slab = new SlantedSlab(Lattice.D2Q9, 0, 0.2);
    try (Simulation stream =
        slab.stream(VISCOSITY, distance -> SPEED)
            .initial(Field.VELOCITY, (x, y, z) -> SPEED, (x, y, z) -> 0.02)
            .movingBody(slab, time -> Pose.at(0, 0.02 * time), Walls.logLaw())
            .build()) {
      double sum = 0;
      for (int step = 0; step < 100; step++) {
        stream.step();
        sum += slab.stress(stream.fields());
      }
      assertThat(sum / 100).isCloseTo(FRICTION * FRICTION, withinPercentage(5));
      assertThat(stream.fields().min(Field.VELOCITY)[0]).isGreaterThan(0.9 * SPEED);
    }
  }

  /** Beside a moving body, the floor's nodes step with copies of its links. */
  @Test
  void aMovingBodyThatRestsOverTheFloorIsAFixedOne() {
    Shape disc = Shapes.circle(0, 0, 3);
    Supplier<SimulationBuilder> stream =
        () ->
            Simulation.on(Lattice.D2Q9, 20, 18)
                .threads(1)
                .viscosity(VISCOSITY)
                .restoreMass(false)
                .initial(Field.DENSITY, Fixtures.noise(1, 20 * 18, 1, 1e-3))
                .initial(Field.VELOCITY, (x, y, z) -> SPEED, (x, y, z) -> 0)
                .boundary(Face.Y_MIN, Walls.logLaw())
                .boundary(Face.Y_MAX, Walls.logLaw());
    Pose pose = Pose.at(9.3, 5.6);
    assertThat(Fixtures.stateAfter(1, stream.get().movingBody(disc, pose)))
        .containsExactly(
            Fixtures.stateAfter(1, stream.get().body(pose.place(disc))), within(1e-12));
  }

  /**
   * Friction can only slow the nodes at the floor, and it displaces less than 2 % of the stream.
   */
  @Test
  void anInletMakesNoJetAlongTheWall() {
    try (Simulation stream =
        Simulation.on(Lattice.D2Q9, 30, 12)
            .threads(1)
            .viscosity(VISCOSITY)
            .initial(Field.VELOCITY, (x, y, z) -> SPEED, (x, y, z) -> 0)
            .boundary(Face.X_MIN, Openings.inlet(SPEED, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .boundary(Face.Y_MIN, Walls.logLaw())
            .boundary(Face.Y_MAX, Walls.freeSlip())
            .build()) {
      stream.step(300);
      assertThat(stream.fields().max(Field.VELOCITY)[0]).isLessThan(1.05 * SPEED);
    }
  }

  private static SimulationBuilder rough(Lattice lattice, int... size) {
    double[] velocity = Fixtures.noise(3, lattice.dimensions() * Fixtures.nodes(size), 0, 0.02);
    Arrays.setAll(velocity, n -> velocity[n] + (n % lattice.dimensions() == 0 ? 0.05 : 0));
    // A cell is about ten wall units, so the law has all shares from 0 to 1.
    return Simulation.on(lattice, size)
        .threads(1)
        .viscosity(3e-4)
        .topSpeed(0.1)
        .restoreMass(false)
        .viscosityModel(Viscosities.vreman())
        .initial(Field.VELOCITY, velocity)
        .scalar(HEAT, 4e-4)
        .initial(HEAT, Fixtures.noise(4, Fixtures.nodes(size), 0, 1));
  }

  /** The first has kernels of its own for whole faces, and the second goes link by link. */
  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void aFaceIsTheSameAsABodyInItsPlace(Lattice lattice) {
    int[] size = Arrays.copyOf(new int[] {9, 12, 5}, lattice.dimensions());
    double[] force = Arrays.copyOf(new double[] {1e-5, 3e-5, -2e-5}, size.length);
    BoundaryTreatment lid =
        Walls.logLaw(0.1, Walls.moving(Arrays.copyOf(new double[] {-0.02, 0, 0.01}, size.length)));
    double[] ofBodies =
        Fixtures.stateAfter(
            5,
            rough(lattice, size)
                .viscosity(1e-6)
                .force(force)
                .body((x, y, z) -> Math.abs(y + 0.25) - 0.75, Walls.logLaw())
                .body((x, y, z) -> Math.abs(y - 11) - 0.5, lid));
    assertThat(
            Fixtures.stateAfter(
                5,
                rough(lattice, size)
                    .viscosity(1e-6)
                    .force(force)
                    .boundary(Face.Y_MIN, Walls.logLaw())
                    .boundary(Face.Y_MAX, lid)))
        .containsExactly(ofBodies, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void massAndScalarsAreKeptAndTheLoadsBalance(Lattice lattice) {
    int[] size = Arrays.copyOf(new int[] {16, 18, 9}, lattice.dimensions());
    Shape ball = Shapes.sphere(7.3, 4.1, size.length == 3 ? 4.2 : 0, 4.2);
    try (Simulation flow =
        rough(lattice, size)
            .boundary(Face.Y_MIN, Walls.logLaw())
            .boundary(Face.Y_MAX, Walls.logLaw(0.2))
            .body(ball, Walls.logLaw())
            .build()) {
      Fields fields = flow.fields();
      double mass = fields.mean(Field.DENSITY)[0];
      double heat = Diagnostics.amount(fields, HEAT);
      flow.step(4);
      double fluid = Arrays.stream(fields.toArray(Field.SOLID)).filter(solid -> solid == 0).count();
      double before = Fixtures.meanMomentum(fields)[0];
      double load =
          fields.loadOn(ball).force(0)
              + fields.loadOn(Face.Y_MIN).force(0)
              + fields.loadOn(Face.Y_MAX).force(0);
      flow.step();
      assertThat(fluid * (before - Fixtures.meanMomentum(fields)[0]))
          .isCloseTo(load, within(1e-11));
      assertThat(fields.mean(Field.DENSITY)[0]).isCloseTo(mass, within(1e-14));
      assertThat(Diagnostics.amount(fields, HEAT)).isCloseTo(heat, within(1e-11));
    }
  }

  @Test
  void whereTheGridResolvesTheLayerItIsTheNoSlipWall() {
    Function<BoundaryTreatment, double[]> run =
        wall ->
            Fixtures.stateAfter(
                20,
                rough(Lattice.D2Q9, 16, 18)
                    .viscosity(0.01)
                    .boundary(Face.Y_MIN, wall)
                    .boundary(Face.Y_MAX, wall)
                    .body(Shapes.circle(7.3, 8.1, 3.2), wall));
    assertThat(run.apply(Walls.logLaw()))
        .containsExactly(run.apply(Fixtures.MIDWAY), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 2000})
  @Tag("published")
  void poiseuilleFlowStays(double reynolds) {
    double viscosity = 0.05 * 20 / reynolds;
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, 1, 22)
            .threads(1)
            .viscosity(viscosity)
            .topSpeed(0.075)
            .force(3 * viscosity * 0.05 / 100, 0)
            .initial(
                Field.VELOCITY,
                (x, y, z) -> 0.075 * (1 - Math.pow((y - 10.5) / 10, 2)),
                (x, y, z) -> 0)
            .boundary(Face.Y_MIN, Walls.logLaw())
            .boundary(Face.Y_MAX, Walls.logLaw())
            .build()) {
      channel.step((long) (40 / viscosity));
      assertThat(channel.fields().mean(Field.VELOCITY)[0]).isCloseTo(0.05, withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0, 0.15",
    "D2Q9, 0, 0.35",
    "D2Q9, 1, 0.2",
    "D2Q9, 1, 0.65",
    "D2Q9, 2, 0.2",
    "D3Q27, 0, 0.35",
    "D3Q27, 1, 0.2"
  })
  @Tag("published")
  void soundDoesNotGrow(Lattice lattice, int run, double shift) {
    SlantedSlab slab = new SlantedSlab(lattice, run, shift);
    Field excess = Field.scalar("excess", Quantity.NUMBER, node -> Math.pow(node.density() - 1, 2));
    try (Simulation stream =
        slab.stream(1e-12, distance -> 0.005)
            .topSpeed(0.005)
            .initial(Field.DENSITY, Fixtures.noise(1, Fixtures.nodes(slab.size()), 1, 1e-5))
            .body(slab, Walls.logLaw())
            .build()) {
      double before = stream.fields().mean(excess)[0];
      stream.step(lattice == Lattice.D2Q9 ? 2000 : 500);
      assertThat(stream.fields().mean(excess)[0]).isLessThan(0.2 * before);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.71, 7})
  void aScalarHasKadersLaw(double prandtl) {
    SlantedSlab slab = new SlantedSlab(Lattice.D2Q9, 3, 0.2);
    double transfer = LiteralLaw.transfer(FRICTION, VISCOSITY, prandtl);
    Function<Exchange, Simulation> heated =
        exchange ->
            slab.stream(VISCOSITY, distance -> SPEED)
                .body(slab, Walls.logLaw())
                .scalar(HEAT, VISCOSITY / prandtl)
                .initial(HEAT, (x, y, z) -> 300)
                .exchange(HEAT, slab, exchange)
                .build();
    try (Simulation byValue = heated.apply(Exchange.value(302));
        Simulation byFilm = heated.apply(Exchange.transfer(transfer, 302));
        Simulation byFlux = heated.apply(Exchange.flux(2 * transfer))) {
      assertThat(Diagnostics.transferRate(byValue.fields(), HEAT, slab) / slab.area())
          .isCloseTo(2 * transfer, withinPercentage(1));
      assertThat(Diagnostics.transferRate(byFilm.fields(), HEAT, slab) / slab.area())
          .isCloseTo(transfer, withinPercentage(1));
      assertThat(byFlux.fields().surfaceOf(slab).values(HEAT)[0]).isCloseTo(302, within(0.01));
    }
  }

  /** Nothing mixes this stream, so its sample never learns of the wall. */
  @Test
  @Tag("published")
  void theWallNeverTurnsItsNodesRoundNorHeatsThemBeyondItself() {
    try (Simulation stream =
        Simulation.on(Lattice.D2Q9, 1, 12)
            .threads(1)
            .viscosity(1e-7)
            .scheme(Schemes.rslbmE())
            .initial(Field.VELOCITY, (x, y, z) -> 0.01, (x, y, z) -> 0)
            .boundary(Face.Y_MIN, Walls.logLaw(0.5))
            .boundary(Face.Y_MAX, Walls.logLaw(0.5))
            .scalar(HEAT, 1e-7)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(1))
            .build()) {
      stream.step(60_000);
      assertThat(stream.fields().velocityAt(0, 1)[0]).isBetween(0.0, 0.001);
      assertThat(stream.fields().at(HEAT, 0, 1)[0]).isBetween(0.1, 1.0);
    }
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void airOverGravelInSiOnAFinerLevel(Precision precision) {
    // The finest cells are 0.1 m, and the grains 0.01 m.
    double stress = 1.2 * Math.pow(100 * LiteralLaw.friction(0.1, 1.5e-5 / (0.1 * 100), 0.1), 2);
    try (Simulation wind =
        Simulation.inSi(Lattice.D2Q9, Units.of(2, 10, 1.5e-5, 1.2, 10), 2, 4.1)
            .threads(1)
            .precision(precision)
            .initial(Field.PRESSURE, (x, y, z) -> 101_325)
            .initial(Field.VELOCITY, (x, y, z) -> 10, (x, y, z) -> 0)
            .boundary(Face.Y_MIN, Walls.logLaw(0.01))
            .boundary(Face.Y_MAX, Walls.freeSlip())
            .refine((x, y, z) -> y - 1, 1)
            .build()) {
      assertThat(wind.fields().loadOn(Face.Y_MIN).force(0) / 2)
          .isCloseTo(stress, withinPercentage(0.5));
      assertThat(wind.warnings()).isEmpty();
    }
  }

  @Test
  void whatItCannotDoIsRefusedOrWarnedOf() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Walls.logLaw(-1))
        .withMessageContaining("roughness is -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Walls.logLaw(0, Openings.inlet(0.1, 0)))
        .withMessageContaining("Walls.moving");
    SlantedSlab slab = new SlantedSlab(Lattice.D3Q19, 0, 0.2);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                slab.stream(0.1, distance -> 0)
                    .movingBody(slab, Pose.at(0, 0, 0), Walls.freeSlip()))
        .withMessageContaining("Walls.logLaw");
    for (Scheme scheme : List.of(Schemes.bgk(), Schemes.slbm())) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              slab.stream(0.1, distance -> 0).body(slab, Walls.logLaw()).scheme(scheme)::build)
          .withMessageContaining(scheme.name());
    }
    try (Simulation stream =
        slab.stream(VISCOSITY, distance -> SPEED).body(slab, Walls.logLaw(3)).build()) {
      assertThat(stream.warnings())
          .satisfiesExactly(
              warning -> assertThat(warning).contains("roughness is 3.00 cells"),
              warning -> assertThat(warning).contains("use D3Q27"));
    }
  }
}
