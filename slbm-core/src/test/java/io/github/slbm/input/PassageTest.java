package io.github.slbm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.grid.Vec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes of several parts, and the flow inside them. */
class PassageTest {
  @TempDir Path folder;

  private Stl read(List<double[]> triangles) throws IOException {
    return Stl.read(Files.write(folder.resolve("part.stl"), StlFiles.binary("", triangles)));
  }

  private static void assertAlike(Shape actual, Shape expected, double tolerance) {
    Random random = new Random(1);
    for (int n = 0; n < 500; n++) {
      double[] p =
          n % 2 == 0
              ? random.doubles(3, -3, 9).toArray()
              : random.ints(3, -2, 9).asDoubleStream().toArray();
      assertThat(actual.distance(p[0], p[1], p[2]))
          .as(Arrays.toString(p))
          .isCloseTo(expected.distance(p[0], p[1], p[2]), within(tolerance));
    }
  }

  static Stream<List<double[]>> ducts() {
    List<double[]> whole = StlFiles.box(0, 0, 0, 8, 3, 3);
    return Stream.of(
        whole,
        whole.subList(4, 12),
        whole.subList(2, 12),
        StlFiles.joined(StlFiles.box(0, 0, 0, 5, 3, 3), StlFiles.box(3, 0, 0, 8, 3, 3)),
        StlFiles.joined(
            StlFiles.box(0, 0, 0, 5, 3, 3).subList(4, 12),
            StlFiles.box(3, 0, 0, 8, 3, 3).subList(4, 12)),
        StlFiles.joined(StlFiles.box(0, 0, 0, 4, 3, 3), StlFiles.box(4, 0, 0, 8, 3, 3)),
        StlFiles.joined(whole, StlFiles.box(2, 1, 1, 3, 2, 2)),
        StlFiles.joined(whole, whole.stream().map(StlFiles::flipped).toList()),
        StlFiles.joined(whole, whole));
  }

  /** Open or capped, overlapping, touching, with a part within, and stored twice. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("ducts")
  void aDuctIsTheSameHoweverItIsMade(List<double[]> triangles) throws IOException {
    Passage duct = read(triangles).passage();
    assertAlike(duct, Shapes.box(0, 0, 0, 8, 3, 3).complement(), 1e-12);
    assertThat(duct.openings()).hasSize(2);
    for (int end = 0; end < 2; end++) {
      Opening opening = duct.openings().get(end);
      assertThat(opening.centre()).containsExactly(new double[] {8 * end, 1.5, 1.5}, within(1e-12));
      assertThat(opening.normal()).containsExactly(new double[] {2 * end - 1, 0, 0}, within(1e-12));
      assertThat(opening.area()).isCloseTo(9, within(1e-12));
    }
  }

  @Test
  void aBranchThatSticksIntoItsTrunkHasOneOpening() throws IOException {
    Passage tee =
        read(StlFiles.joined(StlFiles.box(0, 0, 0, 8, 3, 3), StlFiles.box(3, 1, 0.5, 5, 8, 2.5)))
            .passage();
    assertThat(tee.openings().stream().mapToDouble(Opening::area).toArray())
        .containsExactly(new double[] {9, 9, 4}, within(1e-9));
    // In the trunk's face, and in the branch's end.
    assertThat(new double[] {tee.distance(4, 3, 1.5), tee.distance(4, 1, 1.5)})
        .containsExactly(new double[] {1, 1}, within(1e-9));
  }

  @Test
  void aBuildingOnAGroundSheetIsSolid() throws IOException {
    Stl site =
        read(
            StlFiles.joined(
                StlFiles.box(1, 1, 0, 4, 4, 5),
                StlFiles.box(-20, -20, -1, 20, 20, 0).subList(10, 12)));
    assertThat(site.distance(2.5, 2.5, 2.5)).isEqualTo(-1.5);
    assertThat(new double[] {site.distance(9, 9, 0.5), site.distance(9, 9, -0.5)})
        .containsExactly(0.5, 0.5);
  }

  @Test
  void facesThatDoNotShareCornersStillBoundASolid() throws IOException {
    List<double[]> loose = StlFiles.cube(0, 4);
    IntStream.range(0, 12)
        .forEach(n -> IntStream.range(0, 9).forEach(k -> loose.get(n)[k] += 1e-3 * (n >> 1)));
    assertThat(read(loose).distance(2, 2, 1)).isCloseTo(-1, within(0.01));
  }

  @Test
  void roundedEndsAreCutOpenButASacIsNot() throws IOException {
    double[] capsule = {
      -2, 0, -1.85, 0.77, -1.41, 1.41, -0.77, 1.85, 0, 2, 6, 2, 14, 2, 20, 2, 20.77, 1.85, 21.41,
      1.41, 21.85, 0.77, 22, 0
    };
    List<double[]> sac =
        StlFiles.sphere(2).stream()
            .map(
                t ->
                    IntStream.range(0, 9)
                        .mapToDouble(n -> 4 * t[n] + (n % 3 == 0 ? 10 : n % 3 == 1 ? 4.5 : 0))
                        .toArray())
            .toList();
    Passage tube = read(StlFiles.joined(StlFiles.tube(16, capsule), sac)).passage();
    assertThat(tube.openings())
        .hasSize(2)
        .allSatisfy(
            opening -> {
              assertThat(opening.diameter()).isCloseTo(4, withinPercentage(3));
              assertThat(Math.abs(opening.normal()[0])).isGreaterThan(0.99);
            });
    assertThat(tube.distance(-1.5, 0, 0)).isNegative();
  }

  @Test
  void longThinTrianglesAtASlantGiveTheirTubesDistance() throws IOException {
    Pose slant = Pose.at().rotated(0.9, 0, 1, 2);
    List<double[]> turned =
        StlFiles.tube(500, 0, 0, 0, 2, 6, 2, 6, 0).stream()
            .map(
                t ->
                    IntStream.range(0, 3)
                        .mapToObj(
                            n ->
                                new Vec(t[3 * n], t[3 * n + 1], t[3 * n + 2])
                                    .turned(new Vec(0, 1, 2).times(0.9 / Math.sqrt(5)))
                                    .toArray())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toList();
    assertAlike(
        read(turned), slant.place(Shapes.cylinder(new double[3], new double[] {6, 0, 0}, 2)), 1e-4);
  }

  /**
   * The duct of 3 mm has 0.035144 a⁴Δp/μL, and 4.5 % less on 9 cells whose walls run through nodes.
   */
  @Tag("published")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDuctMayEndFlushWithTheDomain(boolean byItsOpenings) throws IOException {
    Stl lumen = read(StlFiles.box(0, 0.5, 0.5, 6, 3.5, 3.5));
    Passage duct = lumen.passage().scaled(1e-3);
    SimulationBuilder builder =
        Simulation.inSi(
                Lattice.D3Q19,
                Units.of(3e-3, 1e-3, 4e-6, 1000, 9).withSuitableTimeStep(),
                6e-3,
                4e-3,
                4e-3)
            .threads(1)
            .boundaries(Walls.noSlip());
    if (byItsOpenings) {
      builder
          .body(duct)
          .body(duct.openings().get(0), Openings.pressure(101_325.05))
          .body(duct.openings().get(1), Openings.pressure(101_325));
    } else {
      builder
          .body(lumen.scaled(1e-3).complement())
          .boundary(Face.X_MIN, Openings.pressure(0.05))
          .boundary(Face.X_MAX, Openings.pressure(0));
    }
    try (Simulation flow = builder.build()) {
      flow.step(600);
      assertThat(Diagnostics.flowRate(flow.fields(), 0, 3e-3))
          .isCloseTo(5.93e-9, withinPercentage(6));
      assertThat(flow.warnings()).isEmpty();
    }
  }

  private Passage slantedPipe() throws IOException {
    return read(StlFiles.tube(96, 0, 8, 48, 8)).passage().rotated(0.6, 0, 1, 2).atOrigin();
  }

  private static SimulationBuilder through(
      Passage pipe, double viscosity, BoundaryTreatment inlet) {
    return Simulation.on(
            Lattice.D3Q19, Arrays.stream(pipe.extent(1)).mapToInt(side -> (int) side).toArray())
        .viscosity(viscosity)
        .body(pipe)
        .body(pipe.openings().get(0), inlet)
        .body(pipe.openings().get(1), Openings.pressure(0));
  }

  @Tag("published")
  @Test
  void aSlantedPipeHasPoiseuillesDrop() throws IOException {
    Passage pipe = slantedPipe();
    try (Simulation flow = through(pipe, 0.08, Openings.developedFlow(4)).build()) {
      assertThat(flow.runUntil(Stop.steady(1e-7)).isSteady()).isTrue();
      double drop = Diagnostics.meanPressure(flow.fields(), pipe.openings().get(0));
      assertThat(drop).isCloseTo(8 * 0.08 * 48 * 4 / (Math.PI * 4096), withinPercentage(2));
      assertThat(Diagnostics.flowRate(flow.fields(), pipe.openings().get(1)))
          .isCloseTo(4, withinPercentage(0.01));
    }
  }

  /** Returns J₀(x·i^(3/2)) = Σ (ix²/4)ᵏ/(k!)². */
  private static double[] kelvin(double x) {
    double[] sum = new double[2];
    double term = 1;
    for (int k = 0; k < 30; k++, term *= x * x / 4 / k / k) {
      sum[k % 2] += k % 4 < 2 ? term : -term;
    }
    return sum;
  }

  /**
   * Under a gradient G sin ωt, Womersley's flow is −(G/ω) Re[(1 − J₀(αr·i^(3/2)/R)/J₀(α·i^(3/2)))
   * exp(iωt)].
   */
  private static double womersley(double alpha, double radius, double phase) {
    double[] at = kelvin(alpha * radius);
    double[] wall = kelvin(alpha);
    double size = wall[0] * wall[0] + wall[1] * wall[1];
    return -(1 - (at[0] * wall[0] + at[1] * wall[1]) / size) * Math.cos(phase)
        - (at[1] * wall[0] - at[0] * wall[1]) / size * Math.sin(phase);
  }

  @Tag("published")
  @Test
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  void aPulseInItFollowsWomersley() throws IOException {
    Passage pipe = slantedPipe();
    double rate = 2 * Math.PI / 1600;
    double speed = 0.03;
    Vec axis = Vec.of(pipe.openings().get(1).normal());
    Vec middle = Vec.of(pipe.openings().get(0).centre()).plus(24, axis);
    try (Simulation flow =
        through(
                pipe,
                64 * rate / 16,
                Openings.pressure((x, y, z, t) -> 48 * speed * rate * Math.sin(rate * t)))
            .build()) {
      flow.step(3200);
      double[] sums = new double[2];
      for (int phase = 0; phase < 8; phase++) {
        flow.step(200);
        for (int radius = 0; radius < 8; radius++) {
          double exact = speed * womersley(4, radius / 8.0, rate * flow.fields().time());
          double found =
              Vec.of(
                      flow.fields()
                          .sample(Field.VELOCITY, middle.plus(radius, axis.across()).toArray()))
                  .dot(axis);
          sums[0] += (found - exact) * (found - exact);
          sums[1] += exact * exact;
        }
      }
      assertThat(Math.sqrt(sums[0] / sums[1])).isLessThan(0.03);
    }
  }
}
