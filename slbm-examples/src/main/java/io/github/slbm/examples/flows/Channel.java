package io.github.slbm.examples.flows;

import io.github.slbm.Observers;
import io.github.slbm.RunningAverage;
import io.github.slbm.Schedule;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.TimeSeries;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Quantity;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turbulent flow between two walls, driven by a force. The Reynolds number is Re_τ = u_τ δ/ν, with
 * δ half the height. The box is 2πδ long and πδ wide.
 */
public final class Channel implements Flow {
  /** The nodes along a wall. */
  public record Floor(int length, int width) {}

  /** At Re_τ 178: Moser, Kim and Mansour, Phys. Fluids 11 (1999) 943. */
  private static final double BULK = 15.68;

  private static final double[] Y_PLUS = {
    3.42, 7.67, 13.56, 21.03, 30.02, 40.43, 65.12, 94.16, 126.42, 178.12
  };
  private static final double[] U_PLUS = {
    3.36, 6.99, 10.31, 12.52, 13.87, 14.75, 15.99, 16.99, 17.76, 18.30
  };
  private static final double[] U_RMS = {
    1.205, 2.239, 2.656, 2.524, 2.216, 1.928, 1.533, 1.288, 1.060, 0.814
  };
  private static final double[] SHEAR = {
    0.030, 0.223, 0.511, 0.678, 0.723, 0.704, 0.593, 0.441, 0.268, 0
  };

  /** In turnover times δ/u_τ. */
  private static final int START = 3;

  private static final int DURATION = 11;
  private static final int SAMPLES_PER_TURNOVER = 20;

  private final Case size;
  private final int[] nodes;
  private final double half;
  private final double friction;
  private final long interval;
  private final RunningAverage statistics = Observers.statistics(Field.VELOCITY);
  private final TimeSeries stress = Observers.series(Channel::wallStress, "wall_stress");

  /** From the wall to the middle, in wall units: y, the mean speed, its variance, and −⟨u′v′⟩. */
  private double[][] profiles = {};

  /**
   * A restart has the box of its checkpoint. In a narrower one than ours the turbulence comes and
   * goes, and in a shorter one the streaks have no ends.
   */
  public Channel(Case size, Optional<Floor> stored) {
    this.size = size;
    half = size.cells() / 2.0;
    Floor floor =
        stored.orElse(
            new Floor((int) Math.round(2 * Math.PI * half), (int) Math.round(Math.PI * half)));
    nodes = new int[] {floor.length, size.cells() + 2, floor.width};
    // The bulk speed that the law of the wall gives is the case's speed.
    friction = size.speed() / (3 + Math.log(size.reynolds()) / 0.41);
    interval = Math.max(1, Math.round(half / friction / SAMPLES_PER_TURNOVER));
  }

  @Override
  public SimulationBuilder setUp() {
    BoundaryTreatment wall = Walls.midway(Walls.noSlip());
    TurbulentStart start =
        new TurbulentStart(
            (x, y, z) -> half - Math.abs(y - 0.5 - half),
            friction,
            friction * half / size.reynolds());
    return Simulation.on(size.lattice(), nodes)
        .reynolds(size.reynolds(), friction, half)
        .boundary(Face.Y_MIN, wall)
        .boundary(Face.Y_MAX, wall)
        .force(friction * friction / half, 0, 0)
        .initial(Field.VELOCITY, start.velocity(nodes, 1, 0, 0))
        .observe(Schedule.every(interval), statistics)
        .observe(Schedule.every(interval), this::leaveOutTheStart)
        .observe(Schedule.every(interval), stress);
  }

  private long start() {
    return interval * SAMPLES_PER_TURNOVER * START;
  }

  private void leaveOutTheStart(Fields fields) {
    if (fields.step() == start()) {
      statistics.reset();
      statistics.observe(fields);
    }
  }

  private static double[] wallStress(Fields fields) {
    double force = fields.loadOn(Face.Y_MIN).force(0) + fields.loadOn(Face.Y_MAX).force(0);
    return new double[] {force / (2.0 * fields.size(0) * fields.size(2))};
  }

  @Override
  public Stop stop() {
    return Stop.atStep(interval * SAMPLES_PER_TURNOVER * DURATION);
  }

  @Override
  public Table results(Fields fields) {
    if (statistics.samples() == 0) {
      statistics.observe(fields);
    }
    double[] steps = stress.times();
    double[] stresses = stress.values(0);
    // In a box this small the friction wanders, so the scale is what the walls have felt.
    double felt =
        Math.sqrt(
            IntStream.range(0, steps.length)
                .filter(n -> steps[n] >= start())
                .mapToDouble(n -> stresses[n])
                .average()
                .orElse(wallStress(fields)[0]));
    double reynolds = size.reynolds() * felt / friction;
    Field mean = statistics.field();
    Field speed = Field.scalar("speed", Quantity.VELOCITY, node -> mean.at(node, 0));
    Field square =
        Field.scalar(
            "square",
            Quantity.VELOCITY.times(Quantity.VELOCITY),
            node -> Math.pow(mean.at(node, 0), 2) + statistics.covariance(0, 0).at(node, 0));
    // A streak may outlast the run, so the variance is about the mean of a whole plane.
    double[] speeds = profile(fields, speed, 1, felt);
    double[] squares = profile(fields, square, 1, felt * felt);
    profiles =
        new double[][] {
          IntStream.range(0, size.cells() / 2)
              .mapToDouble(n -> (n + 0.5) / half * reynolds)
              .toArray(),
          speeds,
          IntStream.range(0, speeds.length)
              .mapToDouble(n -> Math.max(0, squares[n] - speeds[n] * speeds[n]))
              .toArray(),
          profile(fields, statistics.covariance(0, 1), -1, -felt * felt)
        };
    boolean known = Math.abs(size.reynolds() - 180) < 5;
    return new Table("Moser et al.")
        .relative("bulk_speed", "%.2f", fields.mean(speed)[0] / felt, known ? BULK : Double.NaN)
        .relative("re_tau", "%.1f", reynolds, known ? Y_PLUS[Y_PLUS.length - 1] : Double.NaN)
        .relative(
            "peak_u_rms",
            "%.2f",
            Math.sqrt(Arrays.stream(profiles[2]).max().orElseThrow()),
            known ? 2.658 : Double.NaN);
  }

  /** Returns the means over planes, of both halves; the upper counts with a sign. */
  private double[] profile(Fields fields, Field field, int sign, double scale) {
    double[] values = fields.toArray(field);
    double[] means = new double[size.cells() / 2];
    for (int n = 0; n < values.length; n++) {
      int y = n / fields.size(0) % fields.size(1);
      int row = Math.min(y, fields.size(1) - 1 - y) - 1;
      if (row >= 0 && row < means.length) {
        means[row] +=
            (row + 1 == y ? 1 : sign) * values[n] / (2 * scale * fields.size(0) * fields.size(2));
      }
    }
    return means;
  }

  @Override
  public void writeExtras(Path folder) {
    Plot.write(
        folder.resolve("profile.svg"),
        2,
        List.of(
            Plot.of("Mean speed", "y+", "U+")
                .logarithmic(0)
                .line("ours", profiles[0], profiles[1])
                .points("Moser et al.", Y_PLUS, U_PLUS),
            Plot.of("Fluctuations", "y+", "wall units")
                .line("u rms", profiles[0], Arrays.stream(profiles[2]).map(Math::sqrt).toArray())
                .line("−uv", profiles[0], profiles[3])
                .points("u rms, Moser et al.", Y_PLUS, U_RMS)
                .points("−uv, Moser et al.", Y_PLUS, SHEAR)));
  }
}
