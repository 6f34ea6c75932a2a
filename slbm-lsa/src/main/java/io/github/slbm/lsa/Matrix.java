package io.github.slbm.lsa;

/** A small square complex matrix, updated in place. */
final class Matrix {
  final int size;
  private final double[] re;
  private final double[] im;

  Matrix(int size) {
    this.size = size;
    re = new double[size * size];
    im = new double[size * size];
  }

  static Matrix identity(int size) {
    Matrix identity = new Matrix(size);
    for (int n = 0; n < size; n++) {
      identity.add(n, n, 1, 0);
    }
    return identity;
  }

  Complex get(int row, int column) {
    return new Complex(re[row * size + column], im[row * size + column]);
  }

  void add(int row, int column, double real, double imaginary) {
    re[row * size + column] += real;
    im[row * size + column] += imaginary;
  }

  /** Adds the product a·b. */
  void addProduct(Matrix a, Matrix b) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        for (int n = 0; n < size; n++) {
          Complex product = a.get(row, n).times(b.get(n, column));
          add(row, column, product.re(), product.im());
        }
      }
    }
  }

  Matrix copy() {
    Matrix copy = new Matrix(size);
    System.arraycopy(re, 0, copy.re, 0, re.length);
    System.arraycopy(im, 0, copy.im, 0, im.length);
    return copy;
  }

  /** Multiplies two rows from the left by the unitary matrix [c̄ s̄; −s c]. */
  void rotateRows(int first, int second, Complex c, Complex s) {
    rotate(first * size, second * size, 1, c.re(), -c.im(), s.re(), -s.im());
  }

  /** Multiplies two columns from the right by the inverse of that matrix. */
  void rotateColumns(int first, int second, Complex c, Complex s) {
    rotate(first, second, size, c.re(), c.im(), s.re(), s.im());
  }

  private void rotate(
      int first, int second, int stride, double cr, double ci, double sr, double si) {
    for (int n = 0; n < size; n++) {
      int a = first + n * stride;
      int b = second + n * stride;
      double ar = re[a];
      double ai = im[a];
      double br = re[b];
      double bi = im[b];
      re[a] = cr * ar - ci * ai + sr * br - si * bi;
      im[a] = cr * ai + ci * ar + sr * bi + si * br;
      re[b] = cr * br + ci * bi - sr * ar - si * ai;
      im[b] = cr * bi - ci * br - sr * ai + si * ar;
    }
  }

  double norm() {
    double squares = 0;
    for (int n = 0; n < re.length; n++) {
      squares += re[n] * re[n] + im[n] * im[n];
    }
    return Math.sqrt(squares);
  }
}
