package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Transport;
import io.github.slbm.api.Units;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inlets, outlets and their patches. */
class OpeningsTest {
  private static final SpaceTimeFunction NONE = (x, y, z, t) -> 0;

  private static SimulationBuilder channel(BoundaryTreatment wall, int nx, int ny, double tau) {
    return Simulation.on(Lattice.D2Q9, nx, ny).tau(tau).threads(1).boundaries(wall);
  }

  @ParameterizedTest
  @CsvSource({
    "slip,periodic,0.1,0.508", "periodic,outflow,0.1,0.508", "slip,pressure,0.1,0.508",
        "midway,outflow,0.05,0.503",
    "outflow,outflow,0.1,0.51", "pressure,pressure,0.05,0.505", "slip,outflow,0.05,1",
        "midway,pressure,0,0.501"
  })
  @Tag("published")
  void aUniformStreamIsStableWhereThePeriodicOneIs(
      String sides, String end, double speed, double tau) {
    Map<String, BoundaryTreatment> named =
        Map.of(
            "slip",
            Walls.freeSlip(),
            "midway",
            Walls.midway(Walls.moving(speed, 0)),
            "outflow",
            Openings.outflow(),
            "pressure",
            Openings.pressure(0));
    double[] velocity = Fixtures.noise(1, 2 * 32 * 16, 0, 1e-6);
    Arrays.setAll(velocity, n -> velocity[n] + (n % 2 == 0 ? speed : 0));
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 32, 16).tau(tau).initial(Field.VELOCITY, velocity);
    if (named.containsKey(sides)) {
      builder.boundary(Face.Y_MIN, named.get(sides)).boundary(Face.Y_MAX, named.get(sides));
    }
    if (named.containsKey(end)) {
      builder.boundary(Face.X_MIN, Openings.inlet(speed, 0)).boundary(Face.X_MAX, named.get(end));
    }
    try (Simulation stream = builder.build()) {
      stream.step(8000);
      assertThat(
              Diagnostics.maxError(
                  stream.fields(), Field.VELOCITY, (x, y, z) -> speed, (x, y, z) -> 0))
          .isLessThan(3e-7);
    }
  }

  @Test
  void aUniformStreamIsStableBetweenOutflows() {
    aUniformStreamIsStableWhereThePeriodicOneIs("outflow", "outflow", 0.1, 0.51);
  }

  @Tag("published")
  @ParameterizedTest
  @CsvSource({"0,0,0.503", "0.1,0,0.51", "0.04,0.04,0.508"})
  void aStreamIsStableInThreeDimensionsAndAtASlant(double u, double v, double tau) {
    for (BoundaryTreatment outlet : List.of(Openings.outflow(), Openings.pressure(0))) {
      try (Simulation stream =
          Simulation.on(Lattice.D3Q19, 8, 6, 4)
              .tau(tau)
              .boundary(Face.X_MIN, Openings.inlet(u, v, 0))
              .boundary(Face.X_MAX, outlet)
              .initial(
                  Field.VELOCITY,
                  (x, y, z) -> u + 1e-6 * Math.sin(x * x + 7 * y * y + 3 * y * z * z),
                  (x, y, z) -> v,
                  (x, y, z) -> 0)
              .build()) {
        stream.step(2500);
        assertThat(
                Diagnostics.maxError(stream.fields(), Field.VELOCITY.component(0), (x, y, z) -> u))
            .isLessThan(1e-6);
      }
    }
  }

  @Tag("published")
  @Test
  void aSlantedStreamIsStableOnD3Q19() {
    aStreamIsStableInThreeDimensionsAndAtASlant(0.04, 0.04, 0.508);
  }

  @Test
  void aUniformStreamStaysSoAlongSlipWallsOnLinks() {
    try (Simulation stream =
        channel(Walls.onLinks(Walls.freeSlip()), 12, 8, 0.6)
            .boundary(Face.X_MIN, Openings.inlet(0.03, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .build()) {
      stream.step(3000);
      assertThat(Diagnostics.flowRate(stream.fields(), 0, 5)).isCloseTo(0.18, within(1e-9));
      assertThat(stream.fields().velocityAt(8, 1)[0]).isCloseTo(0.03, withinPercentage(1));
    }
  }

  @Test
  void aFreeSlipFaceIsAMirror() {
    Shape disc = Shapes.circle(9.3, 12, 4.2);
    for (Scheme scheme : List.of(Schemes.rslbmE(), Schemes.bgk())) {
      SimulationBuilder half =
          Simulation.on(Lattice.D2Q9, 20, 13)
              .boundary(Face.Y_MIN, Walls.freeSlip())
              .boundary(Face.Y_MAX, Walls.freeSlip());
      try (Simulation whole =
              Simulation.on(Lattice.D2Q9, 20, 24)
                  .tau(0.6)
                  .scheme(scheme)
                  .force(1e-4, 0)
                  .body(disc)
                  .build();
          Simulation mirrored = half.tau(0.6).scheme(scheme).force(1e-4, 0).body(disc).build()) {
        whole.step(200);
        mirrored.step(200);
        SpaceFunction u = (x, y, z) -> whole.fields().velocityAt((int) x, (int) y)[0];
        assertThat(Diagnostics.maxError(mirrored.fields(), Field.VELOCITY.component(0), u))
            .isLessThan(1e-12);
        assertThat(2 * mirrored.fields().loadOn(disc).force(0))
            .isCloseTo(whole.fields().loadOn(disc).force(0), within(1e-12));
      }
    }
  }

  @Tag("published")
  @Test
  void aPipeCarriesItsWholeInflowThroughEverySection() {
    double flow = 0.01 * Math.PI * 25;
    try (Simulation pipe =
        Simulation.on(Lattice.D3Q19, 14, 14, 14)
            .tau(0.75)
            .boundary(Face.X_MIN, Openings.inlet(0.01, 0, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .body((x, y, z) -> 5 - Math.hypot(y - 6.5, z - 6.5))
            .build()) {
      assertThat(pipe.runUntil(Stop.steady(1e-11)).isSteady()).isTrue();
      double inflow = -Diagnostics.flowRate(pipe.fields(), Face.X_MIN);
      assertThat(inflow).isCloseTo(flow, withinPercentage(0.1));
      for (double x : new double[] {1, 2.5, 7, 13}) {
        assertThat(Diagnostics.flowRate(pipe.fields(), 0, x))
            .isCloseTo(inflow, withinPercentage(1e-6));
      }
      assertThat(
              IntStream.range(0, 196)
                  .mapToDouble(n -> pipe.fields().velocityAt(7, n % 14, n / 14)[0])
                  .sum())
          .isCloseTo(flow, withinPercentage(3));
      assertThat(pipe.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("published")
  void equalFlowsInAndOutLeaveTheDensityAlone(boolean midway) {
    double floor = midway ? 0.5 : 0;
    BoundaryTreatment profile =
        Openings.inlet((x, y, z, t) -> 0.05 * (y - floor) / 5 * (1 - (y - floor) / 20), NONE);
    try (Simulation flow =
        channel(midway ? Fixtures.MIDWAY : Walls.noSlip(), 61, midway ? 22 : 21, 0.6)
            .boundary(Face.X_MIN, profile)
            .boundary(Face.X_MAX, profile)
            .build()) {
      flow.step(15_000);
      Fields fields = flow.fields();
      assertThat(Diagnostics.flowRate(fields, Face.X_MAX))
          .isCloseTo(0.05 * 20 * 2 / 3, withinPercentage(midway ? 1e-10 : 0.5));
      assertThat(fields.mean(Field.DENSITY)[0]).isCloseTo(1, within(1e-4));
      assertThat(fields.at(Field.PRESSURE, 10, 10)[0] - fields.at(Field.PRESSURE, 50, 10)[0])
          .isCloseTo(8 * 0.1 / 3 * 0.05 * 40 / 400, withinPercentage(1));
      assertThat(flow.warnings()).isEmpty();
    }
  }

  @Tag("published")
  @Test
  void equalFlowsDoSoBetweenMidwayWalls() {
    equalFlowsInAndOutLeaveTheDensityAlone(true);
  }

  @Tag("published")
  @Test
  void anInletIntoADeadEndIsNamedAndNeverSteady() {
    Shape rock = Shapes.rectangle(-5, 12.5, 40, 40).minus(Shapes.rectangle(-9, 17.5, 8.5, 25.5));
    Function<Transport, List<String>> run =
        transport -> {
          try (Simulation flow =
              channel(Walls.noSlip(), 31, 31, 0.8)
                  .boundary(Face.X_MIN, Openings.inlet(0.002, 0))
                  .boundary(Face.X_MAX, Openings.outflow())
                  .body(rock)
                  .grain(Fixtures.FINE)
                  .threads(transport.size() == 1 ? 2 : 1)
                  .transport(transport)
                  .build()) {
            Outcome outcome = flow.runUntil(Stop.steady(1e-2).or(Stop.atStep(2500)));
            // By its residual alone the flow would be steady.
            assertThat(outcome.residual().orElseThrow() * outcome.step()).isLessThan(0.1);
            assertThat(outcome.isSteady()).isFalse();
            return flow.warnings();
          }
        };
    for (int ranks : new int[] {1, 3}) {
      assertThat(MemoryTransport.run(ranks, run).get(0).join())
          .hasSize(2)
          .first()
          .asString()
          .contains("node (1, 18)", "no outlet");
    }
  }

  @Tag("published")
  @ParameterizedTest
  @CsvSource({"0.51,0.075,3", "0.515,0.1,3", "0.8,0.01,0.5", "1,3e-4,0.01"})
  void aPressureDropGivesPoiseuillesPeak(double tau, double peak, double percent) {
    double viscosity = (tau - 0.5) / 3;
    try (Simulation flow =
        channel(Walls.noSlip(), 31, 21, tau)
            .scheme(Schemes.rslbmE())
            .boundary(Face.X_MIN, Openings.pressure(8 * viscosity * peak * 30 / 400))
            .boundary(Face.X_MAX, Openings.pressure(0))
            .build()) {
      flow.step(Math.round(Math.min(50_000, 600 / viscosity)));
      assertThat(flow.fields().velocityAt(15, 10)[0]).isCloseTo(peak, withinPercentage(percent));
      assertThat(flow.warnings()).isEmpty();
    }
  }

  @Test
  void aPressureDropDoesSoInAViscousFlow() {
    aPressureDropGivesPoiseuillesPeak(0.8, 0.01, 0.5);
  }

  @Test
  void anOutflowsMeanPressureIsZeroInAPulsingFlow() {
    TimeSeries outlet =
        Observers.series(
            fields ->
                new double[] {
                  IntStream.range(1, 16)
                      .mapToDouble(y -> fields.at(Field.PRESSURE, 40, y)[0])
                      .average()
                      .orElseThrow()
                },
            "pressure");
    try (Simulation flow =
        channel(Fixtures.MIDWAY, 41, 17, 0.53)
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> 0.02 + 0.01 * Math.sin(2 * Math.PI * t / 1000), NONE))
            .boundary(Face.X_MAX, Openings.outflow())
            .build()) {
      flow.step(8000);
      flow.observe(Schedule.every(10), outlet);
      flow.step(1005);
      DoubleSummaryStatistics pressure =
          Arrays.stream(outlet.values(0)).limit(100).summaryStatistics();
      assertThat(pressure.getAverage()).isCloseTo(0, within(0.02 * pressure.getMax()));
    }
  }

  /**
   * The branches are 12 and 36 cells long from the stem's axis, and end in patches of two walls.
   */
  @Test
  void aJunctionSplitsAlikeWithEitherOutlet() {
    Shape stem = Shapes.rectangle(7.5, -1, 16.5, 12);
    Shape ends = Shapes.rectangle(-1, 7.5, 50, 16.5);
    ToDoubleFunction<BoundaryTreatment> split =
        outlet -> {
          try (Simulation junction =
              channel(Fixtures.MIDWAY, 49, 18, 0.7)
                  .boundary(Face.Y_MIN, stem, Openings.inlet(0, 0.004))
                  .boundary(Face.X_MIN, ends, outlet)
                  .boundary(Face.X_MAX, ends, outlet)
                  .body(stem.union(ends).complement())
                  .build()) {
            assertThat(junction.runUntil(Stop.steady(1e-10)).isSteady()).isTrue();
            double left = Diagnostics.flowRate(junction.fields(), Face.X_MIN);
            assertThat(left + Diagnostics.flowRate(junction.fields(), Face.X_MAX))
                .isCloseTo(9 * 0.004, within(1e-8));
            return left;
          }
        };
    assertThat(split.applyAsDouble(Openings.outflow()))
        .isCloseTo(split.applyAsDouble(Openings.pressure(0)), withinPercentage(0.1));
  }

  static Stream<BoundaryTreatment> surrounds() {
    return Stream.of(Fixtures.MIDWAY, Walls.noSlip(), Walls.freeSlip(), Openings.inlet(0, 0, 0));
  }

  @Tag("published")
  @ParameterizedTest
  @MethodSource("surrounds")
  void aRoundPatchDeliversItsArea(BoundaryTreatment surround) {
    Shape nozzle = Shapes.sphere(0, 5.3, 6.1, 3.2);
    Shape vent = Shapes.box(5, 2.5, 2.5, 9, 7.5, 8.5);
    try (Simulation box =
        Simulation.on(Lattice.D3Q19, 8, 12, 13)
            .tau(0.75)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.X_MIN, surround)
            .boundary(Face.X_MAX, surround)
            .boundary(Face.X_MIN, nozzle, Openings.inlet(0.01, 0, 0))
            .boundary(Face.X_MAX, vent, Openings.pressure(0))
            .build()) {
      box.step(1500);
      double inflow = -Diagnostics.flowRate(box.fields(), Face.X_MIN, nozzle);
      assertThat(inflow).isCloseTo(0.01 * Math.PI * 3.2 * 3.2, withinPercentage(0.2));
      if (surround.role() == BoundaryTreatment.Role.INLET || surround == Fixtures.MIDWAY) {
        assertThat(Diagnostics.flowRate(box.fields(), Face.X_MAX, vent))
            .isCloseTo(inflow, withinPercentage(1e-3));
      }
      assertThat(box.warnings()).isEmpty();
    }
  }

  @Tag("published")
  @Test
  void aRoundPatchInAMidwayWallDoesSo() {
    aRoundPatchDeliversItsArea(Fixtures.MIDWAY);
  }

  @Test
  void flowRatesConvertToSi() {
    Units units = Units.of(0.01, 0.02, 1e-4, 870, 10).withTau(0.6);
    try (Simulation flow =
        channel(Fixtures.MIDWAY, 8, 12, 1)
            .units(units)
            .boundary(Face.X_MIN, Openings.inlet(units.toLattice(Quantity.VELOCITY, 0.02), 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .build()) {
      assertThat(Diagnostics.flowRate(flow.fields().inSi(), Face.X_MIN))
          .isCloseTo(-0.02 * 0.01, within(1e-15));
    }
  }
}
