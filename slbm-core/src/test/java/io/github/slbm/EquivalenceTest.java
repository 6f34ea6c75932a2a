package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.partition.Grain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both back ends against the literal transcription, and against each other. */
class EquivalenceTest {
  private static final int STEPS = 3;
  private static final double LID = 0.07;
  private static final double TOLERANCE = 1e-13;

  static List<LiteralSchemes.Pair> schemes() {
    return LiteralSchemes.all();
  }

  @ParameterizedTest
  @MethodSource("schemes")
  @Tag("published")
  void everySchemeOnEveryLattice(LiteralSchemes.Pair pair) {
    check(pair, Lattice.D2Q9, new int[] {19, 8}, new boolean[] {false, false}, 2);
    check(pair, Lattice.D2Q9, new int[] {9, 14}, new boolean[] {true, true}, 3);
    for (Lattice lattice : List.of(Lattice.D3Q19, Lattice.D3Q27)) {
      check(pair, lattice, new int[] {5, 4, 6}, new boolean[] {false, false, false}, 2);
      check(pair, lattice, new int[] {7, 8, 6}, new boolean[] {true, true, true}, 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  @Tag("published")
  void everyRowLengthAndThreadCount(int threads) {
    for (int nx = 16; nx <= 24; nx++) {
      for (LiteralSchemes.Pair pair : List.of(LiteralSchemes.CASE_E, LiteralSchemes.SLBM)) {
        check(pair, Lattice.D2Q9, new int[] {nx, 11}, new boolean[] {false, false}, threads);
        check(pair, Lattice.D2Q9, new int[] {nx, 9}, new boolean[] {true, true}, threads);
      }
    }
  }

  @Test
  void everyRowLengthOnThreeThreads() {
    everyRowLengthAndThreadCount(3);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,false,false",
    "1,7,false,false",
    "2,3,false,false",
    "7,1,false,false",
    "4,4,true,true",
    "5,5,true,true",
    "1,6,false,true",
    "6,2,true,false"
  })
  void tinyGrids(int nx, int ny, boolean wallsAtX, boolean wallsAtY) {
    check(
        LiteralSchemes.CASE_E,
        Lattice.D2Q9,
        new int[] {nx, ny},
        new boolean[] {wallsAtX, wallsAtY},
        7);
  }

  @ParameterizedTest
  @CsvSource({
    "true,false,false",
    "false,true,false",
    "false,false,true",
    "true,true,false",
    "false,true,true"
  })
  void wallsAndPeriodicFacesMixedIn3d(boolean x, boolean y, boolean z) {
    check(LiteralSchemes.CASE_E, Lattice.D3Q19, new int[] {6, 9, 7}, new boolean[] {x, y, z}, 7);
  }

  @Test
  void caseAOnTheRing() {
    int[] size = {10, 9};
    Literal literal =
        new Literal(Lattice.D2Q9, size, new boolean[] {true, true}, LID, LiteralSchemes.TAU);
    double[][] state = start(size);
    literal.imposeWalls(state);
    state = literal.step(state, LiteralSchemes.CASE_E.method(), LiteralSchemes.CASE_A_RING);
    SimulationBuilder builder =
        walled(Lattice.D2Q9, size, new boolean[] {true, true})
            .nearWallScheme(Schemes.nearWallCaseA());
    assertThat(Fixtures.stateAfter(1, builder))
        .containsExactly(flattened(state, 2), within(TOLERANCE));
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  void bgk(Lattice lattice) {
    int[] size = Arrays.copyOf(new int[] {11, 7, 4}, lattice.dimensions());
    double[][] expected =
        new Literal(lattice, size, new boolean[3], 0, LiteralSchemes.TAU).bgk(start(size), STEPS);
    compare(Fixtures.random(1, lattice, size).scheme(Schemes.bgk()), 2, size, expected);
  }

  @Tag("published")
  @Test
  void theTunedGrainOnAGridOfSeveralTiles() {
    int[] size = {1100, 18};
    Literal literal = new Literal(Lattice.D2Q9, size, new boolean[2], 0, LiteralSchemes.TAU);
    double[][] state = start(size);
    for (int step = 0; step < STEPS; step++) {
      state = literal.step(state, LiteralSchemes.CASE_E.method(), LiteralSchemes.MAME_RING);
    }
    compare(Fixtures.random(1, Lattice.D2Q9, size).grain(Grain.TUNED), 2, size, state);
  }

  private static void check(
      LiteralSchemes.Pair pair, Lattice lattice, int[] size, boolean[] walls, int threads) {
    Literal literal = new Literal(lattice, size, walls, LID, LiteralSchemes.TAU);
    double[][] state = start(size);
    literal.imposeWalls(state);
    for (int step = 0; step < STEPS; step++) {
      state = literal.step(state, pair.method(), LiteralSchemes.MAME_RING);
    }
    compare(walled(lattice, size, walls).scheme(pair.scheme()), threads, size, state);
  }

  private static void compare(
      SimulationBuilder builder, int threads, int[] size, double[][] expected) {
    List<double[]> results = new ArrayList<>();
    for (Backend backend : Backend.values()) {
      try (Simulation simulation = builder.backend(backend).threads(threads).build()) {
        simulation.step(STEPS);
        assertThat(simulation.backend()).isEqualTo(backend);
        assertThat(simulation.threads())
            .isBetween(Math.min(threads, size[size.length - 1]), threads);
        results.add(Fixtures.state(simulation.fields()));
        assertThat(results.get(results.size() - 1))
            .as("%s", simulation)
            .containsExactly(flattened(expected, size.length), within(TOLERANCE));
      }
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  private static SimulationBuilder walled(Lattice lattice, int[] size, boolean[] walls) {
    SimulationBuilder builder = Fixtures.random(1, lattice, size).restoreMass(false);
    for (Face face : Face.values()) {
      if (face.axis() < walls.length && walls[face.axis()]) {
        builder.boundary(
            face,
            face == Face.Y_MAX
                ? Walls.moving(Arrays.copyOf(new double[] {LID}, size.length))
                : Walls.noSlip());
      }
    }
    return builder;
  }

  static double[][] start(int[] size) {
    double[] density = Fixtures.noise(1, Fixtures.nodes(size), 1, 0.03);
    double[] velocity = Fixtures.noise(2, density.length * size.length, 0, 0.05);
    double[][] state = new double[density.length][4];
    for (int n = 0; n < state.length; n++) {
      state[n][0] = density[n];
      for (int axis = 0; axis < size.length; axis++) {
        state[n][1 + axis] = density[n] * velocity[n * size.length + axis];
      }
    }
    return state;
  }

  static double[] flattened(double[][] state, int dimensions) {
    return DoubleStream.concat(
            Arrays.stream(state).mapToDouble(q -> q[0]),
            Arrays.stream(state)
                .flatMapToDouble(q -> Arrays.stream(q, 1, 1 + dimensions).map(j -> j / q[0])))
        .toArray();
  }
}
