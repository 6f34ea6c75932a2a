package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Observers;
import io.github.slbm.Schedule;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.TimeSeries;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.output.Csv;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The Taylor–Green vortex in a periodic cube of side 2πL, which breaks down into turbulence. */
public final class TaylorGreen3d implements Flow {
  /**
   * The kinetic energy at Re 1600 for t = 0 … 10, from the 512³ spectral solution of the First
   * International Workshop on High-Order CFD Methods (2012), case C3.5.
   */
  private static final double[] SPECTRAL = {
    0.125, 0.124515, 0.123917, 0.123024, 0.121508, 0.118436, 0.113581, 0.107025, 0.098290, 0.086404,
    0.074479
  };

  private static final int SAMPLES_PER_TIME = 10;

  private final Case size;
  private final double stepsPerTime;
  private final TimeSeries energy;

  public TaylorGreen3d(Case size) {
    this.size = size;
    stepsPerTime = size.cells() / (2 * Math.PI * size.speed());
    energy =
        Observers.series(
            fields ->
                new double[] {Diagnostics.kineticEnergy(fields) / (size.speed() * size.speed())},
            "kinetic_energy");
  }

  @Override
  public SimulationBuilder setUp() {
    double k = 2 * Math.PI / size.cells();
    double speed = size.speed();
    return size.box(size.cells())
        .reynolds(size.reynolds(), speed, 1 / k)
        .initial(
            Field.DENSITY,
            SpaceFunction.pure(
                (x, y, z) ->
                    1
                        + 3
                            * speed
                            * speed
                            / 16
                            * (Math.cos(2 * k * x) + Math.cos(2 * k * y))
                            * (Math.cos(2 * k * z) + 2)))
        .initial(
            Field.VELOCITY,
            SpaceFunction.pure(
                (x, y, z) -> speed * Math.sin(k * x) * Math.cos(k * y) * Math.cos(k * z)),
            SpaceFunction.pure(
                (x, y, z) -> -speed * Math.cos(k * x) * Math.sin(k * y) * Math.cos(k * z)),
            SpaceFunction.pure((x, y, z) -> 0))
        .observe(Schedule.everyTime(stepsPerTime / SAMPLES_PER_TIME), energy);
  }

  @Override
  public Stop stop() {
    return Stop.atTime((SPECTRAL.length - 1) * stepsPerTime);
  }

  @Override
  public Table results(Fields fields) {
    Table table = new Table("spectral");
    double[] steps = energy.times();
    for (int n = 0; n < steps.length; n++) {
      int time = (int) Math.round(steps[n] / stepsPerTime);
      if (steps[n] == Math.round(time * stepsPerTime)) {
        boolean known = size.reynolds() == 1600 && time < SPECTRAL.length;
        table.relative(
            "energy_t" + time, "%.5f", energy.values(0)[n], known ? SPECTRAL[time] : Double.NaN);
      }
    }
    return table;
  }

  @Override
  public void writeExtras(Path folder) {
    double[] times = Arrays.stream(energy.times()).map(step -> step / stepsPerTime).toArray();
    double[] values = energy.values(0);
    Csv.write(
        folder.resolve("energy.csv"),
        List.of("time", "kinetic_energy"),
        IntStream.range(0, times.length)
            .mapToObj(n -> new double[] {times[n], values[n]})
            .toList());
    Plot.of("Taylor–Green vortex", "t", "kinetic energy")
        .line("ours", times, values)
        .points("Re 1600", IntStream.range(0, SPECTRAL.length).asDoubleStream().toArray(), SPECTRAL)
        .write(folder.resolve("energy.svg"));
  }
}
