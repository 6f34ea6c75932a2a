package io.github.slbm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.api.Precision;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final Loop IDLE = (arrays, bases, rows, table, constants, first, end) -> {};

  /** Waits for the clock to move on by a millisecond, so it can never be the faster. */
  private static final Loop SLOW =
      (arrays, bases, rows, table, constants, first, end) -> {
        for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000; ) {
          LockSupport.parkNanos(1_000_000);
        }
      };

  private static WarmUp.Twins twins(Loop scalar, Loop vector) {
    return new WarmUp.Twins(
        scalar, new Loops.Loaded(vector), 0, List.of(new Address(0, 0, 0, 0, Precision.DOUBLE)));
  }

  @Test
  void whenItsPatienceEndsItPromotesOnlyWhatBeatsItsTwin() {
    List<WarmUp.Twins> twins = List.of(twins(SLOW, IDLE), twins(IDLE, SLOW));
    try (WarmUp warmUp = new WarmUp(twins, List.of(), 4, -1)) {
      warmUp.train();
      assertThat(twins).extracting(pair -> pair.vector().hot).containsExactly(true, false);
      assertThat(warmUp.shareLeftScalar()).isEqualTo(0.25);
    }
  }

  @Test
  void aKernelThatLostGetsAnotherAttempt() {
    AtomicBoolean compiled = new AtomicBoolean();
    WarmUp.Twins late =
        twins(
            SLOW,
            (arrays, bases, rows, table, constants, first, end) -> {
              for (int n = 0; n < 20 && !compiled.get() && end > 100; n++) {
                SLOW.run(arrays, bases, rows, table, constants, first, end);
              }
            });
    try (WarmUp warmUp = new WarmUp(List.of(late), List.of(), 1, -1)) {
      stepUntil(warmUp, 1);
      compiled.set(true);
      stepUntil(warmUp, 0);
      assertThat(late.vector().hot).isTrue();
    }
  }

  private static void stepUntil(WarmUp warmUp, double shareLeftScalar) {
    for (int step = 0; step < 60_000 && warmUp.shareLeftScalar() != shareLeftScalar; step++) {
      warmUp.start();
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(warmUp.shareLeftScalar()).isEqualTo(shareLeftScalar);
  }
}
