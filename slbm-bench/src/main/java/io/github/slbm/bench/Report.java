package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, each in a JVM of its own, and prints their rates and ratios. */
public final class Report {
  private static final String RATIOS = "RATIOS";
  private static final String TURBULENT = "TURBULENT";
  private static final String START = "START";
  private static final String BESIDE = "BESIDE";
  private static final String ROW =
      "| %-14s | %-7s | %-15s | %-13s | %-8s | %-9s | %7s | %5s | %10s | %7s |%n";

  private static final String RATIO_ROW = "| %-46s | %-13s |%n";

  private Report() {}

  public static void main(String[] args) throws RunnerException, IOException {
    List<String> workloads = Arrays.stream(Workload.values()).map(Workload::name).toList();
    List<String> known =
        Stream.concat(workloads.stream(), Stream.of(RATIOS, TURBULENT, START)).toList();
    List<String> wanted = args.length == 0 ? known : List.of(args);
    if (args.length > 2 && args[0].equals(BESIDE) && workloads.contains(args[1])) {
      System.out.println(Processes.inNewJvm(Peer.class, wanted.subList(1, args.length)));
      return;
    }
    if (!known.containsAll(wanted)) {
      boolean help = wanted.contains("--help");
      (help ? System.out : System.err)
          .println(
              (help ? "" : "slbm: unknown workload in " + wanted + "\n")
                  + "usage: slbm bench [WORKLOAD ...]\n"
                  + "       slbm bench BESIDE WORKLOAD COMMAND ...\n"
                  + "BESIDE takes turns with a command that prints its rate as mlups=123\n"
                  + "the benchmarks, all by default: "
                  + String.join(" ", known));
      System.exit(help ? 0 : 2);
    }
    if (wanted.stream().anyMatch(workloads::contains)) {
      printRows(wanted);
    }
    if (wanted.contains(RATIOS)) {
      printRatios("speed, in double precision", Run.LAMINAR);
    }
    if (wanted.contains(TURBULENT)) {
      printRatios("speed, in single precision", Run.TURBULENT);
    }
    if (wanted.contains(START)) {
      System.out.printf(
          "%n" + RATIO_ROW + RATIO_ROW,
          "seconds to 80 % of full speed",
          "build + steps",
          "---",
          "---");
      for (Workload workload : Start.WORKLOADS) {
        System.out.printf(
            RATIO_ROW, workload, Processes.inNewJvm(Start.class, List.of(workload.name())));
      }
    }
  }

  private static void printRatios(String title, List<Run.Ratio> ratios) throws IOException {
    System.out.printf("%n" + RATIO_ROW + RATIO_ROW, title, "ratio", "---", "---");
    for (Run.Ratio ratio : ratios) {
      System.out.printf(
          RATIO_ROW, ratio.title(), Processes.inNewJvm(Duel.class, List.of(ratio.title())));
    }
  }

  private static void printRows(List<String> wanted) throws RunnerException {
    double bandwidth =
        16e-9 * BandwidthBenchmark.LENGTH * callsPerSecond(options(BandwidthBenchmark.class));
    // Loads the classes, which are no part of a grid's memory.
    Workload.CYLINDER_40.start(Backend.VECTOR, Precision.DOUBLE, 1).close();
    StringBuilder rows = new StringBuilder();
    for (Run run : Run.all()) {
      if (wanted.contains(run.workload().name())) {
        System.err.println("running " + run);
        rows.append(row(run));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Java %s, %d processors, %.0f GB/s of memory bandwidth on one thread%n%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        bandwidth);
    System.out.printf(
        ROW,
        "scheme",
        "lattice",
        "nodes",
        "domain",
        "back end",
        "precision",
        "threads",
        "MLUPS",
        "bytes/node",
        "build s");
    System.out.printf(ROW, "---", "---", "---", "---", "---", "---", "---", "---", "---", "---");
    System.out.print(rows);
  }

  private static String row(Run run) throws RunnerException {
    ChainedOptionsBuilder options =
        options(StepBenchmark.class)
            .param("workload", run.workload().name())
            .param("backend", run.backend().name())
            .param("precision", run.precision().name())
            .param("threads", Integer.toString(run.threads()));
    double steps = StepBenchmark.stepsPerCall(run.workload()) * callsPerSecond(options);

    Weighed grid = weigh(run);
    // What lingers of an earlier grid can only lower either difference.
    long bytes = grid.heapWith - Math.min(grid.heapBefore, heapInUse());

    return String.format(
        Locale.ROOT,
        ROW,
        grid.scheme,
        grid.lattice,
        grid.size.stream().map(String::valueOf).collect(Collectors.joining(" x ")),
        run.workload().domain(),
        run.backend().name().toLowerCase(Locale.ROOT),
        run.precision().name().toLowerCase(Locale.ROOT),
        run.threads(),
        Math.round(1e-6 * steps * grid.updates),
        Math.round(10 * bytes / grid.nodes) / 10.0,
        Math.round(10 * grid.seconds) / 10.0);
  }

  private record Weighed(
      String scheme,
      Lattice lattice,
      List<Integer> size,
      double nodes,
      double updates,
      double seconds,
      long heapBefore,
      long heapWith) {}

  private static Weighed weigh(Run run) {
    long before = heapInUse();
    SimulationBuilder builder = run.workload().setUp(run.backend(), run.precision(), run.threads());
    long start = System.nanoTime();
    try (Simulation simulation = builder.build()) {
      double seconds = 1e-9 * (System.nanoTime() - start);
      Fields fields = simulation.fields();
      List<Integer> size = IntStream.range(0, fields.dimensions()).mapToObj(fields::size).toList();
      return new Weighed(
          simulation.scheme().name(),
          fields.lattice(),
          size,
          Workload.nodes(fields, 1),
          Workload.updatesPerStep(fields),
          seconds,
          before,
          heapInUse());
    }
  }

  private static long heapInUse() {
    // Objects that wait for a cleaner go only in a later collection.
    for (int n = 0; n < 3; n++) {
      System.gc();
      LockSupport.parkNanos(50_000_000);
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .jvmArgs(Processes.flags())
        .include(benchmark.getName())
        .forks(1)
        .warmupIterations(1)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(10)
        .measurementTime(TimeValue.milliseconds(300))
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true);
  }

  /** Takes the best iteration: other tenants of a machine only ever slow one down. */
  private static double callsPerSecond(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMax();
  }
}
