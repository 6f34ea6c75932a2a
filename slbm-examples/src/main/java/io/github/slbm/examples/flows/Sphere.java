package io.github.slbm.examples.flows;

import io.github.slbm.Shapes;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.nio.file.Path;
import java.util.Map;

/**
 * A sphere in a stream, after Johnson and Patel, J. Fluid Mech. 378 (1999) 19. Its wake has two
 * planes of symmetry up to Re 210, and one up to Re 350, so the grid holds a quarter or a half.
 */
public final class Sphere implements Flow {
  private static final Map<Double, Double> DRAG = Map.of(100.0, 1.10, 300.0, 0.656);

  /** At Re 3700: Rodríguez et al., J. Fluid Mech. 679 (2011) 263. */
  private static final double TURBULENT_DRAG = 0.394;

  /** In diameters. */
  private static final int RADIUS = 4;

  /**
   * A refined tunnel can afford this. Either begins a radius before the sphere, and is three long.
   */
  private static final int REFINED_RADIUS = 8;

  private final Case size;
  private final double diameter;

  /** In cells. */
  private final int radius;

  private final boolean steady;

  /** The centre's y and z. */
  private final int[] centre;

  private final Shape sphere;
  private final Coefficients coefficients;

  public Sphere(Case size) {
    this.size = size;
    diameter = size.length();
    radius = (int) Math.ceil((size.levels() == 0 ? RADIUS : REFINED_RADIUS) * diameter);
    steady = size.reynolds() <= 210;
    centre = new int[] {steady ? 0 : radius, size.reynolds() <= 350 ? 0 : radius};
    sphere = Shapes.sphere(radius + 0.3, centre[0], centre[1], diameter / 2.0);
    double share = (centre[0] == 0 ? 0.5 : 1) * (centre[1] == 0 ? 0.5 : 1);
    coefficients = new Coefficients(size, sphere, share * Math.PI / 4 * diameter * diameter);
  }

  @Override
  public SimulationBuilder setUp() {
    SimulationBuilder tunnel =
        coefficients
            .watch(size.tunnel(3 * radius + 1, centre[0] + radius + 1, centre[1] + radius + 1))
            .body(sphere);
    size.refined(tunnel, sphere, radius + 0.3, centre[0], centre[1]);
    SpaceFunction nudge = size.nudge(radius, centre[0]);
    return steady
        ? tunnel
        : tunnel.initial(
            Field.VELOCITY,
            SpaceFunction.pure((x, y, z) -> size.speed()),
            SpaceFunction.pure(
                (x, y, z) ->
                    nudge.at(x, y, 0) * Math.exp(-2 * Math.pow((z - centre[1]) / diameter, 2))),
            SpaceFunction.pure((x, y, z) -> 0));
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(steady ? 16 : isTurbulent() ? 40 : 24));
  }

  @Override
  public Table results(Fields fields) {
    double from = fields.time() * (steady ? 0.75 : isTurbulent() ? 0.5 : 0.6);
    return new Table(isTurbulent() ? "Rodríguez et al." : "Johnson & Patel")
        .relative(
            "drag",
            "%.4f",
            coefficients.dragSince(from).getAverage(),
            size.reynolds() == 3700
                ? TURBULENT_DRAG
                : DRAG.getOrDefault(size.reynolds(), Double.NaN));
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot("Sphere", folder);
  }

  private boolean isTurbulent() {
    return size.reynolds() >= 1000;
  }
}
