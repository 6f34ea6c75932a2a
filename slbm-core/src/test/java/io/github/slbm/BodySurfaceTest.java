package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program reads on a body's surface. */
class BodySurfaceTest {
  private static final Field HEAT = Field.transported("heat");

  /** Returns the force along x of the pressure and the shear stress. */
  private static double drag(BodySurface surface) {
    double[] areas = surface.areas();
    double[] normals = surface.normals();
    double[] pressure = surface.values(Field.PRESSURE);
    double[] shear = surface.values(Field.WALL_SHEAR_STRESS);
    return IntStream.range(0, areas.length)
        .mapToDouble(n -> areas[n] * (shear[3 * n] - pressure[n] * normals[3 * n]))
        .sum();
  }

  /** Between cylinders the stress on the inner is 2μΩ/(1 − η²), and its flux κΔθ/(r ln 1/η). */
  @Test
  void aHotRotorHasCouettesStressAndItsConduction() {
    double spin = 0.02;
    Shape rotor = Shapes.circle(0.0173, 0.0166, 0.008);
    Shape stator = Shapes.circle(0.0173, 0.0166, 0.016).complement();
    try (Simulation gap =
        Simulation.inSi(
                Lattice.D2Q9,
                Units.of(0.008, 0.008 * spin, 1e-6, 1000, 8).withSuitableTimeStep(),
                0.035,
                0.034)
            .threads(1)
            .body(
                rotor,
                Walls.moving(
                    (x, y, z, t) -> -spin * (y - 0.0166), (x, y, z, t) -> spin * (x - 0.0173)))
            .body(stator)
            .scalar(HEAT, 1e-6)
            .initial(HEAT, (x, y, z) -> 300)
            .exchange(HEAT, rotor, Exchange.value(310))
            .exchange(HEAT, stator, Exchange.value(300))
            .build()) {
      gap.step(1000);
      BodySurface surface = gap.fields().surfaceOf(rotor);
      gap.observe(Schedule.every(5), surface);
      gap.step(10);
      assertThat(Arrays.stream(surface.areas()).sum())
          .isCloseTo(2 * Math.PI * 0.008, withinPercentage(0.5));
      double[] centres = surface.centres();
      assertThat(
              IntStream.range(0, surface.facets())
                  .mapToObj(n -> rotor.distance(centres[3 * n], centres[3 * n + 1], 0)))
          .allSatisfy(off -> assertThat(off).isCloseTo(0, within(3e-5)));
      assertThat(surface.values(HEAT)).containsOnly(310);
      assertThat(Arrays.stream(surface.meanShearMagnitude()).boxed())
          .allSatisfy(
              stress -> assertThat(stress).isCloseTo(2e-3 * spin / 0.75, withinPercentage(4)));
      assertThat(Arrays.stream(surface.flux(HEAT)).boxed())
          .allSatisfy(
              flux ->
                  assertThat(flux).isCloseTo(1e-5 / (0.008 * Math.log(2)), withinPercentage(4)));
    }
  }

  @Test
  void aGivenFluxRaisesTheWallAsConductionSays() {
    Shape wire = Shapes.circle(13.3, 13.1, 6);
    Shape jacket = Shapes.circle(13.3, 13.1, 12).complement();
    try (Simulation gap =
        Simulation.on(Lattice.D2Q9, 28, 27)
            .threads(1)
            .viscosity(0.1)
            .body(wire)
            .body(jacket)
            .scalar(HEAT, 0.15)
            .exchange(HEAT, wire, Exchange.flux(0.03))
            .exchange(HEAT, jacket, Exchange.value(0))
            .build()) {
      gap.step(1200);
      assertThat(Arrays.stream(gap.fields().surfaceOf(wire).values(HEAT)).boxed())
          .allSatisfy(
              value ->
                  assertThat(value).isCloseTo(0.03 * 6 * Math.log(2) / 0.15, withinPercentage(3)));
    }
  }

  @Test
  void theFacetsOfABoxCloseUpAndFindItsEdges() {
    Shape box = Shapes.box(-3, -4, -5, 3, 4, 5).rotated(0.5, 1, 2, 3).translated(8.2, 7.9, 8.1);
    try (Simulation still =
        Simulation.on(Lattice.D3Q19, 17, 17, 17).threads(1).tau(0.8).body(box).build()) {
      BodySurface surface = still.fields().surfaceOf(box);
      double[] areas = surface.areas();
      double[] normals = surface.normals();
      double[] centres = surface.centres();
      assertThat(Arrays.stream(areas).sum()).isCloseTo(376, withinPercentage(2));
      assertThat(
              IntStream.range(0, centres.length)
                  .mapToDouble(n -> areas[n / 3] * normals[n] * centres[n] / 3)
                  .sum())
          .isCloseTo(480, withinPercentage(1));
      assertThatThrownBy(() -> surface.means(Field.PRESSURE)).hasMessageContaining("no samples");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> surface.values(Field.SPEED))
          .withMessageContaining("a surface has");
    }
  }

  @Test
  void theFacetsGoWithAMovingBody(@TempDir Path folder) {
    Shape disc = Shapes.circle(0, 0, 6);
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 30, 34)
            .threads(3)
            .grain(Fixtures.FINE)
            .viscosity(0.1)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .movingBody(disc, t -> Pose.at(20.2 + 0.03 * t, 16.4).rotated(1e-3 * t));
    double[] means;
    try (Simulation towed = builder.build()) {
      BodySurface surface = towed.fields().surfaceOf(disc);
      towed.observe(Schedule.every(50), surface);
      towed.step(400);
      Checkpoints.write(towed.fields(), folder.resolve("a.ckpt"));
      means = surface.means(Field.PRESSURE);
      double[] vertices = surface.vertices();
      assertThat(Math.hypot(vertices[0] - 32.2, vertices[1] - 16.4)).isCloseTo(6, within(0.05));
      assertThat(drag(surface))
          .isCloseTo(towed.fields().loadOn(disc).force(0), withinPercentage(8));
    }
    try (Simulation again = builder.restartFrom(folder.resolve("a.ckpt")).build()) {
      assertThat(again.fields().surfaceOf(disc).means(Field.PRESSURE)).isEqualTo(means);
    }
  }

  /** The grid holds a quarter of the sphere. */
  @Tag("published")
  @Test
  void pressureAndShearOnASphereGiveItsLoad() {
    Shape sphere = Shapes.sphere(30.3, 0.5, 0.5, 10);
    try (Simulation tunnel =
        Simulation.on(Lattice.D3Q19, 90, 36, 36)
            .reynolds(100, 0.06, 20)
            .precision(Precision.SINGLE)
            .boundaries(Walls.midway(Walls.freeSlip()))
            .boundary(Face.X_MIN, Openings.inlet(0.06, 0, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .initial(Field.VELOCITY, (x, y, z) -> 0.06, (x, y, z) -> 0, (x, y, z) -> 0)
            .body(sphere)
            .build()) {
      tunnel.step(1200);
      assertThat(drag(tunnel.fields().surfaceOf(sphere)))
          .isCloseTo(tunnel.fields().loadOn(sphere).force(0), withinPercentage(3));
    }
  }

  @Test
  void aNameThatPromisesAnotherFormatIsWarnedOf(@TempDir Path folder) {
    Shape disc = Shapes.circle(5, 5, 3);
    try (Simulation still =
        Simulation.on(Lattice.D2Q9, 11, 11).threads(1).tau(0.8).body(disc).build()) {
      Vtk.write(still.fields().surfaceOf(disc), folder.resolve("disc.vtp"));
      Npy.write(still.fields(), folder.resolve("speed.0.5"), Field.SPEED);
      assertThat(still.warnings()).isEmpty();
      Vtk.write(still.fields().surfaceOf(disc), folder.resolve("disc.vtk"));
      Png.write(still.fields().surfaceOf(disc), folder.resolve("disc.JPG"), Field.PRESSURE);
      assertThat(still.warnings())
          .satisfiesExactly(
              first -> assertThat(first).contains("disc.vtk", "name it .vtp"),
              second -> assertThat(second).contains("name it .png"));
    }
  }
}
