package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.api.Precision;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One step through the public API, with all its checks. A cavity also seeks its steady state. */
@State(Scope.Benchmark)
public class StepBenchmark {
  @Param public Workload workload;
  @Param public Backend backend;

  @Param("DOUBLE")
  public Precision precision;

  @Param("1")
  public int threads;

  private Simulation simulation;
  private Stop steady;

  @Setup
  public void build() {
    simulation = workload.start(backend, precision, threads);
    Workload.warmUp(simulation);
    steady = Stop.steady(Double.MIN_NORMAL);
    // An unmet steady state at each call's end is expected here.
    Logger.getLogger("").setLevel(Level.OFF);
  }

  @Benchmark
  public void step() {
    if (workload == Workload.CAVITY_256) {
      simulation.runUntil(
          steady.or(Stop.atStep(simulation.fields().step() + stepsPerCall(workload))));
    } else {
      simulation.step();
    }
  }

  static int stepsPerCall(Workload workload) {
    return workload == Workload.CAVITY_256 ? 100 : 1;
  }

  @TearDown
  public void close() {
    simulation.close();
  }
}
