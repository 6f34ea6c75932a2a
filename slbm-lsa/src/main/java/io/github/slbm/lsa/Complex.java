package io.github.slbm.lsa;

import java.util.Locale;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
  static final Complex ZERO = new Complex(0, 0);
  static final Complex ONE = new Complex(1, 0);

  /** {@return the modulus} */
  public double abs() {
    return Math.sqrt(squared());
  }

  /** {@return the argument, from −π to π} */
  public double arg() {
    return Math.atan2(im, re);
  }

  static Complex real(double value) {
    return new Complex(value, 0);
  }

  double squared() {
    return re * re + im * im;
  }

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  Complex over(Complex other) {
    return times(other.conjugate()).times(1 / other.squared());
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }

  Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    return re >= 0
        ? new Complex(larger, Math.copySign(smaller, im))
        : new Complex(smaller, Math.copySign(larger, im));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.8g%+.8gi", re, im);
  }
}
