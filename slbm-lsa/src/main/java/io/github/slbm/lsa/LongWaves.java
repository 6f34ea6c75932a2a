package io.github.slbm.lsa;

import java.util.List;
import java.util.function.DoubleFunction;

/** The Taylor series of a branch about k = 0, by polynomial interpolation in k². */
final class LongWaves {
  private static final int SAMPLES = 6;
  private static final double SPACING = 0.04;

  private LongWaves() {}

  /**
   * Returns c₀ … c₄ of log λ = −iω, whose real part is even in k and whose imaginary part is odd.
   */
  static List<Complex> expansion(DoubleFunction<Complex> frequency) {
    double[] squares = new double[SAMPLES];
    Complex[] terms = new Complex[SAMPLES];
    for (int n = 0; n < SAMPLES; n++) {
      double k = SPACING * (n + 1);
      Complex omega = frequency.apply(k);
      squares[n] = k * k;
      terms[n] = new Complex(omega.im() / (k * k), -omega.re() / k);
    }
    // Newton's divided differences, and then Horner's rule for the value and slope at 0.
    for (int order = 1; order < SAMPLES; order++) {
      for (int n = SAMPLES - 1; n >= order; n--) {
        terms[n] = terms[n].minus(terms[n - 1]).times(1 / (squares[n] - squares[n - order]));
      }
    }
    Complex value = Complex.ZERO;
    Complex slope = Complex.ZERO;
    for (int n = SAMPLES - 1; n >= 0; n--) {
      slope = value.minus(slope.times(squares[n]));
      value = terms[n].minus(value.times(squares[n]));
    }
    return List.of(
        Complex.ZERO,
        new Complex(0, value.im()),
        Complex.real(value.re()),
        new Complex(0, slope.im()),
        Complex.real(slope.re()));
  }
}
