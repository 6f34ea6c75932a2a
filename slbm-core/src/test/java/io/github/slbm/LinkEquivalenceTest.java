package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Transport;
import io.github.slbm.internal.setup.Preset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walls on links against the literal walk, on random masks. */
class LinkEquivalenceTest {
  private static final int STEPS = 3;
  private static final double TAU = 0.85;
  private static final double NEAR = 2 * (TAU - 0.5);

  /** A scheme, with what {@link LiteralWalk#step} needs to know of it. */
  record Known(Scheme scheme, double gain, double damping) {}

  private static final Known CASE_E = new Known(Schemes.rslbmE(), 0, NEAR);
  private static final Known SLBM = new Known(Schemes.slbm(), TAU - 1, 1);
  private static final Known MAME_4 = new Known(Schemes.mame4(), 0, NEAR * 16 / 9);

  /** The default scheme, damped, with a viscosity that is rough and mostly low. */
  private static final Known LOCAL = new Known(Preset.DAMPED_E, 0, NEAR);

  private static final double ROUGH_TAU = 0.5006;

  /** The same at a τ at which it senses roughness, and has a t₄ for the density. */
  private static final Known ROUGH = new Known(Preset.DAMPED_E, 0, 2 * (ROUGH_TAU - 0.5));

  private static final Known BGK = new Known(Schemes.bgk(), 0, 0);

  static Stream<Known> schemes() {
    Scheme mine =
        tau ->
            Schemes.generalized(
                new Stencil(0.7, -0.1, 0.2, 0.05, -0.15),
                new Stencil(0.9, 0.02, -0.3, 0.04, -0.34),
                new Stencil(0.1, -0.2, 0.6, 0.3, 0.8),
                0.25);
    return Stream.of(
        CASE_E,
        LOCAL,
        ROUGH,
        SLBM,
        MAME_4,
        BGK,
        new Known(Schemes.rslbm(0.03, -0.02, -0.05, 0.01), 0, NEAR * 4 / 3 + 0.16),
        new Known(Schemes.ssSlbm(), 0, NEAR),
        new Known(Schemes.mame2(), 0, NEAR * 4 / 3),
        new Known(Schemes.unified(0.01, -0.02, 0.03, -0.04, 0.05, -0.06), 0, NEAR * 4 / 3 + 0.16),
        new Known(mine.named("mine"), 0.2, 0.6));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  @Tag("published")
  void everySchemeInTwoDimensions(Known known) {
    check(known, Lattice.D2Q9, false, 1, 1, 19, 9);
    check(known, Lattice.D2Q9, true, 3, 1, 21, 12);
  }

  @Test
  @Tag("published")
  void bothLatticesInThreeDimensions() {
    for (Known known : List.of(CASE_E, LOCAL, ROUGH, SLBM, MAME_4, BGK)) {
      check(known, Lattice.D3Q19, true, 2, 1, 5, 6, 4);
    }
    check(CASE_E, Lattice.D3Q27, false, 3, 1, 5, 4, 6);
    check(ROUGH, Lattice.D3Q27, true, 2, 1, 5, 4, 6);
    check(SLBM, Lattice.D3Q27, true, 1, 1, 4, 6, 3);
  }

  @Test
  void anyThreadsAndUnevenRanks() {
    check(CASE_E, Lattice.D2Q9, false, 7, 1, 35, 7);
    check(CASE_E, Lattice.D2Q9, true, 2, 3, 11, 14);
    check(LOCAL, Lattice.D2Q9, false, 2, 3, 11, 13);
    check(CASE_E, Lattice.D2Q9, false, 2, 3, 11, 13);
    check(CASE_E, Lattice.D3Q19, true, 2, 2, 5, 6, 9);
  }

  private static void check(
      Known known, Lattice lattice, boolean walled, int threads, int ranks, int... size) {
    double tau = known == ROUGH ? ROUGH_TAU : TAU;
    boolean[] solid = Fixtures.randomMask(size[0], 0.3, size);
    LiteralMask mask =
        new LiteralMask(
            solid, new int[] {size[0], size[1], size.length == 3 ? size[2] : 1}, walled, 0.07);
    double[] force = Fixtures.noise(5, solid.length * size.length, 0, 1e-3);
    double[][] state = EquivalenceTest.start(size);
    double[][] forces = new double[solid.length][];
    for (int n = 0; n < solid.length; n++) {
      forces[n] =
          Arrays.copyOf(Arrays.copyOfRange(force, n * size.length, (n + 1) * size.length), 3);
    }
    LiteralWalk literal = new LiteralWalk(lattice, mask, tau, forces);
    double[] viscosity =
        Arrays.stream(Fixtures.noise(6, solid.length, -5, 3)).map(Math::exp).toArray();
    if (known.scheme == Preset.DAMPED_E) {
      literal.dampWith(viscosity);
    }
    for (int step = 0; step < STEPS && known != BGK; step++) {
      state = literal.step(known.scheme.update(tau), known.gain, known.damping, state);
    }
    double[] expected =
        EquivalenceTest.flattened(known == BGK ? literal.bgk(state, STEPS) : state, size.length);

    List<double[]> results = new ArrayList<>();
    for (Backend backend : Backend.values()) {
      Function<Transport, double[]> run =
          transport -> {
            SimulationBuilder builder =
                Fixtures.random(1, lattice, size)
                    .tau(tau)
                    .scheme(known.scheme)
                    .restoreMass(false)
                    .body(Shapes.mask(solid, size));
            if (walled) {
              builder
                  .boundary(Face.Y_MIN, Fixtures.MIDWAY)
                  .boundary(
                      Face.Y_MAX,
                      Walls.midway(
                          Walls.moving(Arrays.copyOf(new double[] {mask.lid()}, size.length))));
            }
            if (known.scheme == Preset.DAMPED_E) {
              builder.viscosityField().initial(Field.VISCOSITY, viscosity);
            }
            if (known != BGK) {
              builder.forceField().initial(Field.FORCE_DENSITY, force);
            }
            return Fixtures.stateAfter(
                STEPS, builder.backend(backend).threads(threads).transport(transport));
          };
      MemoryTransport.run(ranks, run).forEach(rank -> results.add(rank.join()));
    }
    assertThat(results.get(0))
        .as("%s on %s", known.scheme, lattice)
        .containsExactly(expected, within(1e-13));
    assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(results.get(0)));
  }
}
