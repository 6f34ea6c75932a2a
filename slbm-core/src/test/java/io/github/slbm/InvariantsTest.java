package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** What every scheme owes to the equations: conservation and symmetry. */
class InvariantsTest {
  @Provide
  Arbitrary<Scheme> schemes() {
    return Arbitraries.of(
        Stream.concat(
                Stream.of(Schemes.bgk()),
                LiteralSchemes.all().stream().map(LiteralSchemes.Pair::scheme))
            .toList());
  }

  @Property(tries = 40, seed = "1")
  void massIsConservedAndAUniformForceAddsItselfToTheMomentum(
      @ForAll("schemes") Scheme scheme,
      @ForAll Lattice lattice,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 11) int nx,
      @ForAll boolean forced) {
    int[] size = Arrays.copyOf(new int[] {nx, 5, 3}, lattice.dimensions());
    double[] force = forced ? Fixtures.noise(seed, size.length, 0, 1e-3) : new double[size.length];
    try (Simulation simulation =
        Fixtures.random(seed, lattice, size).scheme(scheme).force(force).build()) {
      double mass = simulation.fields().mean(Field.DENSITY)[0];
      double[] momentum = Fixtures.meanMomentum(simulation.fields());
      for (int step = 0; step < 3; step++) {
        simulation.step();
        Arrays.setAll(momentum, axis -> momentum[axis] + force[axis]);
        assertThat(simulation.fields().mean(Field.DENSITY)[0]).isCloseTo(mass, within(1e-14));
        assertThat(Fixtures.meanMomentum(simulation.fields()))
            .containsExactly(momentum, within(1e-15));
      }
    }
  }

  /** Permutations of the axes and reflections make up all the lattice's rotations too. */
  @Property(tries = 40, seed = "2")
  @Tag("published")
  void steppingCommutesWithTheSymmetriesOfTheLattice(
      @ForAll("schemes") Scheme scheme,
      @ForAll Lattice lattice,
      @ForAll long seed,
      @ForAll boolean walls) {
    int[] size = Arrays.copyOf(new int[] {7, 6, 5}, lattice.dimensions());
    Symmetry symmetry = new Symmetry(new Random(seed), size);
    double[] before = Fixtures.stateAfter(0, Fixtures.random(seed, lattice, size));
    double[] after = evolve(scheme, lattice, size, walls, before);
    assertThat(evolve(scheme, lattice, symmetry.newSize, walls, symmetry.apply(before)))
        .containsExactly(symmetry.apply(after), within(1e-13));
  }

  private static double[] evolve(
      Scheme scheme, Lattice lattice, int[] size, boolean walls, double[] state) {
    int nodes = Fixtures.nodes(size);
    SimulationBuilder builder =
        Fixtures.random(0, lattice, size)
            .scheme(scheme)
            .initial(Field.DENSITY, Arrays.copyOf(state, nodes))
            .initial(Field.VELOCITY, Arrays.copyOfRange(state, nodes, state.length));
    return Fixtures.stateAfter(3, walls ? builder.boundaries(Walls.noSlip()) : builder);
  }

  private static final class Symmetry {
    final int[] size;
    final int[] newSize;
    final List<Integer> source;
    final int[] signs;

    Symmetry(Random random, int[] size) {
      this.size = size;
      source = new ArrayList<>(IntStream.range(0, size.length).boxed().toList());
      Collections.shuffle(source, random);
      signs = random.ints(size.length, 0, 2).map(bit -> 2 * bit - 1).toArray();
      newSize = source.stream().mapToInt(axis -> size[axis]).toArray();
    }

    double[] apply(double[] state) {
      int nodes = Fixtures.nodes(size);
      double[] image = new double[state.length];
      for (int n = 0; n < nodes; n++) {
        int[] r = {n % size[0], n / size[0] % size[1], n / size[0] / size[1]};
        int to = 0;
        for (int axis = size.length - 1; axis >= 0; axis--) {
          int index = r[source.get(axis)];
          to = to * newSize[axis] + (signs[axis] > 0 ? index : newSize[axis] - 1 - index);
        }
        image[to] = state[n];
        for (int axis = 0; axis < size.length; axis++) {
          image[nodes + to * size.length + axis] =
              signs[axis] * state[nodes + n * size.length + source.get(axis)];
        }
      }
      return image;
    }
  }
}
