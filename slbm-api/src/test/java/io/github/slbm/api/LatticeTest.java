package io.github.slbm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeTest {
  private static double moment(Lattice lattice, int... axes) {
    return IntStream.range(0, lattice.size())
        .mapToDouble(
            i ->
                lattice.weight(i)
                    * Arrays.stream(axes)
                        .map(axis -> lattice.velocity(i, axis))
                        .reduce(1, (a, b) -> a * b))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"D2Q9,9", "D3Q19,19", "D3Q27,27"})
  void theWeightsAreIsotropicToFourthOrder(Lattice lattice, int size) {
    assertThat(lattice.size()).isEqualTo(size);
    assertThat(moment(lattice)).isCloseTo(1, within(1e-15));
    for (int a = 0; a < lattice.dimensions(); a++) {
      for (int b = 0; b < lattice.dimensions(); b++) {
        assertThat(moment(lattice, a, b)).isCloseTo(a == b ? 1 / 3.0 : 0, within(1e-15));
        assertThat(moment(lattice, a, a, b)).isCloseTo(0, within(1e-15));
        assertThat(moment(lattice, a, a, b, b))
            .isCloseTo(a == b ? 1 / 3.0 : 1 / 9.0, within(1e-15));
      }
    }
  }
}
