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

  static final List<Ratio> RATIOS =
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
          over("pack over an empty box", Workload.PACK_D3Q19_96, Workload.EMPTY_D3Q19_96),
          twoThreads("two threads over one, periodic", Workload.RSLBM_1024),
          twoThreads("two threads over one, cylinder", Workload.CYLINDER_40),
          twoThreads("two threads over one, midway cavity", Workload.MIDWAY_D3Q19_128),
          twoThreads("two threads over one, tunnel", Workload.TUNNEL_D3Q19_128),
          twoThreads("two threads over one, refined tunnel", Workload.REFINED_D3Q19_64),
          crowded(16),
          crowded(64),
          crowded(256));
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

  /** Returns every run, by workload. */
  static List<Run> all() {
    return Stream.of(
            Arrays.stream(Workload.values()).map(Run::plain),
            RATIOS.stream().map(Ratio::run).filter(run -> run.threads <= 2),
            OTHERS.stream())
        .flatMap(runs -> runs)
        .distinct()
        .sorted(Comparator.comparing(Run::workload))
        .toList();
  }
}
