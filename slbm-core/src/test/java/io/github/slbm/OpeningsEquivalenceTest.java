package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Free-slip faces, pressure faces and outflows against their literal step. */
class OpeningsEquivalenceTest {
  private static final int STEPS = 3;
  private static final double PRESSURE = 0.002;

  @ParameterizedTest
  @CsvSource({"D2Q9,0.7", "D2Q9,0.504", "D3Q19,0.506"})
  void theStepIsTheLiteralOne(Lattice lattice, double tau) {
    int[] nodes = {7, 6, lattice.dimensions() == 2 ? 1 : 3};
    int[] size = Arrays.copyOf(nodes, lattice.dimensions());
    double[][] state = EquivalenceTest.start(size);
    for (int n = 0; n < state.length; n++) {
      int y = n / nodes[0] % nodes[1];
      state[n][0] = n % nodes[0] == 0 ? 1 + 3 * PRESSURE : state[n][0];
      state[n][2] = y == 0 || y == nodes[1] - 1 ? 0 : state[n][2];
    }
    LiteralOpenings literal = new LiteralOpenings(lattice, nodes, tau, PRESSURE);
    for (int step = 0; step < STEPS; step++) {
      state = literal.step(state);
    }

    SimulationBuilder duct =
        Fixtures.random(1, lattice, size)
            .tau(tau)
            .scheme(Schemes.rslbmE())
            .threads(2)
            .boundary(Face.X_MIN, Openings.pressure(PRESSURE))
            .boundary(Face.X_MAX, Openings.outflow())
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .boundary(Face.Y_MAX, Walls.freeSlip());
    assertThat(Fixtures.stateAfter(STEPS, duct))
        .containsExactly(EquivalenceTest.flattened(state, size.length), within(1e-13));
  }
}
