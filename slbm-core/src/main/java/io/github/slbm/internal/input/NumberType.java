package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a file holds its numbers.
 *
 * @param kind b, i, u or f, for booleans, integers with and without a sign, and floats
 */
public record NumberType(char kind, int bytes, ByteOrder order) {
  static final NumberType BYTE = new NumberType('u', 1, ByteOrder.LITTLE_ENDIAN);

  private static final int CHUNK = 1 << 13;

  interface Sink {
    void accept(int index, double value);
  }

  void read(InputStream in, int count, Sink sink) throws IOException {
    for (int index = 0; index < count; ) {
      ByteBuffer chunk = InputFile.next(in, bytes * Math.min(CHUNK, count - index), order);
      for (; chunk.hasRemaining(); index++) {
        double value = kind == 'f' ? nextFloat(chunk) : nextInteger(chunk);
        if (Double.isNaN(value)) {
          throw new IOException("entry " + index + " is NaN; give every voxel a number");
        }
        sink.accept(index, value);
      }
    }
  }

  private double nextInteger(ByteBuffer in) {
    long value =
        bytes == 1
            ? in.get()
            : bytes == 2 ? in.getShort() : bytes == 4 ? in.getInt() : in.getLong();
    return kind == 'i' || value >= 0
        ? (double) value
        : (double) value + Math.scalb(1.0, Byte.SIZE * bytes);
  }

  private double nextFloat(ByteBuffer in) {
    if (bytes > 2) {
      return bytes == 4 ? in.getFloat() : in.getDouble();
    }
    int half = in.getShort();
    int exponent = (half >> 10) & 31;
    int fraction = half & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
    return half < 0 ? -size : size;
  }
}
