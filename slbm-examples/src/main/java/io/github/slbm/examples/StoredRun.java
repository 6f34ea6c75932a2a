package io.github.slbm.examples;

import io.github.slbm.api.Lattice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * What the header of a checkpoint tells of its run. A restart takes its defaults from that, as the
 * run may be of an earlier release. See docs/file-formats.md.
 */
record StoredRun(int format, Optional<Lattice> lattice, int length, int width) {
  private static final int FORMAT_AT = 8;
  private static final int LATTICE_AT = 12;
  private static final int SIZE_AT = 28;
  private static final int WIDTH_AT = SIZE_AT + 2 * Integer.BYTES;

  private static final int FIRST_REFINED_FORMAT = 6;

  /**
   * Returns none unless the run restarts from a file that can be read. The restart will say what is
   * wrong.
   */
  static Optional<StoredRun> of(CommandLine line) {
    return line.path(Option.RESTART).flatMap(StoredRun::read);
  }

  private static Optional<StoredRun> read(Path checkpoint) {
    try (InputStream in = Files.newInputStream(checkpoint)) {
      byte[] start = in.readNBytes(WIDTH_AT + Integer.BYTES);
      if (start.length < WIDTH_AT + Integer.BYTES) {
        return Optional.empty();
      }
      ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
      String name =
          new String(start, LATTICE_AT, SIZE_AT - LATTICE_AT, StandardCharsets.UTF_8).trim();
      return Optional.of(
          new StoredRun(
              header.getInt(FORMAT_AT),
              Arrays.stream(Lattice.values()).filter(any -> any.name().equals(name)).findAny(),
              header.getInt(SIZE_AT),
              header.getInt(WIDTH_AT)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  boolean isUniform() {
    return format < FIRST_REFINED_FORMAT;
  }
}
