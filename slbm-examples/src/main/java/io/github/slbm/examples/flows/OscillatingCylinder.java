package io.github.slbm.examples.flows;

import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import java.nio.file.Path;

/**
 * A cylinder that swings in still fluid with the period 5D/U, after Dütsch, Durst, Becker and
 * Lienhart, J. Fluid Mech. 360 (1998) 249. Its force is fitted by Morison's
 *
 * <pre>F = −½ρD c_d ẋ|ẋ| − ¼πρD² c_i ẍ</pre>
 */
public final class OscillatingCylinder implements Flow {
  private static final double KEULEGAN_CARPENTER = 5;
  private static final int PERIODS = 6;

  /** The side of the domain, in diameters. */
  private static final int SIDE = 20;

  private final Case size;
  private final Shape cylinder;
  private final long period;
  private final double frequency;
  private final Coefficients coefficients;

  public OscillatingCylinder(Case size) {
    this.size = size;
    cylinder = Shapes.circle(0, 0, size.cells() / 2.0);
    period = size.steps(KEULEGAN_CARPENTER);
    frequency = 2 * Math.PI / period;
    coefficients = new Coefficients(size, cylinder, size.cells());
  }

  @Override
  public SimulationBuilder setUp() {
    double centre = SIDE * size.cells() / 2.0;
    return coefficients
        .watch(size.box(SIDE * size.cells() + 1))
        .reynolds(size.reynolds(), size.speed(), size.cells())
        .boundaries(Openings.outflow())
        .movingBody(
            cylinder,
            time ->
                Pose.at(centre + size.speed() / frequency * Math.cos(frequency * time), centre));
  }

  @Override
  public Stop stop() {
    return Stop.atStep(PERIODS * period);
  }

  /** The first Fourier mode of the last period gives both; that of sin|sin| is 8/3π. */
  @Override
  public Table results(Fields fields) {
    double from = fields.time() - period + 0.5;
    // A load is that of the coming step, whose middle lies half a step on.
    double withSpeed =
        coefficients.weightedDragSince(from, step -> 2 * Math.sin(frequency * (step + 0.5)));
    double withPush =
        coefficients.weightedDragSince(from, step -> 2 * Math.cos(frequency * (step + 0.5)));
    boolean known = size.reynolds() == 100;
    return new Table("Dütsch et al.")
        .relative("morison_cd", "%.3f", withSpeed * 3 * Math.PI / 8, known ? 2.09 : Double.NaN)
        .relative(
            "morison_ci",
            "%.3f",
            withPush * 2 * size.speed() / (Math.PI * size.cells() * frequency),
            known ? 1.45 : Double.NaN);
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot("Oscillating cylinder", folder);
  }
}
