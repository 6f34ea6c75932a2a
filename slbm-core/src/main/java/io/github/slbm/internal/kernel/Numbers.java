package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.Arrays;

/** An array in either precision. Generated kernels read its fields. */
public final class Numbers {
  /** Rows up to this wide are copied by columns, so that many reads from memory are under way. */
  private static final int NARROW = 8;

  /** One of the two is null. */
  final double[] doubles;

  final float[] floats;

  Numbers(double[] doubles, float[] floats) {
    this.doubles = doubles;
    this.floats = floats;
  }

  public static Numbers zeros(Precision precision, int length) {
    return precision == Precision.SINGLE
        ? new Numbers(null, new float[length])
        : of(new double[length]);
  }

  /** Returns a view of an array. */
  public static Numbers of(double[] doubles) {
    return new Numbers(doubles, null);
  }

  public int length() {
    return doubles != null ? doubles.length : floats.length;
  }

  public double get(int index) {
    return doubles != null ? doubles[index] : floats[index];
  }

  public void set(int index, double value) {
    if (doubles != null) {
      doubles[index] = value;
    } else {
      floats[index] = (float) value;
    }
  }

  /** Returns a value as it would be held. */
  public double rounded(double value) {
    return doubles != null ? value : (float) value;
  }

  public void fill(int from, int to, double value) {
    if (doubles != null) {
      Arrays.fill(doubles, from, to, value);
    } else {
      Arrays.fill(floats, from, to, (float) value);
    }
  }

  /** Copies a stretch to another place, with the opposite sign. */
  public void negate(int from, int to, int count) {
    for (int n = 0; n < count; n++) {
      set(to + n, -get(from + n));
    }
  }

  public void copy(int from, Numbers target, int to, int count) {
    if (doubles != null && target.doubles != null) {
      System.arraycopy(doubles, from, target.doubles, to, count);
    } else if (floats != null && target.floats != null) {
      System.arraycopy(floats, from, target.floats, to, count);
    } else {
      for (int n = 0; n < count; n++) {
        target.set(to + n, get(from + n));
      }
    }
  }

  /** Copies some rows, each a stride after the last. */
  public void copyRows(
      int from, int stride, Numbers target, int to, int targetStride, int width, int rows) {

    if (width <= NARROW && rows > width) {
      for (int column = 0; column < width; column++) {
        copyColumn(from + column, stride, target, to + column, targetStride, rows);
      }
      return;
    }
    for (int row = 0; row < rows; row++) {
      copy(from + row * stride, target, to + row * targetStride, width);
    }
  }

  private void copyColumn(
      int from, int stride, Numbers target, int to, int targetStride, int rows) {
    if (floats != null && target.floats != null) {
      for (int row = 0; row < rows; row++) {
        target.floats[to + row * targetStride] = floats[from + row * stride];
      }
    } else {
      for (int row = 0; row < rows; row++) {
        target.set(to + row * targetStride, get(from + row * stride));
      }
    }
  }
}
