package io.github.slbm.lsa;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Whether any Fourier mode grows. */
public final class Verdict {
  private final double growth;
  private final double[] wavevector;

  Verdict(double growth, double[] wavevector) {
    this.growth = growth;
    this.wavevector = wavevector;
  }

  /** {@return whether no mode grows by more than round-off} */
  public boolean isStable() {
    return growth == 0;
  }

  /** {@return the largest |λ| − 1, which is 0 for a stable scheme} */
  public double growth() {
    return growth;
  }

  /** {@return the wavevector that grows fastest, which is 0 for a stable scheme} */
  public double[] wavevector() {
    return wavevector.clone();
  }

  @Override
  public String toString() {
    String k =
        Arrays.stream(wavevector)
            .mapToObj(c -> String.format(Locale.ROOT, "%.4f", c))
            .collect(Collectors.joining(", "));
    return isStable()
        ? "stable"
        : String.format(Locale.ROOT, "unstable: |lambda| - 1 = %.3e at k = (%s)", growth, k);
  }
}
