package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import io.github.slbm.api.Transport;
import io.github.slbm.internal.setup.Preset;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A scalar against its literal step, and what it keeps. */
class ScalarInvariantsTest {
  private static final Field DYE = Field.transported("dye");
  private static final Field HEAT = Field.transported("heat");
  private static final Shape PIN = Shapes.sphere(7.3, 5.6, 0, 2.4);
  private static final Shape BUMP = Shapes.circle(15.4, 0.3, 2.7);

  @ParameterizedTest
  @CsvSource({"D2Q9,0.1,0,false", "D2Q9,0.001,0.3,true", "D3Q19,0.002,0.3,true"})
  void theStepIsTheLiteralOne(
      Lattice lattice, double diffusivity, double solidShare, boolean walled) {
    int[] size = lattice == Lattice.D2Q9 ? new int[] {19, 9} : new int[] {5, 6, 4};
    int nodes = Fixtures.nodes(size);
    boolean[] solid = Fixtures.randomMask(4, solidShare, size);
    LiteralMask mask =
        new LiteralMask(
            solid, new int[] {size[0], size[1], size.length == 3 ? size[2] : 1}, walled, 0);
    double[] start = Fixtures.noise(7, nodes, 0.5, 0.5);
    double[] source = Fixtures.noise(8, nodes, 0, 0.01);
    double[] lift = Arrays.copyOf(Fixtures.noise(9, size.length, 0, 0.01), 3);
    double[][] force = new double[nodes][];
    LiteralWalk flow = new LiteralWalk(lattice, mask, 0.85, force);
    LiteralScalar literal = new LiteralScalar(flow, mask, diffusivity, 2);
    double[][] state = EquivalenceTest.start(size);
    double[] theta = start;
    for (int step = 0; step < 3; step++) {
      for (int n = 0; n < nodes; n++) {
        double excess = theta[n] - 0.4;
        force[n] = Arrays.stream(lift).map(component -> component * excess).toArray();
      }
      double[][] old = state;
      state = flow.step(Schemes.rslbmE().update(0.85), 0, 0.7, old);
      double[] change = literal.change(old, force, theta, source);
      theta = literal.corrected(theta, change);
      for (int n = 0; n < 3 * nodes; n++) {
        state[n / 3][1 + n % 3] += lift[n % 3] * change[n / 3] / 2;
      }
    }
    SimulationBuilder builder =
        Fixtures.random(1, lattice, size)
            .tau(0.85)
            .scheme(Schemes.rslbmE())
            .restoreMass(false)
            .threads(2)
            .scalar(HEAT, diffusivity)
            .initial(HEAT, start)
            .sourceField(HEAT)
            .initial(HEAT.source(), source)
            .buoyancy(HEAT, 0.4, Arrays.copyOf(lift, size.length));
    if (walled) {
      builder
          .body(Shapes.mask(solid, size))
          .boundary(Face.Y_MIN, Fixtures.MIDWAY)
          .boundary(Face.Y_MAX, Fixtures.MIDWAY)
          .exchange(HEAT, Face.Y_MIN, Exchange.value(2));
    }
    for (Backend backend : Backend.values()) {
      try (Simulation simulation = builder.backend(backend).build()) {
        simulation.step(3);
        assertThat(simulation.fields().toArray(HEAT)).containsExactly(theta, within(1e-13));
        assertThat(Fixtures.state(simulation.fields()))
            .containsExactly(EquivalenceTest.flattened(state, size.length), within(1e-13));
      }
    }
  }

  @Provide
  Arbitrary<Scheme> schemes() {
    return Arbitraries.of(Preset.DAMPED_E, Schemes.slbm(), Schemes.mame4());
  }

  @Property(tries = 6, seed = "21")
  void anInsulatedBoxKeepsItsTotal(
      @ForAll("schemes") Scheme scheme, @ForAll boolean masked, @ForAll long seed) {
    Shape rock =
        masked
            ? Shapes.mask(Fixtures.randomMask(seed, 0.3, 15, 13), 15, 13)
            : Shapes.circle(6.3, 5.2, 3.1).union(Shapes.polygon(9, 7, 12.5, 9));
    try (Simulation simulation =
        Fixtures.random(seed, Lattice.D2Q9, 15, 13)
            .scheme(scheme)
            .tau(0.7)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.05, 0)))
            .body(rock)
            .scalar(DYE, 0.002)
            .initial(DYE, Fixtures.noise(seed, 15 * 13, 1, 1))
            .buoyancy(DYE, 1, 1e-4, 1e-3)
            .build()) {
      Field content =
          Field.scalar("content", Quantity.NUMBER, node -> node.density() * DYE.at(node, 0));
      double total = simulation.fields().mean(content)[0];
      simulation.step(300);
      assertThat(simulation.fields().mean(content)[0]).isCloseTo(total, within(1e-13));
    }
  }

  /** Every kind of face, body and exchange. A dye that is 300 everywhere goes along. */
  private static SimulationBuilder plant(Lattice lattice) {
    int[] size = Arrays.copyOf(new int[] {17, 13, 5}, lattice.dimensions());
    Shape vent = Shapes.circle(6, 0, 1.6);
    double[] stream = Arrays.copyOf(new double[] {0.04, 0.01}, size.length);
    return Fixtures.random(3, lattice, size)
        .tau(0.56)
        .boundaries(Walls.freeSlip())
        .boundary(Face.X_MIN, Openings.inlet(stream))
        .boundary(Face.X_MAX, Openings.outflow())
        .boundary(Face.Y_MIN, Fixtures.MIDWAY)
        .boundary(Face.Y_MIN, vent, Openings.pressure(0))
        .body(PIN)
        .body(BUMP)
        .viscosityModel(Viscosities.smagorinsky(0.2))
        .scalar(HEAT, 0.003)
        .initial(HEAT, Fixtures.noise(4, Fixtures.nodes(size), 1, 1))
        .exchange(HEAT, Face.X_MIN, Exchange.value((x, y, z, t) -> Math.sin(y + 0.1 * t)))
        .exchange(HEAT, Face.Y_MIN, Exchange.flux(0.01))
        .exchange(HEAT, Face.Y_MIN, vent, Exchange.value(2))
        .exchange(HEAT, Face.Y_MAX, Exchange.value(-1))
        .exchange(HEAT, PIN, Exchange.transfer(0.02, 3))
        .exchange(HEAT, BUMP, Exchange.value(0))
        .source(HEAT, (x, y, z, t) -> Math.abs(x - 11) < 1.5 && Math.abs(y - 8) < 1.5 ? 1e-3 : 0)
        .scalar(DYE, 0.05)
        .initial(DYE, (x, y, z) -> 300)
        .exchange(DYE, Face.X_MIN, Exchange.value(300));
  }

  @ParameterizedTest
  @EnumSource(
      value = Lattice.class,
      names = {"D2Q9", "D3Q19"})
  void theRatesBalanceInEveryStep(Lattice lattice) {
    Shape rod = Shapes.circle(11.2, 3.4, 1.3);
    try (Simulation simulation =
        plant(lattice)
            .threads(2)
            .body(rod, Walls.freeSlip())
            .exchange(HEAT, rod, Exchange.flux(-0.02))
            .build()) {
      Fields fields = simulation.fields();
      for (int step = 0; step < 6; step++) {
        double expected =
            Diagnostics.amount(fields, HEAT) + 9e-3 * (lattice == Lattice.D2Q9 ? 1 : 4);
        for (Face face : Face.values()) {
          expected +=
              face.axis() < lattice.dimensions() ? Diagnostics.transferRate(fields, HEAT, face) : 0;
        }
        expected +=
            Stream.of(PIN, BUMP, rod)
                .mapToDouble(body -> Diagnostics.transferRate(fields, HEAT, body))
                .sum();
        simulation.step();
        assertThat(Diagnostics.amount(fields, HEAT)).isCloseTo(expected, within(1e-11));
      }
    }
  }

  @Test
  @Tag("published")
  void aUniformScalarStaysUniformAndThreadsRanksAndRestartsChangeNothing(@TempDir Path folder) {
    Shape paddle = Shapes.rectangle(-2, -0.6, 2, 0.6);
    Supplier<SimulationBuilder> stirred =
        () ->
            plant(Lattice.D2Q9)
                .movingBody(paddle, t -> Pose.at(12, 7 + 0.02 * t).rotated(0.03 * t))
                .exchange(HEAT, paddle, Exchange.value(5));
    Path file = folder.resolve("state.ckpt");
    double[] expected;
    try (Simulation simulation = stirred.get().build()) {
      simulation.step(41);
      Checkpoints.write(simulation.fields(), file);
      simulation.step(60);
      expected = simulation.fields().toArray(HEAT);
      assertThat(Diagnostics.maxError(simulation.fields(), DYE, (x, y, z) -> 300))
          .isLessThan(1e-11);
    }
    Function<Transport, double[]> rank =
        transport -> {
          try (Simulation simulation =
              stirred.get().threads(2).transport(transport).restartFrom(file).build()) {
            simulation.step(60);
            return simulation.fields().toArray(HEAT);
          }
        };
    assertThat(MemoryTransport.run(2, rank).get(0).join()).isEqualTo(expected);
    try (Simulation single = stirred.get().precision(Precision.SINGLE).restartFrom(file).build()) {
      single.step(60);
      assertThat(single.fields().toArray(HEAT)).containsExactly(expected, within(1e-4));
    }
    assertThatThrownBy(() -> Simulation.on(Lattice.D2Q9, 17, 13).tau(0.6).restartFrom(file).build())
        .hasMessageContaining("scalar heat");
  }
}
