package io.github.slbm.internal.io;

import io.github.slbm.api.Precision;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleConsumer;

/** Writes little-endian numbers and text to a stream, from lambdas that may not throw. */
public final class NumberSink implements DoubleConsumer {
  private final OutputStream out;
  private final Precision precision;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);

  public NumberSink(OutputStream out) {
    this(out, Precision.DOUBLE);
  }

  public NumberSink(OutputStream out, Precision precision) {
    this.out = out;
    this.precision = precision;
  }

  @Override
  public void accept(double value) {
    if (precision == Precision.DOUBLE) {
      room().putDouble(value);
    } else if (Math.abs(value) <= Float.MAX_VALUE) {
      room().putFloat((float) value);
    } else {
      throw new IllegalArgumentException(
          "the value " + value + " is too large for a float; write it in Precision.DOUBLE");
    }
  }

  public void putAll(double[] values) {
    for (int next = 0; next < values.length; ) {
      if (precision == Precision.DOUBLE) {
        int count = Math.min(values.length - next, room().remaining() / Double.BYTES);
        buffer.asDoubleBuffer().put(values, next, count);
        buffer.position(buffer.position() + count * Double.BYTES);
        next += count;
      } else {
        accept(values[next++]);
      }
    }
  }

  public void putLong(long value) {
    room().putLong(value);
  }

  public void putText(String text) {
    putBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public void putBytes(byte[] bytes) {
    for (byte b : bytes) {
      room().put(b);
    }
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  public void flush() {
    try {
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
