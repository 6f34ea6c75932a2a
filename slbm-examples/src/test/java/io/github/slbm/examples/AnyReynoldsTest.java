package io.github.slbm.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.api.Lattice;
import io.github.slbm.examples.validation.RoughFlow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Short versions of {@code slbm any-reynolds}. */
@Tag("published")
class AnyReynoldsTest {
  /** No wake or jet reaches four times the stream's speed, but a flow that blows up does. */
  @ParameterizedTest
  @EnumSource(RoughFlow.class)
  void aCoarseFlowRunsWithTheDefaults(RoughFlow flow) {
    for (int levels = 0; levels <= (flow.hasBody() ? 2 : 0); levels += 2) {
      for (Lattice lattice : flow.lattices()) {
        assertThat(
                flow.topSpeed(lattice, flow.isFlat() ? 12 : 6, levels, 1e6, flow.isFlat() ? 20 : 8))
            .isBetween(0.3, 4.0);
      }
    }
  }

  /** After 50 lengths its vortices start a backflow where two outflows meet. */
  @Test
  void aJetBetweenOutflowsDoesNotRunAway() {
    assertThat(RoughFlow.JET.topSpeed(Lattice.D2Q9, 16, 0, 1e3, 60)).isBetween(1.0, 3.0);
  }
}
