package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Transport;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.partition.Partition;
import io.github.slbm.internal.partition.SolidSurvey;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** How the grid is divided, and that the literal steps agree on any blocks. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DivisionTest {
  private static void assertLiteral(long seed, Lattice lattice, int cuts, int ranks) {
    MemoryTransport.run(ranks, transport -> LiteralDivisions.gap(seed, lattice, cuts, transport))
        .forEach(
            rank ->
                assertThat(rank.join())
                    .as("seed %s on %s", seed, lattice)
                    .isLessThan(LiteralDivisions.TOLERANCE));
  }

  /** A thousand cuts leave single nodes. */
  @ParameterizedTest
  @CsvSource({"0,D2Q9,1000,1", "1,D2Q9,1000,1", "2,D2Q9,5,7", "3,D2Q9,5,4", "4,D3Q19,6,1"})
  void randomBlocksTakeTheLiteralStep(long seed, Lattice lattice, int cuts, int ranks) {
    assertLiteral(seed, lattice, cuts, ranks);
  }

  @Tag("published")
  @ParameterizedTest
  @MethodSource("io.github.slbm.BlocksTest#seeds")
  void soDoSingleNodesAndEightRanksInThreeDimensions(long seed) {
    assertLiteral(2 * seed, Lattice.D3Q27, 1000, 1);
    assertLiteral(2 * seed + 1, Lattice.D3Q19, 1000, 1);
    assertLiteral(seed + 7, Lattice.D3Q19, 2, 8);
  }

  private static Partition partition(int side, int threads) {
    Geometry cube =
        new Geometry(
            3,
            new Offset(side, side, side),
            Map.of(),
            List.of(),
            List.of(),
            new Scalars(3, List.of(), new Datum(0)),
            Scales.LATTICE);
    Ranks alone = new Ranks(Optional.empty());
    return Partition.of(
        new Partition.Job(
            cube.grid(),
            SolidSurvey.of(cube, List.of(), Grain.TUNED, alone, 1),
            4,
            Precision.DOUBLE,
            4,
            threads,
            Grain.TUNED),
        List.of(),
        alone);
  }

  @ParameterizedTest
  @CsvSource({"130,64", "130,61", "258,256", "130,7"})
  void aCubeGivesEachThreadAnEqualShare(int side, int threads) {
    List<List<Layout>> shares = partition(side, threads).shares();
    assertThat(shares)
        .hasSize(threads)
        .allSatisfy(
            share ->
                assertThat(share.stream().mapToDouble(layout -> layout.owned.nodes()).sum())
                    .isCloseTo(Math.pow(side, 3) / threads, withinPercentage(20)));
  }

  @Test
  void fewThreadsKeepWholeLayers() {
    assertThat(partition(130, 2).layouts())
        .allSatisfy(layout -> assertThat(layout.owned.nodes()).isEqualTo(130 * 130 * 65));
  }

  @Test
  void eightRanksCutACubeOnEveryAxis() {
    MemoryTransport.run(
            8,
            transport -> {
              try (Simulation cube =
                  Simulation.on(Lattice.D3Q19, 6, 6, 6).tau(0.7).transport(transport).build()) {
                Set<Integer> planes = new HashSet<>();
                cube.fields()
                    .forEachLocalNode(
                        node ->
                            IntStream.range(0, 3)
                                .forEach(axis -> planes.add(10 * axis + node.index(axis))));
                return planes.size();
              }
            })
        .forEach(rank -> assertThat(rank.join()).isEqualTo(3 * 3));
  }

  @Test
  void aStepSendsTheNumbersOfOneHalo() {
    MemoryTransport.run(
            8,
            transport -> {
              long[] sent = {0};
              Transport counting =
                  new Transport() {
                    @Override
                    public int rank() {
                      return transport.rank();
                    }

                    @Override
                    public int size() {
                      return transport.size();
                    }

                    @Override
                    public void exchange(
                        double[] outgoing, int destination, double[] incoming, int source) {
                      sent[0] += destination == NO_RANK ? 0 : outgoing.length;
                      transport.exchange(outgoing, destination, incoming, source);
                    }

                    @Override
                    public void sum(double[] values) {
                      transport.sum(values);
                    }

                    @Override
                    public void abort(Throwable cause) {
                      transport.abort(cause);
                    }
                  };
              try (Simulation cube =
                  Simulation.on(Lattice.D3Q19, 18, 18, 18)
                      .tau(0.7)
                      .backend(Backend.SCALAR)
                      .transport(counting)
                      .build()) {
                sent[0] = 0;
                cube.step();
                return sent[0];
              }
            })
        .forEach(rank -> assertThat(rank.join()).isEqualTo(4 * (17 * 17 * 17 - 9 * 9 * 9)));
  }

  @Test
  void whatDoesNotSayThatItIsPureIsCalledOnOneThreadInOrder() {
    Thread caller = Thread.currentThread();
    List<Integer> order = new ArrayList<>();
    SpaceFunction noting =
        (x, y, z) -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          order.add((int) (x + 90 * y));
          return 1;
        };
    Shape lambda =
        (x, y, z) -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          return Math.hypot(x - 40.5, y - 30.5) - 0.5;
        };
    try (Simulation flow =
        Simulation.on(Lattice.D2Q9, 90, 60)
            .tau(0.7)
            .grain(RandomCuts.grain(1, 9))
            .threads(4)
            .body(lambda)
            .initial(Field.PRESSURE, noting)
            .build()) {
      Field field =
          Field.scalar(
              "noting", Quantity.NUMBER, node -> noting.at(node.index(0), node.index(1), 0));
      flow.fields().toArray(field);
      flow.fields().mean(field.magnitude("size"));
      flow.fields().toArray(Field.WALL_SHEAR_STRESS);
      flow.fields().loadOn(lambda);
      assertThat(order).isEqualTo(IntStream.range(0, 3 * 5400).map(n -> n % 5400).boxed().toList());
    }
  }

  /** Each of the two threads waits for the other, so neither can do all. */
  @Test
  void whatIsPureIsCalledOnSeveralThreads() {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    SpaceFunction waiting =
        (x, y, z) -> {
          callers.add(Thread.currentThread());
          while (callers.size() < 2) {
            Thread.onSpinWait();
          }
          return 1;
        };
    try (Simulation flow =
        Simulation.on(Lattice.D2Q9, 120, 120)
            .tau(0.7)
            .threads(2)
            .initial(Field.DENSITY, SpaceFunction.pure(waiting))
            .build()) {
      Field field = Field.scalar("waiting", Quantity.NUMBER, node -> waiting.at(0, 0, 0)).pure();
      for (Runnable read :
          List.<Runnable>of(
              () -> flow.fields().mean(field),
              () -> flow.fields().toArray(field.component(0)),
              () -> Observers.average(field).observe(flow.fields()))) {
        callers.clear();
        read.run();
        assertThat(callers).hasSize(2);
      }
    }
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21)
  void anOlderJdkSaysWhatMpiNeeds() {
    assertThatThrownBy(Mpi::start)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("JDK 22");
  }
}
