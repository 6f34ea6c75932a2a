package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Units;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Scalars against exact solutions, and as a user meets them. */
class ScalarsTest {
  private static final Field HEAT = Field.transported("heat");

  private static SimulationBuilder stream(int length, int width, double u, double v) {
    return Simulation.on(Lattice.D2Q9, length, width)
        .tau(0.7)
        .initial(Field.VELOCITY, (x, y, z) -> u, (x, y, z) -> v);
  }

  /** The same flow on every grid, with a time step in proportion to the cell. */
  private static double gaussianError(int cells) {
    double diffusivity = 4e-4 * cells;
    double variance = Math.pow(0.05 * cells, 2);
    SpaceTimeFunction exact =
        (x, y, z, t) -> {
          double spread = variance + 2 * diffusivity * t;
          return variance
              / spread
              * Math.exp(
                  -(Math.pow(x - 0.45 * cells - 0.1 * t, 2)
                          + Math.pow(y - 0.47 * cells - 0.05 * t, 2))
                      / (2 * spread));
        };
    try (Simulation simulation =
        stream(cells, cells, 0.1, 0.05)
            .scalar(HEAT, diffusivity)
            .initial(HEAT, (x, y, z) -> exact.at(x, y, z, 0))
            .build()) {
      simulation.step(cells);
      return Diagnostics.relativeError(
          simulation.fields(), HEAT, (x, y, z) -> exact.at(x, y, z, cells));
    }
  }

  @Test
  void aGaussianConvergesAtSecondOrder() {
    assertThat(gaussianError(48) / gaussianError(96)).isGreaterThan(3.8);
  }

  /** Between radii of 1 and 2, θ = 1 − log₂ r, and the rate is 2πκ/ln 2. */
  private static double annulusError(int radius, Exchange inner, double tolerance) {
    double centre = 2 * radius + 1.37;
    Shape core = Shapes.circle(centre, centre + 0.2, radius);
    Shape shell = Shapes.circle(centre, centre + 0.2, 2 * radius).complement();
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 4 * radius + 4, 4 * radius + 4)
            .tau(0.8)
            .body(core)
            .body(shell)
            .scalar(HEAT, 0.2)
            .exchange(HEAT, core, inner)
            .exchange(HEAT, shell, Exchange.value(0))
            .build()) {
      assertThat(simulation.runUntil(Stop.steady(1e-9)).isSteady()).isTrue();
      assertThat(Diagnostics.transferRate(simulation.fields(), HEAT, core))
          .isCloseTo(2 * Math.PI * 0.2 / Math.log(2), withinPercentage(tolerance));
      return Diagnostics.relativeError(
          simulation.fields(),
          HEAT,
          (x, y, z) ->
              1 - Math.log(Math.hypot(x - centre, y - centre - 0.2) / radius) / Math.log(2));
    }
  }

  @Tag("published")
  @Test
  void conductionBetweenCylindersConvergesAtSecondOrder() {
    assertThat(annulusError(6, Exchange.value(1), 1) / annulusError(12, Exchange.value(1), 0.3))
        .isGreaterThan(3.4);
    double flux = 0.2 / (8 * Math.log(2));
    assertThat(annulusError(8, Exchange.flux(flux), 2)).isLessThan(0.02);
    assertThat(annulusError(8, Exchange.transfer(flux, 2), 2)).isLessThan(0.02);
  }

  /**
   * A slab with the conductivity 0.5 W/mK and 2000 W/m³, cooled by 20 W/m²K at 290 K on one side.
   */
  @Tag("published")
  @Test
  void aHeatedSlabInSi() {
    double capacity = 4e6;
    Units units = Units.of(0.01, 1e-4, 1e-7, 1000, 10).withSuitableTimeStep();
    try (Simulation slab =
        Simulation.inSi(Lattice.D2Q9, units, 0.002, 0.01)
            .boundary(Face.Y_MIN, Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.noSlip())
            .scalar(HEAT, 0.5 / capacity)
            .initial(HEAT, (x, y, z) -> 290)
            .source(HEAT, (x, y, z, t) -> 2000 / capacity)
            .exchange(HEAT, Face.Y_MAX, Exchange.transfer(20 / capacity, 290))
            .build()) {
      slab.runUntil(Stop.atTime(30_000));
      assertThat(capacity * Diagnostics.transferRate(slab.fields(), HEAT, Face.Y_MAX))
          .isCloseTo(-2000 * 0.01 * 0.002, withinPercentage(0.01));
      assertThat(slab.fields().max(HEAT)[0]).isCloseTo(290 + 1 + 0.2, within(1e-3));
    }
  }

  @Test
  void aFreeSlipFaceConductsAndAStableLayerStaysAtRest() {
    try (Simulation layer =
        Simulation.on(Lattice.D2Q9, 4, 11)
            .tau(0.8)
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .boundary(Face.Y_MAX, Walls.freeSlip())
            .scalar(HEAT, 0.2)
            .buoyancy(HEAT, 0.5, 0, 1e-4)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(0))
            .exchange(HEAT, Face.Y_MAX, Exchange.value(1))
            .build()) {
      layer.step(3000);
      assertThat(Diagnostics.maxError(layer.fields(), HEAT, (x, y, z) -> 0.1 * y)).isLessThan(1e-6);
      assertThat(layer.fields().max(Field.SPEED)[0]).isLessThan(1e-6);
    }
  }

  @Test
  void aSharpFrontWithNoDiffusivityOvershootsByLittleAndLeaves() {
    try (Simulation duct =
        stream(80, 1, 0.1, 0)
            .boundary(Face.X_MIN, Openings.inlet(0.1, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .scalar(HEAT, 0)
            .exchange(HEAT, Face.X_MIN, Exchange.value(1))
            .build()) {
      duct.step(500);
      assertThat(duct.fields().max(HEAT)[0]).isBetween(1.0, 1.07);
      assertThat(duct.fields().min(HEAT)[0]).isBetween(-0.07, 0.0);
      assertThat(duct.fields().sample(HEAT, 50.5, 0)[0]).isCloseTo(0.5, within(0.03));
      duct.step(1500);
      assertThat(Diagnostics.maxError(duct.fields(), HEAT, (x, y, z) -> 1)).isLessThan(1e-6);
    }
  }

  /** In a plain shear γ, Smagorinsky's model gives c²γ, and the scalar that over 0.7. */
  @Test
  void anEddyViscosityMixesTheScalar() {
    try (Simulation gap =
        Simulation.on(Lattice.D2Q9, 1, 12)
            .tau(0.6)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.1, 0)))
            .viscosityModel(Viscosities.smagorinsky(1))
            .scalar(HEAT, 0.01)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(1))
            .exchange(HEAT, Face.Y_MAX, Exchange.value(0))
            .build()) {
      gap.runUntil(Stop.steady(1e-9));
      assertThat(Diagnostics.transferRate(gap.fields(), HEAT, Face.Y_MIN))
          .isCloseTo((0.01 + 0.01 / 0.7) / 10, withinPercentage(0.01));
    }
  }

  @Test
  void theHostRunsAReaction() {
    try (Simulation vessel = stream(3, 3, 0, 0).scalar(HEAT, 0.1).sourceField(HEAT).build()) {
      vessel.set(HEAT, Fixtures.noise(1, 9, 1, 1));
      double first = vessel.fields().mean(HEAT)[0];
      for (int step = 0; step < 10; step++) {
        vessel.set(
            HEAT.source(),
            Arrays.stream(vessel.fields().toArray(HEAT)).map(value -> -0.01 * value).toArray());
        vessel.step();
      }
      assertThat(vessel.fields().mean(HEAT)[0])
          .isCloseTo(first * Math.pow(0.99, 10), within(1e-14));
    }
  }

  private static void assertRefused(UnaryOperator<SimulationBuilder> mistake, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mistake.apply(stream(8, 8, 0, 0).scalar(HEAT, 0.1)).build().step())
        .withMessageContainingAll(words);
  }

  @Test
  void whatCannotWorkIsRefusedWithTheRemedy() {
    assertRefused(box -> box.scalar(HEAT, 0.4), "0.4000", "0.2", "0.495");
    assertRefused(box -> box.scalar(HEAT, -1), "diffusivity");
    assertRefused(box -> box.scalar(Field.DENSITY, 0.1), "Field.transported");
    assertRefused(box -> box.scalar(Field.transported("heat"), 0.1), "own name");
    assertRefused(
        box -> box.initial(Field.transported("salt"), (x, y, z) -> 1), "salt", "not carried");
    assertRefused(box -> box.initial(HEAT.source(), (x, y, z) -> 1), "sourceField");
    assertRefused(box -> box.scheme(Schemes.bgk()), "bgk");
    assertRefused(box -> box.boundaries(Walls.noSlip()), "Walls.midway");
    assertRefused(box -> box.exchange(HEAT, Face.X_MIN, Exchange.value(1)), "periodic");
    assertRefused(box -> box.exchange(HEAT, Shapes.circle(4, 4, 2), Exchange.value(1)), "no body");
    assertRefused(
        box -> box.boundaries(Openings.outflow()).boundary(Face.X_MIN, Openings.inlet(0.01, 0)),
        "no value for heat");
    assertRefused(
        box -> box.boundaries(Openings.outflow()).exchange(HEAT, Face.X_MIN, Exchange.flux(1)),
        "Exchange.value");
    assertRefused(
        box ->
            box.boundaries(Fixtures.MIDWAY).exchange(HEAT, Face.X_MIN, Exchange.value(Double.NaN)),
        "heat",
        "NaN");
    assertRefused(box -> box.source(HEAT, (x, y, z, t) -> 1 / x), "source of heat", "Infinity");
    assertThatThrownBy(
            () ->
                stream(8, 8, 0, 0)
                    .scalar(HEAT, 0.1)
                    .source(HEAT, (x, y, z, t) -> Math.exp(t))
                    .build()
                    .step(200))
        .isInstanceOf(DivergenceException.class)
        .hasMessageContaining("a scalar has run away");
  }
}
