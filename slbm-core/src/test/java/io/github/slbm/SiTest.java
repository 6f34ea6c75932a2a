package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.output.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Set-ups that are given in SI, and time steps that suit them. */
class SiTest {
  private static final double DENSITY = 998;

  /** 1 mm of water at 1 mm/s. */
  private static final Units WATER = Units.of(1e-3, 1e-3, 1e-6, DENSITY, 16).withSuitableTimeStep();

  @TempDir Path folder;

  private static SimulationBuilder slit(double length) {
    return Simulation.inSi(Lattice.D2Q9, WATER, length, 1e-3)
        .threads(1)
        .boundary(Face.Y_MIN, Walls.noSlip())
        .boundary(Face.Y_MAX, Walls.noSlip());
  }

  @Test
  void pascalsDrivePoiseuilleFlowInMetresPerSecond() throws IOException {
    double drop = 8 * DENSITY * 1e-6 * 1e-3 * 2e-3 / 1e-6;
    TimeSeries probe = Observers.probe(Field.PRESSURE, 5e-4, 5e-4);
    try (Simulation slit =
        slit(2e-3)
            .boundary(Face.X_MIN, Openings.pressure(0))
            .boundary(Face.X_MAX, Openings.pressure(-drop))
            .observe(Schedule.everyTime(1), probe)
            .build()) {
      slit.runUntil(Stop.atTime(2));
      Fields fields = slit.fields();
      assertThat(List.of(fields.size(0), fields.size(1))).containsExactly(33, 18);
      assertThat(
              Diagnostics.relativeError(
                  fields, Field.VELOCITY, (x, y, z) -> 4e3 * y * (1e-3 - y), (x, y, z) -> 0))
          .isLessThan(0.005);
      assertThat(Diagnostics.flowRate(fields, Face.X_MAX, Shapes.rectangle(0, 0, 1, 5e-4)))
          .isCloseTo(1e-6 / 3, withinPercentage(1));
      assertThat(probe.values(0)[2]).isCloseTo(-drop / 4, withinPercentage(1));
      assertThat(fields.sample(Field.VELOCITY, 1e-3, 0)[0]).isCloseTo(0, within(2e-5));
      assertThat(slit.warnings()).isEmpty();
      Csv.write(fields, folder.resolve("a.csv"), Field.SOLID);
      assertThat(Files.readAllLines(folder.resolve("a.csv")).get(1)).isEqualTo("0,-3.125E-5,1");
    }
  }

  @Test
  void itIsTheLatticeSetUpWithEveryNumberConverted() {
    Units units = Units.of(0.2, 3, 0.012, 1.2, 4);
    double dx = 0.05;
    double dt = 0.05 * dx / 3;
    double speed = dx / dt;
    Shape disc = Shapes.circle(0.51, 0.33, 0.12);
    Shape latticeDisc = Shapes.circle(10.2, 7.1, 2.4);
    SimulationBuilder si =
        Simulation.inSi(Lattice.D2Q9, units, 1.5, 0.7)
            .boundaries(Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.moving(1.5, 0))
            .boundary(
                Face.X_MIN,
                Shapes.circle(0, 0.35, 0.2),
                Openings.inlet((x, y, z, t) -> 100 * t * y, (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.pressure(-2))
            .body(disc)
            .force(0, -9)
            .sponge(Face.X_MAX, 0.3)
            .viscosityModel(
                node ->
                    Viscosities.smagorinsky(0.2).viscosity(node)
                        + 1e-3 * node.density() * node.velocity(0))
            .initial(Field.PRESSURE, (x, y, z) -> 3 * x);
    SimulationBuilder lattice =
        Simulation.on(Lattice.D2Q9, 32, 16)
            .units(units)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(1.5 / speed, 0)))
            .boundary(
                Face.X_MIN,
                Shapes.circle(0.5, 7.5, 4),
                Openings.inlet(
                    (x, y, z, t) -> 100 * t * dt * (y - 0.5) * dx / speed, (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.pressure(-2 / (1.2 * speed * speed)))
            .force(0, -9 * dt / (1.2 * speed))
            .sponge(Face.X_MAX, 6)
            .viscosityModel(
                node ->
                    node.viscosity()
                        + 0.04 * node.strainRate()
                        + 1.2e-3 / dx * node.density() * node.velocity(0))
            .initial(Field.PRESSURE, (x, y, z) -> 3 * (x - 0.5) * dx / (1.2 * speed * speed));
    Shape shifted = (x, y, z) -> latticeDisc.distance(x - 0.5, y, z);
    try (Simulation ours = si.build();
        Simulation theirs = lattice.body(shifted).build()) {
      ours.step(40);
      theirs.step(40);
      Fields expected = theirs.fields().inSi();
      assertThat(ours.fields().toArray(Field.VELOCITY))
          .containsExactly(expected.toArray(Field.VELOCITY), within(1e-9));
      assertThat(ours.fields().loadOn(disc).torque(2, 0.51, 0.33))
          .isCloseTo(expected.loadOn(shifted).torque(2, 0.535, 0.355), withinPercentage(1e-4));
      assertThat(ours.warnings()).singleElement().asString().contains("extent along x", "1.525 m");
    }
  }

  @Test
  void theHostSetsFieldsInSi() {
    try (Simulation box = Simulation.inSi(Lattice.D2Q9, WATER, 1.25e-4, 6.25e-5).build()) {
      box.set(Field.PRESSURE, new double[] {0.01, -0.02});
      box.set(Field.VELOCITY, new double[] {1e-3, 0, 0, 2e-3});
      assertThat(box.fields().toArray(Field.PRESSURE))
          .containsExactly(new double[] {0.01, -0.02}, within(1e-12));
      assertThat(box.fields().velocityAt(1, 0))
          .containsExactly(new double[] {0, 2e-3}, within(1e-15));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> box.set(Field.PRESSURE, new double[] {0, -1e5}))
          .withMessageContaining("pressure is -100000.0");
    }
  }

  private static List<String> warnings(Units units, double inlet) {
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 8, 4)
            .units(units)
            .boundary(Face.X_MIN, Openings.inlet(inlet, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .build()) {
      return simulation.warnings();
    }
  }

  @Test
  void aSuitableTimeStepKeepsBothLimitsAndOthersAreWarnedOf() {
    Units microchannel = Units.of(1e-4, 1e-3, 1e-6, DENSITY, 20);
    Units air = Units.of(0.1, 10, 1.5e-5, 1.2, 40);
    assertThat(microchannel.withSuitableTimeStep().tau()).isCloseTo(0.8, within(1e-12));
    assertThat(air.withTau(0.6).withSuitableTimeStep().mach())
        .isCloseTo(0.05 * Math.sqrt(3), within(1e-12));
    assertThat(warnings(microchannel.withSuitableTimeStep(), 5e-4)).isEmpty();
    assertThat(warnings(microchannel, 0.05))
        .singleElement()
        .asString()
        .contains("30.5", "withSuitableTimeStep");
    assertThat(warnings(air.withTau(0.6), 0.05))
        .singleElement()
        .asString()
        .contains("Mach 96", "withSuitableTimeStep");
    assertThat(warnings(microchannel.withSuitableTimeStep(), 1e-3))
        .singleElement()
        .asString()
        .contains("lattice units", "Simulation.inSi");
  }

  @Test
  void numbersInTheWrongUnitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slit(1e-6).build())
        .withMessageContaining("extent along x");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Simulation.inSi(Lattice.D2Q9, Units.of(1e-3, 1e-3, 1e-6, DENSITY, 16), 1e-3, 1e-3)
                    .boundaries(Walls.moving(2, 0))
                    .build())
        .withMessageContaining("2.000 m/s");
  }
}
