package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Precision;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import io.github.slbm.internal.kernel.Platform;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.setup.BackendChoice;
import io.github.slbm.output.Vtk;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The library as a guest in another program. */
@Timeout(120)
class HostTest {
  private static long helpers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("slbm-"))
        .count();
  }

  @Test
  void resultsAndReductionsDoNotDependOnTheThreadCount() {
    for (SimulationBuilder builder :
        List.of(
            Fixtures.cavity(21, 23),
            Fixtures.busyChannel(31),
            Fixtures.busyChannel(31).scheme(Schemes.bgk()))) {
      List<double[]> results = new ArrayList<>();
      for (int threads : new int[] {1, 2, 3, 7}) {
        try (Simulation simulation = builder.threads(threads).build()) {
          Outcome outcome = simulation.runUntil(Stop.steady(1e-12).or(Stop.atStep(230)));
          Fields fields = simulation.fields();
          DoubleStream totals =
              DoubleStream.of(
                  outcome.residual().orElseThrow(),
                  Diagnostics.enstrophy(fields),
                  fields.loadOn(Face.X_MAX).force(0));
          results.add(DoubleStream.concat(totals, Arrays.stream(Fixtures.state(fields))).toArray());
        }
      }
      assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(results.get(0)));
    }
  }

  @Test
  void aSteadyForceIsEvaluatedOnce() {
    AtomicInteger calls = new AtomicInteger();
    SpaceFunction wave = (x, y, z) -> 1e-5 * Math.sin(y) + 0 * calls.incrementAndGet();
    SimulationBuilder box = Fixtures.cavity(9, 8);
    double[] expected =
        Fixtures.stateAfter(9, box.force((x, y, z, t) -> 1e-5 * Math.sin(y), (x, y, z, t) -> 0));
    assertThat(Fixtures.stateAfter(9, box.force(wave, (x, y, z) -> 0))).isEqualTo(expected);
    assertThat(calls).hasValue(9 * 8);
  }

  @Test
  void flatWallsGiveTheSameBitsOnVectorsAndOnAnyThreads() {
    SimulationBuilder slit =
        Fixtures.random(1, Lattice.D3Q19, 70, 24, 5)
            .grain(Grain.TUNED)
            .precision(Precision.SINGLE)
            .boundary(Face.Z_MIN, Fixtures.MIDWAY)
            .boundary(Face.Z_MAX, Walls.midway(Walls.moving(0.05, 0.02, 0)));
    assertThat(Fixtures.stateAfter(2, slit.backend(Backend.VECTOR)))
        .isEqualTo(
            Fixtures.stateAfter(2, slit.backend(Backend.SCALAR).grain(Fixtures.FINE).threads(3)));
  }

  /** Its rows end in a part of a vector, which overlaps the one before. */
  @Test
  @Tag("published")
  void aFlatWallWithALawGivesTheSameBitsOnVectors() {
    SimulationBuilder slit =
        Fixtures.random(1, Lattice.D3Q27, 75, 20, 8)
            .grain(Grain.TUNED)
            .tau(0.5001)
            .precision(Precision.SINGLE)
            .boundary(Face.Z_MIN, Walls.logLaw())
            .boundary(Face.Z_MAX, Fixtures.MIDWAY);
    assertThat(Fixtures.stateAfter(2, slit.backend(Backend.VECTOR)))
        .isEqualTo(Fixtures.stateAfter(2, slit.backend(Backend.SCALAR)));
  }

  @Test
  void theVectorBackEndIsChosenWhereItIsFast() {
    try (Simulation simulation = Fixtures.cavity(8, 8).build()) {
      assertThat(simulation.backend()).isEqualTo(Backend.VECTOR);
      assertThat(simulation.backendReason()).contains("-bit vectors");
    }
    Platform absent = new Platform(0, false, true, "add the module");
    assertThat(BackendChoice.of(Optional.empty(), absent).backend()).isEqualTo(Backend.SCALAR);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BackendChoice.of(Optional.of(Backend.VECTOR), absent))
        .withMessageContaining("add the module");
  }

  @Tag("published")
  @Test
  void theHandOverToVectorsDuringWarmUpChangesNoBit() {
    SimulationBuilder builder =
        Fixtures.cavity(150, 40)
            .grain(Grain.TUNED)
            .scheme(Schemes.rslbm(0, -0.01, 0.01, 0))
            .force(1e-7, 0);
    assertThat(Fixtures.stateAfter(3000, builder))
        .isEqualTo(Fixtures.stateAfter(3000, builder.backend(Backend.SCALAR)));
  }

  @ParameterizedTest
  @CsvSource({"SCALAR,D2Q9,2", "VECTOR,D2Q9,1", "VECTOR,D2Q9,2", "VECTOR,D3Q19,1"})
  void aWarmStepAllocatesNothing(Backend backend, Lattice lattice, int threads) {
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int[] size = lattice == Lattice.D2Q9 ? new int[] {128, 100} : new int[] {16, 12, 10};
    BoundaryTreatment lid = Walls.moving(Arrays.copyOf(new double[] {0.1}, size.length));
    try (Simulation simulation =
        Simulation.on(lattice, size)
            .tau(0.6)
            .boundaries(Walls.noSlip())
            .boundary(Face.Y_MAX, lid)
            .boundary(Face.X_MIN, Openings.inlet(new double[size.length]))
            .boundary(Face.X_MAX, Openings.outflow())
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .body(Shapes.sphere(7.2, 5.4, 0, 2.6))
            .backend(backend)
            .threads(threads)
            .build()) {
      long allocated = Long.MAX_VALUE;
      for (int round = 0; round < 300 && allocated > 0; round++) {
        long[] ids =
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("slbm-"))
                .mapToLong(Thread::getId)
                .toArray();
        long byHelpers = Arrays.stream(meter.getThreadAllocatedBytes(ids)).sum();
        long byCaller = meter.getCurrentThreadAllocatedBytes();
        simulation.step(200);
        allocated =
            meter.getCurrentThreadAllocatedBytes()
                - byCaller
                + Arrays.stream(meter.getThreadAllocatedBytes(ids)).sum()
                - byHelpers;
      }
      assertThat(allocated).isZero();
    }
  }

  @Test
  void observingNeverChangesAResult() {
    Observer nosy =
        fields ->
            assertThat(fields.mean(Field.DENSITY)[0] + fields.loadOn(Face.Y_MAX).force(0))
                .isFinite();
    assertThat(Fixtures.stateAfter(250, Fixtures.cavity(12, 12).observe(Schedule.every(7), nosy)))
        .isEqualTo(Fixtures.stateAfter(250, Fixtures.cavity(12, 12)));
  }

  @Test
  void schedulesFallDueByStepsSimulatedTimeAndWallTime() {
    TimeSeries bySteps = Observers.probe(Field.DENSITY, 3, 3);
    TimeSeries byTime = Observers.probe(Field.DENSITY, 3, 3);
    TimeSeries byClock = Observers.probe(Field.DENSITY, 3, 3);
    TimeSeries never = Observers.probe(Field.DENSITY, 3, 3);
    Units units = Units.of(1, 1, 0.1, 1, 10).withLatticeSpeed(0.1);
    try (Simulation simulation =
        Fixtures.cavity(8, 8)
            .units(units)
            .observe(Schedule.every(4), bySteps)
            .observe(Schedule.everyTime(0.033), byTime)
            .observe(Schedule.every(Duration.ofNanos(1)), byClock)
            .observe(Schedule.every(Duration.ofDays(1)), never)
            .build()) {
      simulation.step(4);
      simulation.step(6);
    }
    assertThat(bySteps.times()).containsExactly(new double[] {0, 0.04, 0.08}, within(1e-15));
    assertThat(byTime.times()).containsExactly(new double[] {0, 0.03, 0.07, 0.1}, within(1e-15));
    assertThat(byClock.times().length).isGreaterThan(2);
    assertThat(never.times()).containsExactly(0);
  }

  @Test
  void aRunningAverageOfAnAcceleratingFlowIsItsMidValue() {
    RunningAverage average = Observers.average(Field.VELOCITY);
    List<String> lines = new ArrayList<>();
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 5, 4)
            .tau(0.6)
            .force(1e-3, 0)
            .observe(Schedule.every(1), average)
            .observe(Schedule.every(10), Observers.progress(lines::add))
            .build()) {
      box.step(10);
      assertThat(average.samples()).isEqualTo(11);
      assertThat(box.fields().sample(average.field(), 4.5, 3.5))
          .containsExactly(new double[] {5e-3, 0}, within(1e-15));
      assertThat(lines).singleElement().asString().startsWith("step 10:").endsWith("Mach 0.017");
    }
  }

  @Test
  void anObserverThatThrowsLeavesAUsableSimulationAndCostsTheOthersNothing() {
    List<String> calls = new ArrayList<>();
    Observer recorder =
        new Observer() {
          @Override
          public void init(Fields fields) {
            calls.add("init");
          }

          @Override
          public void observe(Fields fields) {
            calls.add("at " + fields.step());
          }

          @Override
          public void finish(Fields fields) {
            calls.add("finish");
          }
        };
    Observer faulty = fields -> assertThat(10 / (fields.step() - 5)).isNotZero();
    try (Simulation simulation =
        Fixtures.cavity(9, 9)
            .observe(Schedule.every(5), faulty)
            .observe(Schedule.every(5), recorder)
            .build()) {
      assertThatThrownBy(() -> simulation.step(10)).isInstanceOf(ArithmeticException.class);
      simulation.runUntil(Stop.atStep(10));
      assertThat(Fixtures.state(simulation.fields()))
          .isEqualTo(Fixtures.stateAfter(10, Fixtures.cavity(9, 9)));
    }
    assertThat(calls).containsExactly("init", "at 0", "at 5", "at 10", "finish");
  }

  @Test
  void theHostWritesFieldsBetweenStepsAndRefusedValuesChangeNothing() {
    double[] density = Fixtures.noise(1, 63, 1, 0.03);
    double[] velocity = Fixtures.noise(2, 126, 0, 0.05);
    try (Simulation simulation = Fixtures.random(9, Lattice.D2Q9, 9, 7).threads(3).build()) {
      simulation.step(3);
      simulation.set(Field.VELOCITY, velocity);
      simulation.set(Field.DENSITY, density);
      double[] bad = new double[126];
      bad[125] = Double.NaN;
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.set(Field.VELOCITY, bad))
          .withMessageContaining("NaN at node (8, 6)");
      simulation.step(4);
      assertThat(Fixtures.state(simulation.fields()))
          .containsExactly(
              Fixtures.stateAfter(4, Fixtures.random(1, Lattice.D2Q9, 9, 7)), within(1e-14));
    }
  }

  @Test
  void aRunEndsOnCancellationOrInterruptAndCanGoOn() {
    try (Simulation simulation = Fixtures.cavity(9, 9).threads(2).build()) {
      CompletableFuture<Void> canceller =
          CompletableFuture.runAsync(
              simulation::cancel, CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
      assertThatThrownBy(() -> simulation.step(Long.MAX_VALUE))
          .isInstanceOf(CancellationException.class);
      canceller.join();
      Thread.currentThread().interrupt();
      assertThatThrownBy(simulation::step).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      simulation.step(3);
      assertThat(Fixtures.state(simulation.fields()))
          .isEqualTo(Fixtures.stateAfter((int) simulation.fields().step(), Fixtures.cavity(9, 9)));
    }
  }

  @Test
  void simulationsRunSideBySide() {
    IntFunction<double[]> run =
        n -> Fixtures.stateAfter(120, Fixtures.cavity(12, 12).tau(0.6 + 0.01 * n).threads(2));
    assertThat(IntStream.range(0, 8).parallel().mapToObj(run).toList())
        .containsExactlyElementsOf(IntStream.range(0, 8).mapToObj(run).toList());
  }

  @Test
  void closingLeavesNoThreadAndAForgottenSimulationLosesItsDaemons() throws InterruptedException {
    Simulation forgotten =
        Fixtures.cavity(9, 9).scheme(Schemes.mame4()).force(1e-6, 0).threads(3).build();
    forgotten.step();
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().startsWith("slbm-"))
        .isNotEmpty()
        .allMatch(Thread::isDaemon);
    while (helpers() > 0) {
      Thread.sleep(50);
    }
    forgotten.step();
    assertThat(helpers()).isEqualTo(2);
    forgotten.close();
    assertThat(helpers()).isZero();
    assertThatThrownBy(forgotten::step)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("closed");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Fixtures.cavity(9, 9)
                    .threads(3)
                    .boundary(Face.Y_MIN, Walls.moving(0, 0.1))
                    .build());
    assertThat(helpers()).isZero();
  }

  @Test
  void publicObjectsPrintAsSummaries() {
    try (Simulation simulation = Fixtures.cavity(9, 8).build()) {
      assertThat(simulation.toString()).contains("D2Q9 9 x 8", "rslbm-e", "tau=0.6");
      assertThat(
              Stream.of(
                      simulation.fields(),
                      Fixtures.busyChannel(9),
                      Stop.steady(1e-8),
                      Schedule.every(3),
                      Walls.freeSlip(),
                      Openings.outflow(),
                      Shapes.circle(1, 2, 3).complement(),
                      Observers.average(Field.SPEED),
                      Observers.probe(Field.SPEED, 1, 1),
                      Schemes.slbm().update(0.6),
                      Vtk.series(Path.of("out")),
                      simulation.fields().loadOn(Face.X_MIN),
                      simulation.runUntil(Stop.atStep(1)))
                  .map(String::valueOf))
          .noneMatch(text -> text.contains("@"));
    }
  }
}
