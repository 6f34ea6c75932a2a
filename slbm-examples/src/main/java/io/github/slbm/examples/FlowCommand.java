package io.github.slbm.examples;

import io.github.slbm.Backend;
import io.github.slbm.Diagnostics;
import io.github.slbm.Observers;
import io.github.slbm.Outcome;
import io.github.slbm.Schedule;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Viscosities;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Precision;
import io.github.slbm.examples.flows.Flow;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.output.Checkpoints;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs an example, prints its results and writes its files. */
record FlowCommand(Example example) implements Command {
  private enum NearWall {
    MAME2,
    CASE_A
  }

  private enum Les {
    NONE,
    SMAGORINSKY,
    VREMAN
  }

  @Override
  public String name() {
    return Option.spelling(example);
  }

  @Override
  public String summary() {
    return example.summary();
  }

  @Override
  public Set<Option> options() {
    return example.options();
  }

  @Override
  public void run(CommandLine line, PrintStream out) {
    Flow flow = example.flow(line);
    SimulationBuilder builder = configured(flow.setUp(), line, out);
    Optional<Integer> steps = line.integer(Option.STEPS, 0, Integer.MAX_VALUE);
    Path folder = line.folder(name());
    try (Job job = Job.of(line.has(Option.MPI));
        Simulation simulation = job.share(builder).build()) {
      Fields fields = simulation.fields();
      Consumer<String> print = fields.rank() == 0 ? out::println : text -> {};
      print.accept(
          simulation
              + "\nback end: "
              + Option.spelling(simulation.backend())
              + " ("
              + simulation.backendReason()
              + ")\nscheme: "
              + simulation.schemeReason());
      int processors = Runtime.getRuntime().availableProcessors();
      if (line.has(Option.MPI) && line.threads(1) > processors) {
        print.accept(
            "a rank may use only " + processors + " processors; give mpirun --bind-to none");
      }
      Outcome outcome =
          simulation.runUntil(
              steps.map(count -> Stop.atStep(fields.step() + count)).orElse(flow.stop()));
      line.path(Option.CHECKPOINT).ifPresent(file -> Checkpoints.write(fields, file));
      writeFields(fields, flow.scalars(), folder, line.has(Option.VTK));
      flow.writeViews(fields, folder);
      Table results = flow.results(fields);
      List<String> remarks = flow.remarks();
      print.accept(
          outcome
              + Table.format("; %.1f MLUPS", simulation.mlups())
              + "\n"
              + results
              + remarks.stream()
                  .map(remark -> "warning: " + remark + "\n")
                  .collect(Collectors.joining())
              + "results are in "
              + folder);
      if (fields.rank() == 0) {
        job.guard(
            () -> {
              flow.writeExtras(folder);
              Summary.write(folder.resolve("summary.json"), simulation, outcome, results, remarks);
            });
      }
    }
  }

  private SimulationBuilder configured(
      SimulationBuilder builder, CommandLine line, PrintStream out) {
    line.scheme().ifPresent(builder::scheme);
    Les les =
        line.choice(Option.LES, Les.class)
            .orElse(
                example == Example.SQUARE_CYLINDER || example.hasWallLaw(line)
                    ? Les.VREMAN
                    : Les.NONE);
    if (les != Les.NONE) {
      builder.viscosityModel(
          les == Les.VREMAN ? Viscosities.vreman() : Viscosities.smagorinsky(0.1));
    }
    line.choice(Option.PRECISION, Precision.class).ifPresent(builder::precision);
    line.choice(Option.BACKEND, Backend.class).ifPresent(builder::backend);
    line.choice(Option.NEAR_WALL, NearWall.class)
        .ifPresent(
            choice ->
                builder.nearWallScheme(
                    choice == NearWall.CASE_A ? Schemes.nearWallCaseA() : Schemes.nearWallMame()));
    line.path(Option.RESTART).ifPresent(builder::restartFrom);
    line.path(Option.CHECKPOINT)
        .ifPresent(
            file ->
                builder.observe(Schedule.every(Duration.ofMinutes(1)), Checkpoints.latest(file)));
    return builder
        .threads(
            line.threads(line.has(Option.MPI) ? 1 : Runtime.getRuntime().availableProcessors()))
        .restoreMass(!line.has(Option.LEAK_MASS))
        .observe(Schedule.every(Duration.ofSeconds(3)), Observers.progress(out::println));
  }

  private static void writeFields(Fields fields, List<Field> scalars, Path folder, boolean vtk) {
    Npy.write(fields, folder.resolve("density.npy"), Field.DENSITY);
    Npy.write(fields, folder.resolve("velocity.npy"), Field.VELOCITY);
    Png.write(fields, folder.resolve("speed.png"), Field.SPEED);
    // The corners of a lid and the skin of a body would take up the whole range of colours.
    Field vorticity = fields.dimensions() == 2 ? Field.VORTICITY : Field.VORTICITY.component(2);
    double range =
        Math.max(
            1e-300,
            fields.levels() > 0
                ? fields.max(Field.VORTICITY.magnitude("size"))[0] / 10
                : 3 * Math.sqrt(2 * Diagnostics.enstrophy(fields)));
    Png.write(fields, folder.resolve("vorticity.png"), vorticity, -range, range);
    if (fields.levels() > 0) {
      Png.writeLevel(
          fields,
          folder.resolve("levels.png"),
          vorticity,
          Math.max(0, fields.levels() - 3),
          -range,
          range);
    }
    for (Field scalar : scalars) {
      Npy.write(fields, folder.resolve(scalar.name() + ".npy"), scalar);
      Png.write(fields, folder.resolve(scalar.name() + ".png"), scalar);
    }
    if (vtk) {
      Vtk.write(
          fields,
          folder.resolve("flow.vti"),
          Stream.concat(Stream.of(Field.DENSITY, Field.VELOCITY), scalars.stream())
              .toArray(Field[]::new));
    }
  }
}
