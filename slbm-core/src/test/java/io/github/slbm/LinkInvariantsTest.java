package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.setup.Preset;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** What walls on links keep, on random masks and among random balls. */
class LinkInvariantsTest {
  @Provide
  Arbitrary<Scheme> schemes() {
    return Arbitraries.of(
        Schemes.rslbmE(),
        Schemes.rslbm(0, -0.01),
        Schemes.slbm(),
        Schemes.ssSlbm(),
        Schemes.mame4(),
        Schemes.bgk());
  }

  private static int[] size(Lattice lattice) {
    return lattice == Lattice.D2Q9 ? new int[] {15, 13} : new int[] {7, 7, 6};
  }

  /** Returns a mask, or else two balls and a sheet of no thickness. */
  private static Shape rock(long seed, Lattice lattice, boolean masked) {
    int[] size = size(lattice);
    if (masked) {
      return Shapes.mask(Fixtures.randomMask(seed, 0.3, size), size);
    }
    double[] r = Fixtures.noise(seed, 7, 0.5, 0.5);
    double depth = size.length == 2 ? 0 : size[2];
    Shape sheet = (x, y, z) -> Math.hypot(0.6 * x - 0.8 * y + r[6], Math.max(0, x - 4));
    return Shapes.sphere(r[0] * size[0], r[1] * size[1], r[2] * depth, 0.3 * size[0])
        .union(Shapes.sphere(r[3] * size[0], r[4] * size[1], r[5] * depth, 1.3))
        .union(sheet);
  }

  @Property(tries = 16, seed = "11")
  void massIsKeptWithNoRestoration(
      @ForAll("schemes") Scheme scheme,
      @ForAll Lattice lattice,
      @ForAll long seed,
      @ForAll boolean masked,
      @ForAll boolean slips) {
    int[] size = size(lattice);
    try (Simulation simulation =
        Fixtures.random(seed, lattice, size)
            .scheme(scheme)
            .restoreMass(false)
            .threads(2)
            .boundary(Face.Y_MIN, Walls.onLinks(Walls.freeSlip()))
            // A patch keeps the face on links, where it would else be a mirror.
            .boundary(Face.Y_MIN, (x, y, z) -> -1, Walls.onLinks(Walls.freeSlip()))
            .boundary(
                Face.Y_MAX,
                Walls.midway(Walls.moving(Arrays.copyOf(new double[] {0.05}, size.length))))
            .body(rock(seed, lattice, masked), slips ? Walls.freeSlip() : Walls.noSlip())
            .forceField()
            .initial(
                Field.FORCE_DENSITY,
                Fixtures.noise(seed, Fixtures.nodes(size) * size.length, 0, 1e-4))
            .build()) {
      double mass = simulation.fields().mean(Field.DENSITY)[0];
      simulation.step(150);
      assertThat(simulation.fields().mean(Field.DENSITY)[0]).isCloseTo(mass, within(1e-13));
    }
  }

  @Property(tries = 6, seed = "15")
  @Tag("published")
  void aModelAndTheDampingKeepTheMassAndTheBalance(
      @ForAll Lattice lattice, @ForAll long seed, @ForAll boolean masked) {
    int[] size = size(lattice);
    Shape rock = rock(seed, lattice, masked);
    try (Simulation simulation =
        Fixtures.random(seed, lattice, size)
            .tau(0.5001)
            .viscosityModel(Viscosities.vreman())
            .restoreMass(false)
            .body(rock)
            .build()) {
      Fields fields = simulation.fields();
      double mass = fields.mean(Field.DENSITY)[0];
      simulation.step(4);
      double fluid = (1 - fields.mean(Field.SOLID)[0]) * Fixtures.nodes(size);
      double[] expected = Fixtures.meanMomentum(fields);
      Arrays.setAll(expected, axis -> expected[axis] - fields.loadOn(rock).force(axis) / fluid);
      simulation.step();
      assertThat(simulation.scheme()).isEqualTo(Preset.DAMPED_E);
      assertThat(Fixtures.meanMomentum(fields)).containsExactly(expected, within(1e-15));
      assertThat(fields.mean(Field.DENSITY)[0]).isCloseTo(mass, within(1e-14));
    }
  }

  /** In every step, the fluid gains what the force gives and the walls do not take. */
  @Property(tries = 16, seed = "12")
  @Tag("published")
  void theLoadsBalanceTheForce(
      @ForAll("schemes") Scheme scheme,
      @ForAll Lattice lattice,
      @ForAll long seed,
      @ForAll boolean masked) {
    int[] size = size(lattice);
    Shape rock = rock(seed, lattice, masked);
    double[] force = Fixtures.noise(seed, size.length, 0, 1e-4);
    // SLBM slows its nodes after the corrector, which its loads leave out until the flow is steady.
    boolean settles = scheme.name().equals("slbm");
    try (Simulation simulation =
        Fixtures.random(seed, lattice, size)
            .tau(0.7)
            .scheme(scheme)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .body(rock)
            .force(force)
            .build()) {
      simulation.step(settles ? 5000 : 4);
      Fields fields = simulation.fields();
      double fluid = (1 - fields.mean(Field.SOLID)[0]) * Fixtures.nodes(size);
      List<Load> loads =
          List.of(fields.loadOn(rock), fields.loadOn(Face.Y_MIN), fields.loadOn(Face.Y_MAX));
      double[] expected = Fixtures.meanMomentum(fields);
      Arrays.setAll(
          expected,
          axis ->
              expected[axis]
                  + force[axis]
                  - loads.stream().mapToDouble(load -> load.force(axis)).sum() / fluid);
      simulation.step();
      assertThat(Fixtures.meanMomentum(fields))
          .containsExactly(expected, within(settles ? 1e-9 : 1e-15));
    }
  }

  @Property(tries = 16, seed = "13")
  void aHydrostaticStateStaysAtRest(
      @ForAll("schemes") Scheme scheme,
      @ForAll Lattice lattice,
      @ForAll long seed,
      @ForAll boolean masked,
      @ForAll boolean mirrors) {
    int[] size = size(lattice);
    double[] force = Arrays.copyOf(Fixtures.noise(seed, size.length, 0, 1e-3), 3);

    try (Simulation simulation =
        Simulation.on(lattice, size)
            .tau(0.62)
            .scheme(scheme)
            .boundaries(mirrors ? Walls.freeSlip() : Fixtures.MIDWAY)
            .body(rock(seed, lattice, masked))
            .force(Arrays.copyOf(force, size.length))
            .initial(
                Field.DENSITY, (x, y, z) -> 1 + 3 * (force[0] * x + force[1] * y + force[2] * z))
            .build()) {
      simulation.step(30);
      assertThat(simulation.fields().max(Field.SPEED)[0]).isLessThan(1e-14);
    }
  }

  @Property(tries = 12, seed = "14")
  @Tag("published")
  void noiseDoesNotGrow(
      @ForAll long seed, @ForAll boolean flat, @ForAll boolean masked, @ForAll("taus") double tau) {
    Lattice lattice = flat ? Lattice.D2Q9 : Lattice.D3Q19;
    int[] size = size(lattice);
    try (Simulation simulation =
        Simulation.on(lattice, size)
            .tau(tau)
            .body(rock(seed, lattice, masked))
            .initial(
                Field.VELOCITY, Fixtures.noise(seed, Fixtures.nodes(size) * size.length, 0, 1e-6))
            .build()) {
      simulation.step(500);
      double early = Diagnostics.kineticEnergy(simulation.fields());
      simulation.step(2000);
      assertThat(Diagnostics.kineticEnergy(simulation.fields())).isLessThan(Math.max(early, 1e-28));
    }
  }

  @Example
  void noiseDoesNotGrowAmongBallsAtALowViscosity() {
    noiseDoesNotGrow(1, true, false, 0.501);
  }

  @Provide
  Arbitrary<Double> taus() {
    return Arbitraries.of(0.501, 0.51, 0.7, 0.9, 1.0);
  }
}
