package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.kernel.Offset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What a checkpoint says of itself. docs/file-formats.md gives the layout.
 *
 * @param version 1, or more if sections follow the state
 * @param keptMass the mass that a closed domain keeps, or 0 where none is kept
 * @param stateFields the numbers of each node's state
 * @param forceFields the components of a force field that the host owns, or 0
 */
public record CheckpointHeader(
    int version,
    String lattice,
    Offset size,
    int stateFields,
    int forceFields,
    long step,
    double tau,
    double keptMass,
    String scheme) {
  static final int VERSION = 6;

  /** From this format on, a file lists the nodes which it holds. */
  static final int SPARSE = 5;

  /** The format in which the parts of finer levels follow. */
  static final int REFINED = 6;

  static final int BYTES = 140;

  private static final byte[] MAGIC = "SLBMCKPT".getBytes(StandardCharsets.US_ASCII);
  private static final int LATTICE_BYTES = 16;
  private static final int SCHEME_BYTES = 64;

  /** Returns the header that a simulation would write. */
  static CheckpointHeader of(int version, Setup setup, String scheme, long step, double keptMass) {
    int forceFields = setup.forcing().hostOwned() ? setup.lattice().dimensions() : 0;
    return new CheckpointHeader(
        version,
        setup.lattice().name(),
        setup.grid().size(),
        setup.flowFields(),
        forceFields,
        step,
        setup.tau(),
        keptMass,
        text(padded(scheme, SCHEME_BYTES)));
  }

  byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putInt(version).put(padded(lattice, LATTICE_BYTES));
    out.putInt(size.x()).putInt(size.y()).putInt(size.z()).putInt(stateFields).putInt(forceFields);
    out.putLong(step).putDouble(tau).putDouble(keptMass).put(padded(scheme, SCHEME_BYTES));
    return out.putInt(checksum(out.array())).array();
  }

  /** Reads the start of a file, and throws with the cause if it is no header that we know. */
  static CheckpointHeader parse(byte[] bytes) throws IOException {
    int compared = Math.min(bytes.length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, compared, MAGIC, 0, compared)) {
      throw new IOException("it is not an slbm checkpoint; give a file written by Checkpoints");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(compared);
    int version = in.remaining() >= Integer.BYTES ? in.getInt() : VERSION;
    if (version > VERSION) {
      throw new IOException(
          String.format(
              "its format version is %s, newer than %s; open it with a newer slbm",
              version, VERSION));
    }
    if (bytes.length < BYTES) {
      throw new IOException("it is truncated to " + bytes.length + " bytes; use another copy");
    }
    if (version < 1 || in.getInt(BYTES - Integer.BYTES) != checksum(bytes)) {
      throw new IOException("its header is corrupt (wrong checksum); use another copy");
    }
    return new CheckpointHeader(
        version,
        text(in, LATTICE_BYTES),
        new Offset(in.getInt(), in.getInt(), in.getInt()),
        in.getInt(),
        in.getInt(),
        in.getLong(),
        in.getDouble(),
        in.getDouble(),
        text(in, SCHEME_BYTES));
  }

  private static int checksum(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, 0, BYTES - Integer.BYTES);
    return (int) crc.getValue();
  }

  private static byte[] padded(String text, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text), bytes, true);
    return bytes.array();
  }

  private static String text(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return text(bytes);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8).replace("\0", "");
  }
}
