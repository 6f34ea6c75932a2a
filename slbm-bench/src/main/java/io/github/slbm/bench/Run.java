package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.api.Precision;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One row of the report. */
record Run(Workload workload, Backend backend, Precision precision, int threads) {
  /** The speed of one run over that of another. */
  record Ratio(String title, Run run, Run base) {}

  static final List<Ratio> LAMINAR =
      List.of(
          single("single over double, 2D", Workload.RSLBM_1024),
          single("single over double, 3D", Workload.RSLBM_D3Q19_128),
          over("ten times the nodes", Workload.RSLBM_12952, Workload.RSLBM_4096),
          over("damped over plain, 2D", Workload.DAMPED_1024, Workload.RSLBM_1024),
          over("damped over plain, 3D", Workload.DAMPED_D3Q19_128, Workload.RSLBM_D3Q19_128),
          over("LES over plain, 2D", Workload.LES_1024, Workload.RSLBM_1024),
          over("LES over plain, 3D", Workload.LES_D3Q19_128, Workload.RSLBM_D3Q19_128),
          over("a buoyant scalar over plain, 2D", Workload.HEATED_1024, Workload.RSLBM_1024),
          over(
              "a buoyant scalar over plain, 3D",
              Workload.HEATED_D3Q19_128,
              Workload.RSLBM_D3Q19_128),
          over(
              "a moving sphere over a fixed one",
              Workload.MOVING_D3Q19_128,
              Workload.FIXED_D3Q19_128),
          over("midway cavity over periodic", Workload.MIDWAY_D3Q19_128, Workload.RSLBM_D3Q19_128),
          over("tunnel over periodic", Workload.TUNNEL_D3Q19_128, Workload.RSLBM_D3Q19_128),
          over(
              "refined tunnel over a uniform one",
              Workload.REFINED_D3Q19_64,
              Workload.TUNNEL_D3Q19_128),
          over(
              "the same, both damped",
              Workload.DAMPED_REFINED_D3Q19_64,
              Workload.DAMPED_TUNNEL_D3Q19_128),
          over("a moving disc over a fixed one", Workload.MOVING_256, Workload.FIXED_256),
          over("pack over an empty box", Workload.PACK_D3Q19_96, Workload.EMPTY_D3Q19_96),
          twoThreads("two threads over one, periodic", Workload.RSLBM_1024),
          twoThreads("two threads over one, cylinder", Workload.CYLINDER_40),
          twoThreads("two threads over one, midway cavity", Workload.MIDWAY_D3Q19_128),
          twoThreads("two threads over one, tunnel", Workload.TUNNEL_D3Q19_128),
          twoThreads("two threads over one, refined tunnel", Workload.REFINED_D3Q19_64),
          crowded(16),
          crowded(64),
          crowded(256));
  static final List<Ratio> TURBULENT =
      List.of(
          inSingle(
              "damped cavity over laminar",
              Workload.DAMPED_CAVITY_D3Q19_128,
              Workload.MIDWAY_D3Q19_128),
          inSingle(
              "with Vreman's model over without",
              Workload.LES_CAVITY_D3Q19_128,
              Workload.DAMPED_CAVITY_D3Q19_128),
          inSingle(
              "all that on D3Q27 over laminar D3Q19",
              Workload.LES_CAVITY_D3Q27_128,
              Workload.MIDWAY_D3Q19_128),
          inSingle(
              "log law over no slip, cavity",
              Workload.LAW_CAVITY_D3Q27_128,
              Workload.LES_CAVITY_D3Q27_128),
          inSingle(
              "log law over no slip, channel",
              Workload.LAW_CHANNEL_D3Q27_128,
              Workload.LES_CHANNEL_D3Q27_128),
          inSingle(
              "small box over large cavity",
              Workload.LES_STREAM_D3Q27_20,
              Workload.LES_CAVITY_D3Q27_128),
          inSingle(
              "small channel over small box",
              Workload.LES_CHANNEL_D3Q27_20,
              Workload.LES_STREAM_D3Q27_20),
          inSingle(
              "the same with free slip",
              Workload.SLIP_CHANNEL_D3Q27_20,
              Workload.LES_STREAM_D3Q27_20),
          inSingle(
              "the same with the log law",
              Workload.LAW_CHANNEL_D3Q27_20,
              Workload.LES_STREAM_D3Q27_20),
          inSingle(
              "a buoyant scalar over plain", Workload.HEATED_D3Q19_128, Workload.RSLBM_D3Q19_128));
  private static final List<Run> OTHERS =
      List.of(
          new Run(Workload.RSLBM_4096, Backend.VECTOR, Precision.SINGLE, 1),
          new Run(Workload.RSLBM_D3Q19_256, Backend.VECTOR, Precision.SINGLE, 1),
          new Run(Workload.MIDWAY_D3Q19_128, Backend.VECTOR, Precision.SINGLE, 1),
          new Run(Workload.RSLBM_1024, Backend.SCALAR, Precision.DOUBLE, 1));

  private static Run plain(Workload workload) {
    return new Run(workload, Backend.VECTOR, Precision.DOUBLE, 1);
  }

  private static Ratio over(String title, Workload workload, Workload base) {
    return new Ratio(title, plain(workload), plain(base));
  }

  private static Ratio inSingle(String title, Workload workload, Workload base) {
    return new Ratio(
        title,
        new Run(workload, Backend.VECTOR, Precision.SINGLE, 1),
        new Run(base, Backend.VECTOR, Precision.SINGLE, 1));
  }

  private static Ratio single(String title, Workload workload) {
    return new Ratio(
        title, new Run(workload, Backend.VECTOR, Precision.SINGLE, 1), plain(workload));
  }

  private static Ratio twoThreads(String title, Workload workload) {
    return new Ratio(
        title, new Run(workload, Backend.VECTOR, Precision.DOUBLE, 2), plain(workload));
  }

  /** On two cores, this shows what the halos of so many blocks cost. */
  private static Ratio crowded(int threads) {
    return new Ratio(
        threads + " threads over two, midway cavity",
        new Run(Workload.MIDWAY_D3Q19_128, Backend.VECTOR, Precision.DOUBLE, threads),
        new Run(Workload.MIDWAY_D3Q19_128, Backend.VECTOR, Precision.DOUBLE, 2));
  }

  static Stream<Ratio> ratios() {
    return Stream.concat(LAMINAR.stream(), TURBULENT.stream());
  }

  /** Returns every run, by workload. */
  static List<Run> all() {
    return Stream.of(
            Arrays.stream(Workload.values()).map(Run::plain),
            ratios().map(Ratio::run).filter(run -> run.threads <= 2),
            OTHERS.stream())
        .flatMap(runs -> runs)
        .distinct()
        .sorted(Comparator.comparing(Run::workload))
        .toList();
  }
}
