package io.github.slbm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class UpdateTest {
  private static final List<Term> KEEP = List.of(Term.value(1));

  @Test
  void theReachIsThatOfTheWidestTerm() {
    assertThat(Update.predictor(KEEP, KEEP).reach()).isZero();
    assertThat(Update.predictor(KEEP, KEEP).withCorrector(Term.difference(1, 1, 4)).reach())
        .isEqualTo(2);
  }

  @Test
  void impossibleTermsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Update.predictor(KEEP, List.of(Term.value(1).of(Term.State.PREDICTED))))
        .withMessageContaining("State.OLD");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.difference(1, 1, 6))
        .withMessageContaining("order is 6");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Stencil(1, 0, Double.NaN, 0, 0))
        .withMessageContaining("NaN");
  }
}
