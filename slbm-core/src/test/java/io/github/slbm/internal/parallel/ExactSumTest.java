package io.github.slbm.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  private static final Ranks ALONE = new Ranks(Optional.empty());

  @Property(tries = 50, seed = "1")
  void anyOrderAndGroupingGivesTheSumOfExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> terms = new ArrayList<>();
    for (int n = 0; n < 40; n++) {
      terms.add(Math.scalb(random.nextGaussian(), random.nextInt(80) - 40));
      double large = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1070);
      terms.addAll(List.of(large, -large));
    }
    double exact =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal::add).orElseThrow().doubleValue();
    ExactSum[] sums = ExactSum.zeros(3);
    terms.forEach(sums[0]::add);
    Collections.shuffle(terms, random);
    terms.forEach(term -> sums[1 + random.nextInt(2)].add(term));
    sums[1].take(sums[2]);
    double[] totals = ExactSum.totals(ALONE, sums);
    assertThat(totals[0]).isEqualTo(totals[1]).isCloseTo(exact, within(Math.ulp(exact)));
    assertThat(totals[2]).isZero();
  }

  @Test
  void whatIsNotFiniteShows() {
    ExactSum sum = new ExactSum();
    sum.add(1);
    sum.add(Double.NaN);
    assertThat(ExactSum.totals(ALONE, sum)[0]).isNaN();
  }
}
