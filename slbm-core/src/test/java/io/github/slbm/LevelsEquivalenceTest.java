package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.GridBlock;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Two levels on random regions and random blocks, against the literal ones. */
class LevelsEquivalenceTest {
  private static final double VISCOSITY = 4e-4;
  private static final double DIFFUSIVITY = 1e-3;
  private static final List<Field> READ = List.of(Field.DENSITY, Field.VELOCITY, Refined.HEAT);

  @ParameterizedTest
  @CsvSource({"0,D2Q9,1", "1,D2Q9,3", "2,D2Q9,1", "3,D3Q19,2"})
  @Tag("published")
  void aStepIsTheLiteralOne(long seed, Lattice lattice, int ranks) {
    assertThat(MemoryTransport.run(ranks, transport -> gap(seed, lattice, transport)))
        .allSatisfy(gap -> assertThat(gap.join()).isLessThan(1e-13));
  }

  @Tag("published")
  @ParameterizedTest
  @MethodSource("io.github.slbm.BlocksTest#seeds")
  void soItIsOnEveryLattice(long seed) {
    for (Lattice lattice : Lattice.values()) {
      aStepIsTheLiteralOne(seed + 4, lattice, 1 + (int) seed % 4);
    }
  }

  private static double gap(long seed, Lattice lattice, Transport transport) {
    int dimensions = lattice.dimensions();
    int[] size = dimensions == 2 ? new int[] {23, 18, 1} : new int[] {9, 8, 7};
    int[] given = Arrays.copyOf(size, dimensions);
    double[] force = {2e-5, -1e-5, dimensions == 3 ? 3e-5 : 0};
    SpaceFunction density = Refined.noise(seed, 1, 0.02);
    SpaceFunction[] velocity = Refined.noise(seed, 0.04, new double[dimensions]);
    SpaceFunction heat = Refined.noise(seed + 9, 0, 1);
    try (Simulation simulation =
        Simulation.on(lattice, given)
            .viscosity(VISCOSITY)
            .topSpeed(0.1)
            .backend(Backend.SCALAR)
            .force(Arrays.copyOf(force, dimensions))
            .scalar(Refined.HEAT, DIFFUSIVITY)
            .initial(Field.DENSITY, density)
            .initial(Field.VELOCITY, velocity)
            .initial(Refined.HEAT, heat)
            .refine(Refined.region(seed, given), 1)
            .grain(RandomCuts.grain(seed, 2))
            .threads(2)
            .transport(transport)
            .build()) {
      Fields fields = simulation.fields();
      boolean[] refined = new boolean[Fixtures.nodes(size)];
      fields
          .blocks(1)
          .forEach(
              block ->
                  forEachNode(
                      block,
                      (r, n) ->
                          refined[r[0] / 2 + size[0] * (r[1] / 2 + size[1] * (r[2] / 2))] = true));
      assertThat(refined).contains(true, false);
      LiteralLevels literal =
          new LiteralLevels(
              lattice,
              size,
              refined,
              VISCOSITY,
              DIFFUSIVITY,
              force,
              at -> {
                double[] q = {
                  density.at(at[0], at[1], at[2]), 0, 0, 0, heat.at(at[0], at[1], at[2])
                };
                IntStream.range(0, dimensions)
                    .forEach(axis -> q[1 + axis] = q[0] * velocity[axis].at(at[0], at[1], at[2]));
                return q;
              });
      for (int step = 0; step < (dimensions == 2 ? 3 : 2); step++) {
        simulation.step();
        literal.step();
      }
      return Math.max(
          gap(fields.blocks(0).get(0), literal.coarse, literal.coarseState),
          fields.blocks(1).stream()
              .mapToDouble(block -> gap(block, literal.fine, literal.fineState))
              .max()
              .orElseThrow());
    }
  }

  /** Visits the indices of a block's nodes on their level, with their places in its arrays. */
  private static void forEachNode(GridBlock block, ObjIntConsumer<int[]> visitor) {
    int[] first =
        IntStream.range(0, 3)
            .map(axis -> (int) Math.ceil(block.origin(axis) / block.spacing()))
            .toArray();
    for (int n = 0; n < block.size(0) * block.size(1) * block.size(2); n++) {
      visitor.accept(
          new int[] {
            first[0] + n % block.size(0),
            first[1] + n / block.size(0) % block.size(1),
            first[2] + n / block.size(0) / block.size(1)
          },
          n);
    }
  }

  private static double gap(GridBlock block, LiteralFluxes grid, double[][] expected) {
    List<double[]> found = READ.stream().map(block::toArray).toList();
    DoubleStream.Builder gaps = DoubleStream.builder();
    forEachNode(
        block,
        (r, n) -> {
          double[] q = expected[grid.index(r)];
          gaps.add(found.get(0)[n] - q[0]).add(found.get(2)[n] - q[4]);
          IntStream.range(0, grid.dimensions)
              .forEach(
                  axis -> gaps.add(found.get(1)[n * grid.dimensions + axis] - q[1 + axis] / q[0]));
        });
    return gaps.build().map(Math::abs).max().orElseThrow();
  }
}
