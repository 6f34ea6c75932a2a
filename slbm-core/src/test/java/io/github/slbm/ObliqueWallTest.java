package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Shape;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A uniform stream along planes with the normal (1, 2, 3), whose staircase has corners. */
class ObliqueWallTest {
  private static final int PERIOD = 36;
  private static final double SPEED = 0.08;
  private static final double VISCOSITY = 1e-5;
  private static final double[] ALONG =
      IntStream.of(10, 1, -4).mapToDouble(part -> part / Math.sqrt(117)).toArray();

  /** Two planes cross each period. */
  private static final double AREA = 2 * (PERIOD / 2.0) * (PERIOD / 3.0) * Math.sqrt(14);

  private static Shape slab(double thickness) {
    return (x, y, z) ->
        (PERIOD / 2.0 - Math.abs(Math.IEEEremainder(x + 2 * y + 3 * z - 17.7, PERIOD)))
                / Math.sqrt(14)
            - thickness / 2;
  }

  @ParameterizedTest
  @CsvSource({
    "D3Q19, true, 2.6",
    "D3Q27, true, 2.6",
    "D3Q27, false, 2.6",
    "D3Q27, true, 0",
    "D3Q27, false, 0.4"
  })
  @Tag("published")
  void theStaircaseAddsNoDragAndNoPressure(Lattice lattice, boolean hasLaw, double thickness) {
    Shape slab = slab(thickness);
    double law = Math.pow(LiteralLaw.friction(SPEED, VISCOSITY, 0), 2);
    try (Simulation stream =
        Simulation.on(lattice, PERIOD, PERIOD / 2, PERIOD / 3)
            .threads(1)
            .viscosity(VISCOSITY)
            .topSpeed(0.1)
            .initial(
                Field.VELOCITY,
                (x, y, z) -> SPEED * ALONG[0],
                (x, y, z) -> SPEED * ALONG[1],
                (x, y, z) -> SPEED * ALONG[2])
            .body(slab, hasLaw ? Walls.logLaw() : Walls.freeSlip())
            .build()) {
      stream.step();
      assertThat(stream.fields().max(Field.DENSITY)[0]).isCloseTo(1, within(1e-8));
      stream.step(30);
      Load load = stream.fields().loadOn(slab);
      double drag = IntStream.range(0, 3).mapToDouble(axis -> load.force(axis) * ALONG[axis]).sum();
      assertThat(drag / AREA).isCloseTo(hasLaw ? law : 0, within(0.02 * law));
    }
  }
}
