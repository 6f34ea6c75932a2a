package io.github.slbm.examples.validation;

import io.github.slbm.DivergenceException;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Scheme;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Cavity;
import io.github.slbm.examples.flows.Cylinder;
import io.github.slbm.examples.flows.NodeUpdates;
import io.github.slbm.examples.flows.OpenCylinder;
import io.github.slbm.examples.flows.ShearLayer;
import io.github.slbm.examples.flows.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The time that RSLBM, SLBM and BGK each need to reach the same error, on one thread. */
public final class Race {
  private static final int[] MESHES = {64, 96, 128, 192, 256, 384, 512, 768};

  /** The channel's height of 4.1 diameters must be a whole number of cells. */
  private static final int[] DIAMETERS = {10, 20, 30, 40, 60};

  private static final int[] OPEN_DIAMETERS = {6, 8, 12, 16, 24, 32};
  private static final int REFERENCE_MESH = 768;
  private static final int SAMPLES = 32;

  /** No finer mesh is tried after a run this long, but for the first, which warms up the JVM. */
  private static final int PATIENCE_SECONDS = 8;

  private static final int FULL_PATIENCE_SECONDS = 1000;

  /** The error of a mesh, and the seconds that its steps took. */
  private record Result(double error, double seconds) {}

  /** The flows. */
  public enum Part {
    SHEAR_LAYER,
    CAVITY,
    CYLINDER,
    OPEN_CYLINDER
  }

  private final int patience;
  private final List<double[]> reference = new ArrayList<>();

  /** A full race waits for far finer meshes. */
  public Race(boolean full) {
    patience = full ? FULL_PATIENCE_SECONDS : PATIENCE_SECONDS;
  }

  public Table run(Part part) {
    Table table = new Table("");
    if (part == Part.SHEAR_LAYER) {
      shearLayer(Schemes.rslbmE(), REFERENCE_MESH, reference);
    }
    for (Scheme scheme : List.of(Schemes.rslbmE(), Schemes.slbm(), Schemes.bgk())) {
      if (part == Part.SHEAR_LAYER) {
        race(
            table,
            "shear layer to 2 %, " + scheme,
            0.02,
            MESHES,
            cells -> shearLayer(scheme, cells, reference));
      } else if (part == Part.CAVITY) {
        race(
            table,
            "cavity to 2 %, midway wall, " + scheme,
            0.02,
            MESHES,
            cells -> cavity(scheme, cells, true));
        race(
            table,
            "cavity to 2 %, wall on nodes, " + scheme,
            0.02,
            MESHES,
            cells -> cavity(scheme, cells, false));
      } else if (part == Part.CYLINDER) {
        race(
            table, "cylinder to 1 %, " + scheme, 0.01, DIAMETERS, cells -> cylinder(scheme, cells));
      }
    }
    if (part == Part.OPEN_CYLINDER) {
      String name = "open cylinder to 1 %, ";
      race(
          table,
          name + "with levels",
          0.01,
          OPEN_DIAMETERS,
          cells -> openCylinder(Optional.empty(), cells, true));
      race(
          table,
          name + "without them",
          0.01,
          OPEN_DIAMETERS,
          cells -> openCylinder(Optional.empty(), cells, false));
      race(
          table,
          name + "BGK",
          0.01,
          OPEN_DIAMETERS,
          cells -> openCylinder(Optional.of(Schemes.bgk()), cells, false));
    }
    return table;
  }

  /** Refines until the error is met, then interpolates the time to that error on a log–log line. */
  private void race(Table table, String name, double goal, int[] meshes, IntFunction<Result> run) {
    Result coarser = null;
    for (int cells : meshes) {
      Result result;
      try {
        result = run.apply(cells);
      } catch (DivergenceException e) {
        continue; // a finer mesh may hold
      }
      if (result.error <= goal) {
        double share =
            coarser == null
                ? 1
                : Math.log(goal / coarser.error) / Math.log(result.error / coarser.error);
        double seconds =
            coarser == null
                ? result.seconds
                : coarser.seconds * Math.pow(result.seconds / coarser.seconds, share);
        table.text(
            name,
            Table.format("%.1f s", seconds)
                + "; N = "
                + cells
                + Table.format(" gives %.2f %%", 100 * result.error),
            "");
        return;
      }
      coarser = result;
      if (result.seconds > patience && cells > meshes[0]) {
        break;
      }
    }
    table.text(
        name,
        coarser == null
            ? "diverges"
            : Table.format("not reached:  %.2f %%", 100 * coarser.error)
                + Table.format(" after %.0f s", coarser.seconds),
        "");
  }

  /**
   * Compares the velocity at t* = 1 with the reference, or becomes the reference if that is empty.
   */
  private static Result shearLayer(Scheme scheme, int cells, List<double[]> reference) {
    ShearLayer flow = ShearLayer.ofPaper(cells);
    try (Simulation simulation =
        flow.setUp()
            .scheme(scheme)
            .threads(reference.isEmpty() ? Runtime.getRuntime().availableProcessors() : 1)
            .build()) {
      simulation.step(flow.size().steps(1));
      double squares = 0;
      double errors = 0;
      for (int n = 0; n < SAMPLES * SAMPLES; n++) {
        double[] u =
            simulation
                .fields()
                .velocityAt(n % SAMPLES * (cells / SAMPLES), n / SAMPLES * (cells / SAMPLES));
        if (reference.size() == n) {
          reference.add(u);
        }
        squares += Math.pow(Math.hypot(reference.get(n)[0], reference.get(n)[1]), 2);
        errors += Math.pow(Math.hypot(u[0] - reference.get(n)[0], u[1] - reference.get(n)[1]), 2);
      }
      return new Result(Math.sqrt(errors / squares), seconds(simulation));
    }
  }

  /** The drag of Schäfer and Turek's steady case. Bodies have only the wall on links. */
  private static Result cylinder(Scheme scheme, int diameter) {

    Cylinder flow = new Cylinder(new Case(Lattice.D2Q9, diameter, 20, 0.04));
    try (Simulation simulation = flow.setUp().scheme(scheme).threads(1).build()) {
      simulation.runUntil(flow.stop());
      double drag = flow.results(simulation.fields()).numbers().get("drag");
      return new Result(Math.abs(drag / Cylinder.STEADY_DRAG - 1), seconds(simulation));
    }
  }

  /**
   * The worse of the mean drag and the Strouhal number at Re 100, in single precision. Levels go on
   * until the coarsest has two or three cells across.
   */
  private static Result openCylinder(Optional<Scheme> scheme, int diameter, boolean refined) {
    int levels = refined ? Integer.numberOfTrailingZeros(Integer.highestOneBit(diameter / 2)) : 0;
    OpenCylinder flow = new OpenCylinder(new Case(Lattice.D2Q9, diameter, 100, 0.06, levels));
    SimulationBuilder builder = flow.setUp().precision(Precision.SINGLE).threads(1);
    scheme.ifPresent(builder::scheme);
    try (Simulation simulation = builder.build()) {
      simulation.runUntil(flow.stop());
      Map<String, Double> found = flow.results(simulation.fields()).numbers();
      return new Result(
          Math.max(
              Math.abs(found.get("drag") / OpenCylinder.DRAG - 1),
              Math.abs(found.get("strouhal") / OpenCylinder.STROUHAL - 1)),
          seconds(simulation));
    }
  }

  private static Result cavity(Scheme scheme, int cells, boolean midway) {
    Cavity flow = new Cavity(new Case(Lattice.D2Q9, cells, 1000, 0.1), midway);
    try (Simulation simulation = flow.setUp().scheme(scheme).threads(1).build()) {
      // A fixed time, because BGK's residual lingers long after its extrema have settled.
      simulation.step(flow.size().steps(60));
      return new Result(
          flow.results(simulation.fields()).worstRelativeDifference(), seconds(simulation));
    }
  }

  private static double seconds(Simulation simulation) {
    Fields fields = simulation.fields();
    return 1e-6 * fields.step() * NodeUpdates.perStep(fields) / simulation.mlups();
  }
}
