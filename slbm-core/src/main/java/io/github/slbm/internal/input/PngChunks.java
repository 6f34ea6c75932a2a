package io.github.slbm.internal.input;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** The chunks of a PNG file (ISO/IEC 15948), with the pixel data as one stream. */
final class PngChunks extends InputStream {
  static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  /** The chunks before the pixels that we need are no longer than this. */
  private static final int LONGEST_KEPT = 1024;

  private final DataInputStream in;
  private final CRC32 crc = new CRC32();
  private final Map<String, byte[]> kept = new HashMap<>();

  /** The critical chunks that the specification does not have. */
  final Set<String> unknown = new TreeSet<>();

  private String type = "";
  private int left;

  /** Reads up to the pixels. */
  PngChunks(InputStream file) throws IOException {
    in = new DataInputStream(file);
    if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
      throw new IOException("it is no PNG file; save it as one");
    }
    for (open(); !type.equals("IDAT"); open()) {
      if (type.equals("IEND")) {
        throw new IOException("it holds no pixels; save it again");
      }
      byte[] content = new byte[Math.min(left, LONGEST_KEPT)];
      take(content, 0, content.length);
      if (List.of("IHDR", "PLTE", "tRNS", "acTL").contains(type)) {
        kept.put(type, content);
      }
      endChunk();
    }
  }

  /** Returns a chunk that came before the pixels, or no bytes. */
  byte[] chunk(String name) {
    return kept.getOrDefault(name, new byte[0]);
  }

  private void open() throws IOException {
    left = in.readInt();
    byte[] name = InputFile.next(in, 4, ByteOrder.BIG_ENDIAN).array();
    if (left < 0) {
      throw corrupt("a chunk's length");
    }
    type = new String(name, StandardCharsets.ISO_8859_1);
    if (type.matches("[A-Z][A-Za-z]{3}")
        && !List.of("IHDR", "PLTE", "IDAT", "IEND").contains(type)) {
      unknown.add(type);
    }
    crc.reset();
    crc.update(name);
  }

  private void take(byte[] bytes, int from, int count) throws IOException {
    in.readFully(bytes, from, count);
    crc.update(bytes, from, count);
    left -= count;
  }

  private void endChunk() throws IOException {
    for (byte[] rest = new byte[Math.min(left, 1 << 13)]; left > 0; ) {
      take(rest, 0, Math.min(left, rest.length));
    }
    if (in.readInt() != (int) crc.getValue()) {
      throw corrupt("a checksum");
    }
  }

  /** Checks all that follows the last pixel. */
  void finish() throws IOException {
    for (endChunk(); !type.equals("IEND"); endChunk()) {
      open();
    }
  }

  static IOException corrupt(String what) {
    return new IOException("it is corrupt (" + what + " is wrong); save or copy it again");
  }

  @Override
  public int read(byte[] bytes, int from, int count) throws IOException {
    while (left == 0 && type.equals("IDAT")) {
      endChunk();
      open();
    }
    if (!type.equals("IDAT")) {
      return -1;
    }
    int taken = Math.min(count, left);
    take(bytes, from, taken);
    return taken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
