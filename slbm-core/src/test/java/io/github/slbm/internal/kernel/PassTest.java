package io.github.slbm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.slbm.api.Precision;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PassTest {
  private static final Variable A = new Variable(Variable.Store.SCRATCH, 0);
  private static final Variable B = new Variable(Variable.Store.SCRATCH, 1);

  @Test
  void aLaterPartSeesWhatAnEarlierOneRead() {
    Pass swap = new Pass(List.of(Map.of(A, A.here().plus(10, B.here())), Map.of(B, A.here())));
    double[] values = {1, 2};
    Kernel.indexed(
            swap,
            tap -> new Address(0, 0, 0, tap.variable().index(), Precision.DOUBLE),
            0,
            Precision.DOUBLE)
        .run(new Numbers[] {Numbers.of(values)}, new int[1], 1);
    assertThat(values).containsExactly(21, 1);
  }

  @Test
  void noPartIsTheFirstToReadWhatHasBeenWritten() {
    assertThatThrownBy(() -> new Pass(List.of(Map.of(A, B.here()), Map.of(B, A.here()))))
        .hasMessageContaining("after it has written it");
  }
}
