package io.github.slbm.lsa;

/**
 * The decomposition A = Q T Qᴴ with T triangular, by the shifted QR algorithm (Golub and Van Loan,
 * Matrix Computations, 7.5). Unlike the roots of a polynomial, it stays accurate at repeated
 * eigenvalues.
 */
final class Schur {
  /** Eigenvalues this close, relative to the matrix, count as one. */
  static final double REPEATED = 1e-12;

  private static final double NEGLIGIBLE = 2e-16;
  private static final int MOST_SWEEPS = 300;

  private final Matrix t;
  private final Matrix q;
  private final double norm;

  Schur(Matrix matrix) {
    t = matrix.copy();
    q = Matrix.identity(t.size);
    norm = t.norm();
    for (int column = 0; column < t.size - 2; column++) {
      for (int row = column + 2; row < t.size; row++) {
        rotate(column + 1, row, t.get(column + 1, column), t.get(row, column));
      }
    }
    int last = t.size - 1;
    for (int sweep = 1; last > 0; sweep++) {
      int first = last;
      while (first > 0 && !(t.get(first, first - 1).abs() <= NEGLIGIBLE * norm)) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (sweep > MOST_SWEEPS) {
        throw new ArithmeticException(
            "the eigenvalues did not converge; the matrix has norm " + norm);
      } else {
        chase(first, last, shift(last, sweep % 10 == 0));
      }
    }
  }

  /** Applies the similarity that turns (a, b) in two rows into (r, 0). */
  private void rotate(int first, int second, Complex a, Complex b) {
    if (b.squared() > 0) {
      double inverse = 1 / Math.sqrt(a.squared() + b.squared());
      Complex c = a.times(inverse);
      Complex s = b.times(inverse);
      t.rotateRows(first, second, c, s);
      t.rotateColumns(first, second, c, s);
      q.rotateColumns(first, second, c, s);
    }
  }

  private void chase(int first, int last, Complex shift) {
    rotate(first, first + 1, t.get(first, first).minus(shift), t.get(first + 1, first));
    for (int row = first + 1; row < last; row++) {
      rotate(row, row + 1, t.get(row, row - 1), t.get(row + 1, row - 1));
    }
  }

  /** Returns Wilkinson's shift, or now and then another to break a cycle. */
  private Complex shift(int last, boolean exceptional) {
    Complex corner = t.get(last, last);
    Complex half = t.get(last - 1, last - 1).minus(corner).times(0.5);
    Complex product = t.get(last - 1, last).times(t.get(last, last - 1));
    Complex root = half.times(half).plus(product).sqrt();
    Complex larger =
        half.plus(root).squared() > half.minus(root).squared() ? half.plus(root) : half.minus(root);
    if (exceptional || larger.squared() == 0) {
      return corner.plus(Complex.real(0.75 * t.get(last, last - 1).abs()));
    }
    return corner.minus(product.over(larger));
  }

  Complex eigenvalue(int n) {
    return t.get(n, n);
  }

  boolean areRepeated(int n, int m) {
    return eigenvalue(n).minus(eigenvalue(m)).abs() <= REPEATED * norm;
  }

  double spectralRadius() {
    double greatest = 0;
    for (int n = 0; n < t.size; n++) {
      greatest = Math.max(greatest, eigenvalue(n).squared());
    }
    return Math.sqrt(greatest);
  }

  /** Solves (T − λ)y = 0 upward. At a repeated eigenvalue 0/0 is taken as 0: a second vector. */
  Vector eigenvector(int n) {
    Complex[] y = new Complex[n + 1];
    y[n] = Complex.ONE;
    for (int row = n - 1; row >= 0; row--) {
      Complex sum = Complex.ZERO;
      for (int column = row + 1; column <= n; column++) {
        sum = sum.plus(t.get(row, column).times(y[column]));
      }
      Complex gap = eigenvalue(n).minus(eigenvalue(row));
      if (areRepeated(row, n) && sum.abs() <= 10 * REPEATED * norm) {
        y[row] = Complex.ZERO;
      } else {
        y[row] = sum.over(gap.abs() > NEGLIGIBLE * norm ? gap : Complex.real(NEGLIGIBLE * norm));
      }
    }
    Vector vector = Vector.of(t.size, row -> Complex.ZERO);
    for (int column = 0; column <= n; column++) {
      int fixed = column;
      vector = vector.plus(y[column], Vector.of(t.size, row -> q.get(row, fixed)));
    }
    return vector.unit();
  }
}
