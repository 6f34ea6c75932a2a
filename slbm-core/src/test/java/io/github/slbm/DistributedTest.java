package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Transport;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Vtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributedTest {
  private static final int ROWS = 78;

  @TempDir Path folder;

  private static void assertSame(
      int ranks, int steps, double tolerance, Supplier<SimulationBuilder> setUp) {
    double[] alone = Fixtures.stateAfter(steps, setUp.get());
    for (CompletableFuture<double[]> rank :
        MemoryTransport.run(
            ranks,
            transport -> Fixtures.stateAfter(steps, setUp.get().threads(2).transport(transport)))) {
      assertThat(rank.join()).containsExactly(alone, within(tolerance));
    }
  }

  @Tag("published")
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void ranksGiveTheFieldsOfOneProcess(int ranks) {
    assertSame(ranks, 20, 0, () -> Fixtures.random(1, Lattice.D2Q9, 11, 23));
    assertSame(ranks, 20, 0, () -> Fixtures.cavity(11, 23).restoreMass(false));
    assertSame(ranks, 130, 0, () -> Fixtures.cavity(11, 23));
    assertSame(ranks, 40, 0, () -> Fixtures.busyChannel(ROWS).body(Shapes.circle(30, 15, 3.3)));
    assertSame(ranks, 20, 0, () -> Fixtures.busyChannel(ROWS).scheme(Schemes.bgk()));
    assertSame(
        ranks,
        20,
        0,
        () -> Fixtures.busyChannel(ROWS).body(Shapes.circle(18, 21, 3.3), Fixtures.ON_NODES));
    assertSame(
        ranks,
        20,
        0,
        () ->
            Fixtures.busyChannel(21)
                .boundary(Face.Y_MIN, Walls.freeSlip())
                .boundary(Face.Y_MAX, Openings.outflow())
                .boundary(Face.Y_MAX, Shapes.circle(8, 20, 3), Fixtures.MIDWAY)
                .body(Shapes.circle(28, 3, 5.3), Walls.freeSlip()));
    assertSame(
        ranks,
        6,
        0,
        () ->
            Fixtures.random(1, Lattice.D3Q19, 6, 5, 22)
                .forceField()
                .initial(Field.FORCE_DENSITY, Fixtures.noise(3, 1980, 0, 1e-3)));
    assertSame(
        ranks,
        6,
        0,
        () ->
            Fixtures.random(1, Lattice.D3Q27, 14, 13, ROWS)
                .boundaries(Walls.noSlip())
                .restoreMass(false)
                .body(Shapes.box(4.2, 4.3, 20.5, 8.6, 8.1, 55)));
  }

  private static double[] totals(SimulationBuilder builder) {
    Shape disc = Shapes.circle(8.2, 25.5, 3.4);
    RunningAverage average = Observers.average(Field.VORTICITY);
    try (Simulation simulation =
        builder.tau(0.9).body(disc).observe(Schedule.every(50), average).build()) {
      Outcome outcome = simulation.runUntil(Stop.steady(1e-5));
      Fields fields = simulation.fields();
      assertThat(outcome.isSteady()).isTrue();
      return new double[] {
        outcome.step(),
        Diagnostics.enstrophy(fields),
        fields.min(Field.PRESSURE)[0],
        fields.loadOn(disc).force(0),
        fields.loadOn(Face.X_MIN).torque(2),
        fields.sample(Field.VORTICITY, 2.5, 14.5)[0],
        fields.sample(average.field(), 2.5, 29.5)[0],
        fields.densityAt(3, 40),
        Diagnostics.flowRate(fields, 1, 15),
        fields.sample(Field.VORTICITY, 8.2, 29)[0]
      };
    }
  }

  @Test
  void totalsProbesLoadsAndTheSteadyTestAreCollective() {
    double[] alone = totals(Fixtures.cavity(17, 46));
    for (CompletableFuture<double[]> rank :
        MemoryTransport.run(3, transport -> totals(Fixtures.cavity(17, 46).transport(transport)))) {
      assertThat(rank.join()).containsExactly(alone, within(0.0));
    }
  }

  @Test
  void aCheckpointRestartsOnAnotherNumberOfRanksAndFilesAreWhole() throws IOException {
    Path file = folder.resolve("state.ckpt");
    Observer writer =
        fields -> {
          Npy.write(fields, folder.resolve("u.npy"), Field.VELOCITY);
          Vtk.write(fields, folder.resolve("flow.vti"));
        };
    MemoryTransport.run(
            3,
            transport ->
                Fixtures.stateAfter(
                    21,
                    Fixtures.busyChannel(ROWS)
                        .transport(transport)
                        .observe(Schedule.every(21), Checkpoints.latest(file))
                        .observe(Schedule.every(21), writer)))
        .forEach(CompletableFuture::join);
    assertThat(folder.toFile().list()).contains("flow.pvti", "flow-rank0.vti", "flow-rank2.vti");
    byte[] shared = Files.readAllBytes(folder.resolve("u.npy"));
    double[] alone =
        Fixtures.stateAfter(40, Fixtures.busyChannel(ROWS).observe(Schedule.every(21), writer));
    assertThat(folder.resolve("u.npy")).hasBinaryContent(shared);
    assertThat(
            MemoryTransport.run(
                    2,
                    transport ->
                        Fixtures.stateAfter(
                            19, Fixtures.busyChannel(ROWS).transport(transport).restartFrom(file)))
                .get(1)
                .join())
        .isEqualTo(alone);
  }

  private static void assertAllFail(
      int ranks, String message, Function<Transport, SimulationBuilder> setUp) {
    for (CompletableFuture<double[]> rank :
        MemoryTransport.run(
            ranks,
            transport ->
                Fixtures.stateAfter(100_000, setUp.apply(transport).transport(transport)))) {
      assertThatThrownBy(rank::join).hasMessageContaining(message);
    }
  }

  @Test
  void aFailureOfOneRankEndsAllWithItsMessage() {
    assertAllFail(3, "the flow diverged", transport -> Fixtures.cavity(9, 300).tau(1.3));
    assertAllFail(
        3,
        "3 ranks are too many for the grid 2 x 1",
        transport -> Fixtures.random(1, Lattice.D2Q9, 2, 1));
    assertAllFail(
        2,
        "density is -1.0",
        transport -> Fixtures.cavity(9, 20).initial(Field.DENSITY, (x, y, z) -> y == 15 ? -1 : 1));
    Observer faulty =
        fields -> assertThat(fields.rank() * fields.step()).as("broken probe").isLessThan(10);
    assertAllFail(
        2, "broken probe", transport -> Fixtures.cavity(9, 20).observe(Schedule.every(1), faulty));
  }

  @Test
  void cancellingOneRankStopsAllAtTheSameStep() {
    List<CompletableFuture<Long>> ranks =
        MemoryTransport.run(
            2,
            transport -> {
              try (Simulation simulation = Fixtures.cavity(9, 20).transport(transport).build()) {
                simulation.step(5);
                if (transport.rank() == 1) {
                  simulation.cancel();
                }
                assertThatThrownBy(() -> simulation.step(1000))
                    .isInstanceOf(CancellationException.class);
                return simulation.fields().step();
              }
            });
    assertThat(ranks.get(0).join()).isEqualTo(ranks.get(1).join());
  }
}
