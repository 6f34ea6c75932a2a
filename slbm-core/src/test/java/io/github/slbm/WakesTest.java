package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Bodies in a stream, on grids coarse enough to be quick. */
class WakesTest {
  /** Returns a tunnel of 5 by 3 lengths of a body that lies around (1.5, 1.5) in those lengths. */
  private static double drag(Shape unit, int cells, double speed, double reynolds, double time) {
    Shape body = unit.scaled(cells);
    try (Simulation tunnel =
        Simulation.on(Lattice.D2Q9, 5 * cells + 1, 3 * cells + 1)
            .reynolds(reynolds, speed, cells)
            .boundaries(Walls.freeSlip())
            .boundary(Face.X_MIN, Openings.inlet(speed, 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .initial(Field.VELOCITY, (x, y, z) -> speed, (x, y, z) -> 0)
            .body(body)
            .build()) {
      tunnel.step(Math.round(time * cells / speed));
      return 2 * tunnel.fields().loadOn(body).force(0) / (speed * speed * cells);
    }
  }

  /** NACA 0012 at 10°, as a level set: its trailing edge is far thinner than a cell. */
  @Tag("published")
  @Test
  void anAirfoilsDragHardlyChangesOnAFinerGrid() {
    double angle = Math.toRadians(10);
    Shape airfoil =
        (x, y, z) -> {
          double along = Math.cos(angle) * (x - 1) - Math.sin(angle) * (y - 1.603);
          double across = Math.sin(angle) * (x - 1) + Math.cos(angle) * (y - 1.603);
          double s = Math.max(0, Math.min(1, along));
          double half =
              0.6
                  * (0.2969 * Math.sqrt(s)
                      - s * (0.126 + s * (0.3516 - s * (0.2843 - 0.1036 * s))));
          return Math.max(Math.abs(across) - half, Math.max(-along, along - 1));
        };
    assertThat(drag(airfoil, 30, 0.1, 500, 10))
        .isCloseTo(drag(airfoil, 60, 0.1, 500, 10), withinPercentage(5));
  }

  @Tag("published")
  @Test
  void aSquareRunsAtACellReynoldsNumberOfFiveAndHardlyChangesOnAFinerGrid() {
    Shape square = Shapes.rectangle(1.025, 1.025, 2.025, 2.025);
    assertThat(drag(square, 20, 0.02, 100, 6))
        .isCloseTo(drag(square, 40, 0.02, 100, 6), withinPercentage(5));
  }
}
