package io.github.slbm.examples.flows;

import io.github.slbm.Shapes;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.nio.file.Path;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * A cylinder in open flow. At Re 100 very large boxes give the mean drag 1.33; Liu, Zheng and Sung,
 * J. Comput. Phys. 139 (1998) 35, and Linnick and Fasel, J. Comput. Phys. 204 (2005) 157, have the
 * Strouhal numbers 0.164 and 0.166, and the lifts 0.339 and 0.333 in smaller ones.
 */
public final class OpenCylinder implements Flow {
  /** At Re 100. */
  public static final double DRAG = 1.33;

  public static final double STROUHAL = 0.165;

  /** The mean drag, the amplitude of the lift, and the Strouhal number. */
  private static final Map<Double, List<Double>> PUBLISHED =
      Map.of(100.0, List.of(DRAG, 0.333, STROUHAL));

  /** In diameters. */
  private static final int UPSTREAM = 40;

  private static final int LENGTH = 80;
  private static final int WIDTH = 80;

  /** In convective times D/U. */
  private static final double DURATION = 110;

  private static final double WINDOW = 31;

  private final Case size;
  private final double[] centre;
  private final Shape cylinder;
  private final Coefficients coefficients;

  public OpenCylinder(Case size) {
    this.size = size;
    centre = new double[] {UPSTREAM * size.length(), Math.ceil(WIDTH * size.length()) / 2, 0};
    cylinder = Shapes.circle(centre[0], centre[1], size.length() / 2);
    coefficients = new Coefficients(size, cylinder, size.length());
  }

  @Override
  public SimulationBuilder setUp() {
    SimulationBuilder tunnel =
        coefficients
            .watch(size.tunnel((int) (LENGTH * size.length()) + 1, (int) (2 * centre[1]) + 1))
            .body(cylinder)
            .initial(
                Field.VELOCITY,
                SpaceFunction.pure((x, y, z) -> size.speed()),
                SpaceFunction.pure(size.nudge(centre[0], centre[1])));
    return size.refined(tunnel, cylinder, centre);
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(DURATION));
  }

  @Override
  public Table results(Fields fields) {
    double from = Math.max(fields.time() - (double) size.steps(WINDOW), fields.time() / 2);
    DoubleSummaryStatistics drag = coefficients.dragSince(from);
    DoubleSummaryStatistics lift = coefficients.liftSince(from);
    List<Double> published =
        PUBLISHED.getOrDefault(size.reynolds(), Collections.nCopies(3, Double.NaN));
    return new Table("published")
        .relative(
            "drag",
            "%.4f",
            drag.getCount() > 0 ? drag.getAverage() : coefficients.of(fields)[0],
            published.get(0))
        .relative(
            "lift",
            "%.4f",
            lift.getCount() > 0 ? (lift.getMax() - lift.getMin()) / 2 : 0,
            published.get(1))
        .relative("strouhal", "%.4f", coefficients.strouhalSince(from), published.get(2));
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot("Cylinder in open flow", folder);
  }
}
