package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.TaylorMatching;
import io.github.slbm.api.Fields;
import io.github.slbm.api.GridBlock;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** What is timed. */
public enum Workload {
  RSLBM_64(Lattice.D2Q9, 64, Scene.PERIODIC),
  RSLBM_256(Lattice.D2Q9, 256, Scene.PERIODIC),
  RSLBM_1024(Lattice.D2Q9, 1024, Scene.PERIODIC),
  RSLBM_4096(Lattice.D2Q9, 4096, Scene.PERIODIC),
  RSLBM_12952(Lattice.D2Q9, 12_952, Scene.PERIODIC),
  SLBM_1024(Lattice.D2Q9, 1024, Scene.PERIODIC),
  CUSTOM_1024(Lattice.D2Q9, 1024, Scene.PERIODIC),
  BGK_1024(Lattice.D2Q9, 1024, Scene.PERIODIC),
  DAMPED_1024(Lattice.D2Q9, 1024, Scene.DAMPED),
  LES_1024(Lattice.D2Q9, 1024, Scene.VREMAN),
  HEATED_1024(Lattice.D2Q9, 1024, Scene.HEATED),
  CAVITY_256(Lattice.D2Q9, 256, Scene.CAVITY),
  FIXED_256(Lattice.D2Q9, 256, Scene.FIXED_SPHERE),
  MOVING_256(Lattice.D2Q9, 256, Scene.MOVING_SPHERE),
  CYLINDER_40(Lattice.D2Q9, 40, Scene.CYLINDER),
  RSLBM_D3Q19_128(Lattice.D3Q19, 128, Scene.PERIODIC),
  DAMPED_D3Q19_128(Lattice.D3Q19, 128, Scene.DAMPED),
  LES_D3Q19_128(Lattice.D3Q19, 128, Scene.VREMAN),
  HEATED_D3Q19_128(Lattice.D3Q19, 128, Scene.HEATED),
  FIXED_D3Q19_128(Lattice.D3Q19, 128, Scene.FIXED_SPHERE),
  MOVING_D3Q19_128(Lattice.D3Q19, 128, Scene.MOVING_SPHERE),
  MIDWAY_D3Q19_128(Lattice.D3Q19, 128, Scene.MIDWAY_CAVITY),
  DAMPED_CAVITY_D3Q19_128(Lattice.D3Q19, 128, Scene.DAMPED_CAVITY),
  LES_CAVITY_D3Q19_128(Lattice.D3Q19, 128, Scene.LES_CAVITY),
  LES_CAVITY_D3Q27_128(Lattice.D3Q27, 128, Scene.LES_CAVITY),
  LAW_CAVITY_D3Q27_128(Lattice.D3Q27, 128, Scene.LAW_CAVITY),
  LES_CHANNEL_D3Q27_128(Lattice.D3Q27, 128, Scene.LES_CHANNEL),
  LAW_CHANNEL_D3Q27_128(Lattice.D3Q27, 128, Scene.LAW_CHANNEL),
  LES_STREAM_D3Q27_20(Lattice.D3Q27, 20, Scene.LES_STREAM),
  LES_CHANNEL_D3Q27_20(Lattice.D3Q27, 20, Scene.LES_CHANNEL),
  SLIP_CHANNEL_D3Q27_20(Lattice.D3Q27, 20, Scene.SLIP_CHANNEL),
  LAW_CHANNEL_D3Q27_20(Lattice.D3Q27, 20, Scene.LAW_CHANNEL),
  TUNNEL_D3Q19_128(Lattice.D3Q19, 128, Scene.TUNNEL),
  REFINED_D3Q19_64(Lattice.D3Q19, 64, Scene.REFINED_TUNNEL),
  DAMPED_TUNNEL_D3Q19_128(Lattice.D3Q19, 128, Scene.DAMPED_TUNNEL),
  DAMPED_REFINED_D3Q19_64(Lattice.D3Q19, 64, Scene.DAMPED_REFINED_TUNNEL),
  CAVITY_D3Q19_128(Lattice.D3Q19, 128, Scene.CAVITY),
  RSLBM_D3Q19_256(Lattice.D3Q19, 256, Scene.PERIODIC),
  RSLBM_D3Q27_128(Lattice.D3Q27, 128, Scene.PERIODIC),
  EMPTY_D3Q19_96(Lattice.D3Q19, 96, Scene.FORCED),
  PACK_D3Q19_96(Lattice.D3Q19, 96, Scene.PACK);

  private static final long QUIET_MILLIS = 2000;

  private final Lattice lattice;
  private final int cells;
  private final Scene scene;

  Workload(Lattice lattice, int cells, Scene scene) {
    this.lattice = lattice;
    this.cells = cells;
    this.scene = scene;
  }

  /** The default back end is the vector one, and warms up sooner than one that is insisted on. */
  SimulationBuilder setUp(Backend backend, Precision precision, int threads) {
    SimulationBuilder builder = scene.setUp(lattice, cells).precision(precision).threads(threads);
    if (!scene.isDamped()) {
      builder.scheme(scheme());
    }
    return backend == Backend.SCALAR ? builder.backend(backend) : builder;
  }

  Simulation start(Backend backend, Precision precision, int threads) {
    Simulation simulation = setUp(backend, precision, threads).build();
    if (simulation.backend() != backend) {
      throw new IllegalStateException("no vector back end: " + simulation.backendReason());
    }
    return simulation;
  }

  /** Steps until the library's helper has ended, and the JIT compiler has been all but idle. */
  static void warmUp(Simulation simulation) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (boolean busy = true; busy; ) {
      long compiled = compiler.getTotalCompilationTime();
      busy = isHelperRunning();
      for (long start = System.nanoTime(); System.nanoTime() - start < QUIET_MILLIS * 1_000_000; ) {
        simulation.step();
      }
      busy |=
          isHelperRunning() || compiler.getTotalCompilationTime() - compiled > QUIET_MILLIS / 20;
    }
  }

  private static boolean isHelperRunning() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("slbm-warm-up"));
  }

  /** Returns the nodes of all levels, of which each counts a factor more than the one before. */
  static double nodes(Fields fields, int factor) {
    double nodes = 0;
    for (int level = 0; level <= fields.levels(); level++) {
      for (GridBlock block : fields.blocks(level)) {
        nodes += Math.pow(factor, level) * block.size(0) * block.size(1) * block.size(2);
      }
    }
    return nodes;
  }

  /** A level takes twice the steps of the one before. */
  static double updatesPerStep(Fields fields) {
    return nodes(fields, 2);
  }

  String domain() {
    return scene.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private Scheme scheme() {
    return switch (this) {
      case SLBM_1024 -> Schemes.slbm();
      case BGK_1024 -> Schemes.bgk();
      case CUSTOM_1024 -> Workload::usersUpdate;
      default -> Schemes.rslbmE();
    };
  }

  private static Update usersUpdate(double tau) {
    return Update.predictor(
            TaylorMatching.stencil(1, -1, 0.5, -0.01, -0.001),
            TaylorMatching.stencil(1, -1, tau - 0.5, -0.02, -0.003))
        .withCorrector(Term.difference(tau - 1, 1, 4).of(Term.State.CHANGE));
  }
}
