package io.github.slbm.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/**
 * What a checkpoint of format 2 or later holds after the state: one number, and some values for
 * each node or a list.
 *
 * @param width the values of a node, which lie side by side; or the length of the list, with a
 *     minus sign
 */
record Section(String name, double number, int width) {

  /** Its number is what the state leaves out of each density. */
  static final String DENSITY_OFFSET = "density offset";

  /** The viscosity that was given node by node. */
  static final String VISCOSITY = "viscosity";

  /** Starts the name of the sums of a running average; the number counts its samples. */
  static final String SUMS = "sums of ";

  /** Start the names of a transported scalar, and of the source that the host gave it. */
  static final String SCALAR = "scalar ";

  static final String SOURCE = "source of ";

  /** Its number is the pressure at the density 1. */
  static final String PRESSURE_LEVEL = "pressure level";

  /** Starts the name of a lattice unit, whose number is its size in SI. */
  static final String UNIT = "unit of ";

  /** Starts the name of a number that a moving body keeps of a scalar. */
  static final String ACCOUNT = "account ";

  /** Starts the name of a number of a moving body. */
  static final String BODY = "body ";

  /** Starts the name of the list of the means on a body's surface. */
  static final String SURFACE = "surface ";

  /** Its number counts the levels whose parts follow in the file. */
  static final String FINER_LEVELS = "finer levels";

  private static final int LONGEST_NAME = 1 << 16;
  private static final int LONGEST_LIST = Integer.MAX_VALUE / Double.BYTES;

  /** Returns the first format that has such a section. */
  int format() {
    if (width < 0) {
      return 4;
    }
    boolean hasLevel = name.startsWith(SCALAR) && number != 0;
    return hasLevel || Stream.of(PRESSURE_LEVEL, UNIT, ACCOUNT).anyMatch(name::startsWith) ? 3 : 2;
  }

  /** Returns all that stands before the values. */
  byte[] head() {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(16 + text.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putDouble(number)
        .putInt(width)
        .putInt(text.length)
        .put(text)
        .array();
  }

  long valueBytes(long nodes) {
    return (width < 0 ? -(long) width : nodes * width) * Double.BYTES;
  }

  /** Reads a head. */
  static Section read(RandomAccessFile file) throws IOException {
    double number = Double.longBitsToDouble(Long.reverseBytes(file.readLong()));
    int width = Integer.reverseBytes(file.readInt());
    int length = Integer.reverseBytes(file.readInt());
    if (!Double.isFinite(number)
        || width < -LONGEST_LIST
        || width > Byte.MAX_VALUE
        || length < 0
        || length > LONGEST_NAME) {
      throw new IOException("a section is corrupt; use another copy");
    }
    byte[] text = new byte[length];
    file.readFully(text);
    return new Section(new String(text, StandardCharsets.UTF_8), number, width);
  }
}
