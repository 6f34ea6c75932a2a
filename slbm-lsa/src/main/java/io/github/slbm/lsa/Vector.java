package io.github.slbm.lsa;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A short complex vector. */
record Vector(List<Complex> entries) {
  static Vector of(int size, IntFunction<Complex> entry) {
    return new Vector(IntStream.range(0, size).mapToObj(entry).toList());
  }

  Complex get(int n) {
    return entries.get(n);
  }

  int size() {
    return entries.size();
  }

  /** Returns this + factor·other. */
  Vector plus(Complex factor, Vector other) {
    return of(size(), n -> get(n).plus(factor.times(other.get(n))));
  }

  /** Returns the inner product, with this vector conjugated. */
  Complex dot(Vector other) {
    Complex sum = Complex.ZERO;
    for (int n = 0; n < size(); n++) {
      sum = sum.plus(get(n).conjugate().times(other.get(n)));
    }
    return sum;
  }

  double norm() {
    return Math.sqrt(dot(this).re());
  }

  Vector unit() {
    double inverse = 1 / norm();
    return of(size(), n -> get(n).times(inverse));
  }

  /** Returns the part of this vector in the span of orthonormal ones. */
  Vector projectedOn(List<Vector> basis) {
    Vector part = of(size(), n -> Complex.ZERO);
    for (Vector direction : basis) {
      part = part.plus(direction.dot(this), direction);
    }
    return part;
  }

  /** Returns the rest of it. */
  Vector rejectedFrom(List<Vector> basis) {
    return plus(Complex.real(-1), projectedOn(basis));
  }
}
