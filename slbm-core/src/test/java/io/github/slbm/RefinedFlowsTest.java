package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Flows with exact solutions cross seams, and bodies feel what they feel on a uniform grid of the
 * finest cells.
 */
class RefinedFlowsTest {
  private static final double PEAK = 0.01;

  private static SimulationBuilder flat(int nx, int ny) {
    return Simulation.on(Lattice.D2Q9, nx, ny).threads(1).grain(Fixtures.FINE);
  }

  /** Returns the greatest error over the peak. The seam lies across the channel or along it. */
  private static double poiseuille(int height, boolean across) {
    double viscosity = 0.05;
    SpaceFunction exact =
        (x, y, z) -> 4 * PEAK * (y - 0.5) * (height + 0.5 - y) / (height * height);
    try (Simulation channel =
        flat(across ? height : 4, height + 2)
            .viscosity(viscosity)
            .force(8 * viscosity * PEAK / (height * height), 0)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .initial(Field.VELOCITY, exact, (x, y, z) -> 0)
            .refine(
                across
                    ? Shapes.rectangle(-1, -1, height / 2.0 - 0.5, 99)
                    : Shapes.rectangle(-1, -1, 99, height / 4.0 - 0.5),
                1)
            .build()) {
      assertThat(channel.runUntil(Stop.steady(1e-8)).isSteady()).isTrue();
      return Diagnostics.maxError(channel.fields(), Field.VELOCITY, exact, (x, y, z) -> 0) / PEAK;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void poiseuilleFlowIsOfSecondOrder(boolean across) {
    double coarse = poiseuille(8, across);
    double fine = poiseuille(16, across);
    assertThat(fine).isLessThan(0.01).isLessThan(coarse / 3.4);
  }

  /**
   * Returns the error of a Gaussian vortex of radius 4 that has been carried 32 cells, and the
   * sound that it has left behind, over its own dip.
   */
  private static double[] vortex(int levels) {
    double drift = 0.05;
    double swirl = 0.01;
    DoubleFunction<SpaceFunction[]> around =
        centre -> {
          SpaceFunction profile =
              (x, y, z) ->
                  swirl
                      / 4
                      * Math.exp(0.5 - ((x - centre) * (x - centre) + (y - 32) * (y - 32)) / 32);
          return new SpaceFunction[] {
            (x, y, z) -> drift - (y - 32) * profile.at(x, y, z),
            (x, y, z) -> (x - centre) * profile.at(x, y, z),
            (x, y, z) -> -8 * Math.pow(profile.at(x, y, z), 2)
          };
        };
    SpaceFunction[] first = around.apply(24);
    try (Simulation stream =
        flat(96, 64)
            .viscosity(1e-6)
            .topSpeed(drift)
            .initial(Field.PRESSURE, first[2])
            .initial(Field.VELOCITY, first[0], first[1])
            .refine(Shapes.rectangle(3.5, -1, 39.5, 99), levels)
            .build()) {
      stream.step(640);
      Fields fields = stream.fields();
      SpaceFunction[] last = around.apply(56);
      double error = Diagnostics.maxError(fields, Field.VELOCITY, last[0], last[1]) / swirl;
      double far = fields.sample(Field.PRESSURE, 8, 0)[0];
      return new double[] {
        error,
        fields
                .max(
                    Field.scalar(
                        "sound",
                        Quantity.PRESSURE,
                        node ->
                            Math.hypot(node.position(0) - 56, node.position(1) - 32) > 24
                                ? Math.abs(node.pressure() - far)
                                : 0))[0]
            / (swirl * swirl * Math.E / 2)
      };
    }
  }

  @Test
  @Tag("published")
  void aVortexLeavesAFineLevelInSilence() {
    double[] refined = vortex(1);
    assertThat(refined[0]).isLessThan(vortex(0)[0]);
    assertThat(refined[1]).isLessThan(1e-3);
  }

  /** A plane pulse starts on one side of the seam at 99.5, and runs through it. */
  @ParameterizedTest
  @CsvSource({"2,true,0.004", "4,true,0.001", "2,false,0.004", "4,false,0.0012"})
  void aPulseHasLittleEcho(double width, boolean fromFine, double most) {
    SpaceFunction pulse = (x, y, z) -> 1e-5 * Math.exp(-(x - 70) * (x - 70) / (2 * width * width));
    try (Simulation duct =
        flat(200, 4)
            .viscosity(1e-5)
            .topSpeed(0.05)
            .initial(Field.DENSITY, (x, y, z) -> 1 + pulse.at(x, y, z))
            .initial(Field.VELOCITY, (x, y, z) -> pulse.at(x, y, z) / Math.sqrt(3), (x, y, z) -> 0)
            .refine(
                fromFine ? Shapes.rectangle(-1, -1, 99.5, 9) : Shapes.rectangle(99.5, -1, 200, 9),
                1)
            .build()) {
      duct.step(104);
      double echo =
          duct.fields()
              .max(
                  Field.scalar(
                      "echo",
                      Quantity.NUMBER,
                      node ->
                          node.position(0) > 45 && node.position(0) < 95
                              ? Math.abs(node.density() - 1 - Math.sqrt(3) * node.velocity(0)) / 2
                              : 0))[0];
      assertThat(echo / 1e-5).isLessThan(most);
    }
  }

  /**
   * A periodic box of 24 × 24 cells, in which all lengths and times are a number of times greater.
   */
  private static SimulationBuilder box(int scale) {
    return flat(24 * scale, 24 * scale).viscosity(0.04 * scale);
  }

  private static double onGrid(double coordinate, int scale) {
    return (coordinate + 0.5) * scale - 0.5;
  }

  /**
   * Returns the force and the torque on a hot disc in a stream, its heat, and the flow past it, in
   * the units of the coarse grid.
   */
  private static double[] pastADisc(int scale, UnaryOperator<SimulationBuilder> refinement) {
    Shape disc = Shapes.circle(onGrid(11.3, scale), onGrid(12.1, scale), 4 * scale);
    SimulationBuilder builder =
        box(scale)
            .force(1e-5 / scale, 0)
            .body(disc)
            .scalar(Refined.HEAT, 0.05 * scale)
            .exchange(Refined.HEAT, disc, Exchange.transfer(0.05, 1))
            .initial(Field.PRESSURE, (x, y, z) -> 30);
    try (Simulation stream = refinement.apply(builder).build()) {
      stream.step(400L * scale);
      Fields fields = stream.fields();
      return new double[] {
        fields.loadOn(disc).force(0) / scale,
        fields.loadOn(disc).torque(2, 0, onGrid(0, scale), 0) / scale / scale,
        Diagnostics.transferRate(fields, Refined.HEAT, disc) / scale,
        Diagnostics.amount(fields, Refined.HEAT) / scale / scale,
        Diagnostics.flowRate(fields, 0, onGrid(11, scale)) / scale,
        Arrays.stream(fields.surfaceOf(disc).areas()).sum() / scale
      };
    }
  }

  private static void assertNear(double[] found, double[] expected, double percent) {
    IntStream.range(0, found.length)
        .forEach(
            n ->
                assertThat(found[n])
                    .as("number %s", n)
                    .isCloseTo(expected[n], withinPercentage(percent)));
  }

  @Test
  void aBodyOnOneLevelOrOnTwoHasItsLoadsAndItsHeat() {
    double[] uniform = pastADisc(2, builder -> builder);
    assertNear(
        pastADisc(1, builder -> builder.refineAround(Shapes.circle(11.3, 12.1, 4), 2, 1)),
        uniform,
        0.5);
    assertNear(pastADisc(1, builder -> builder.refine(Shapes.circle(8, 9, 4), 1)), uniform, 3);
  }

  private static double[] sinking(int scale, int levels) {
    Shape disc = Shapes.circle(0, 0, 2.5 * scale);
    try (Simulation tank =
        flat(32 * scale, 32 * scale)
            .viscosity(0.04 * scale)
            .freeBody(disc, Pose.at(onGrid(16, scale), onGrid(17, scale)), 1.5)
            .gravity(0, -3e-4 / scale)
            .scalar(Refined.HEAT, 0.05 * scale)
            .exchange(Refined.HEAT, disc, Exchange.flux(0.01))
            .refine(Shapes.rectangle(5.5, 3.5, 25.5, 27.5), levels)
            .build()) {
      tank.setAngularVelocity(disc, 0.004 / scale);
      tank.step(60L * scale);
      Fields fields = tank.fields();
      return new double[] {
        (fields.poseOf(disc).position(1) - onGrid(17, scale)) / scale,
        fields.velocityOf(disc)[1],
        fields.poseOf(disc).rotation(2),
        Diagnostics.amount(fields, Refined.HEAT) / scale / scale
      };
    }
  }

  @Test
  void aFreeBodySinksAsOnAUniformGrid() {
    assertNear(sinking(1, 1), sinking(2, 0), 1);
  }

  /** Poiseuille's law gives the drop of the pressure, whichever level an opening is on. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 37})
  @Tag("published")
  void openingsWorkOnAnyLevel(double refinedAt) {
    Opening inlet = Shapes.opening(new double[] {2.3, 7.5}, new double[] {-1, 0}, 5.5);
    Opening outlet = Shapes.opening(new double[] {38.3, 7.5}, new double[] {1, 0}, 5.5);
    try (Simulation channel =
        flat(42, 16)
            .viscosity(0.03)
            .body(Shapes.rectangle(2.3, 2.5, 38.3, 12.5).complement())
            .body(inlet, Openings.developedFlow(0.05))
            .body(outlet, Openings.pressureByFlow((time, flow) -> 100 * flow))
            .refine(Shapes.rectangle(refinedAt - 4, 0, refinedAt + 4, 16), 2)
            .build()) {
      channel.step(1500);
      Fields fields = channel.fields();
      assertThat(Diagnostics.flowRate(fields, inlet)).isCloseTo(-0.05, within(1e-12));
      assertNear(
          new double[] {
            Diagnostics.flowRate(fields, outlet),
            Diagnostics.meanPressure(fields, outlet),
            Diagnostics.meanPressure(fields, inlet) - Diagnostics.meanPressure(fields, outlet)
          },
          new double[] {0.05, 5, 12 * 0.03 * 0.05 * 36 / 1000},
          2);
    }
  }

  /** The faces' nodes, where the pressures are given, lie 23 apart on any level. */
  @Test
  @Tag("published")
  void soDoFacesOfAGivenPressure() {
    try (Simulation channel =
        flat(24, 14)
            .viscosity(0.03)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.X_MIN, Openings.pressure(2e-4))
            .boundary(Face.X_MAX, Openings.pressure(0))
            .refine(Shapes.rectangle(-1, -1, 5, 99), 2)
            .refine(Shapes.rectangle(18, -1, 99, 4), 1)
            .build()) {
      channel.step(3000);
      assertNear(
          new double[] {
            Diagnostics.flowRate(channel.fields(), Face.X_MAX),
            -Diagnostics.flowRate(channel.fields(), Face.X_MIN)
          },
          DoubleStream.generate(() -> 2e-4 / 23 * 1728 / 12 / 0.03).limit(2).toArray(),
          1);
    }
  }
}
