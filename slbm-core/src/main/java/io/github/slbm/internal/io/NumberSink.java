package io.github.slbm.internal.io;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.view.RunData;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes little-endian numbers and text to a stream, from lambdas that may not throw. */
public final class NumberSink {
  private final OutputStream out;
  private final Precision precision;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);

  private byte[] encoded = {};

  public NumberSink(OutputStream out) {
    this(out, Precision.DOUBLE);
  }

  public NumberSink(OutputStream out, Precision precision) {
    this.out = out;
    this.precision = precision;
  }

  private static float narrowed(double value) {
    if (!(Math.abs(value) <= Float.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "the value " + value + " is too large for a float; write it in Precision.DOUBLE");
    }
    return (float) value;
  }

  public void putAll(double[] values) {
    for (double value : values) {
      if (precision == Precision.DOUBLE) {
        room().putDouble(value);
      } else {
        room().putFloat(narrowed(value));
      }
    }
  }

  /** Encodes many numbers on the threads of a run. */
  public void putAll(double[] values, RunData run) {
    flush();
    int size = precision.bytes();
    encoded = encoded.length < size * values.length ? new byte[size * values.length] : encoded;
    run.forRanges(
        values.length,
        (from, to, thread) -> {
          ByteBuffer part =
              ByteBuffer.wrap(encoded).position(size * from).order(ByteOrder.LITTLE_ENDIAN);
          if (precision == Precision.DOUBLE) {
            part.asDoubleBuffer().put(values, from, to - from);
          } else {
            for (int n = from; n < to; n++) {
              part.putFloat(narrowed(values[n]));
            }
          }
        });
    write(encoded, size * values.length);
  }

  public void putLong(long value) {
    room().putLong(value);
  }

  public void putText(String text) {
    putBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public void putBytes(byte[] bytes) {
    flush();
    write(bytes, bytes.length);
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  public void flush() {
    write(buffer.array(), buffer.position());
    buffer.clear();
  }

  private void write(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
