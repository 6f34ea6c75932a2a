package io.github.slbm.internal.io;

import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.State;
import io.github.slbm.internal.kernel.Offset;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Reads a checkpoint into a simulation that was set up as the one that wrote it. */
public final class CheckpointReader implements AutoCloseable {
  private final Path path;
  private final RandomAccessFile file;
  private final CheckpointHeader header;
  private final CheckpointHeader expected;

  /** Opens a file and checks all of it, in a small buffer. */
  public CheckpointReader(Path path, Setup setup, String scheme) {
    this.path = path;
    expected = CheckpointHeader.of(setup, scheme, 0, 0);
    try {
      file = new RandomAccessFile(path.toFile(), "r");
    } catch (IOException e) {
      throw refusal(e);
    }
    try {
      byte[] start = new byte[(int) Math.min(file.length(), CheckpointHeader.BYTES)];
      file.readFully(start);
      header = CheckpointHeader.parse(start);
      checkFit();
      checkContent(
          setup.grid().nodes() * (header.stateFields() + header.forceFields()) * Double.BYTES);
    } catch (IOException e) {
      close();
      throw refusal(e);
    }
  }

  private void checkFit() throws IOException {
    match("lattice", header.lattice(), expected.lattice());
    match("grid", nodes(header.size()), nodes(expected.size()));
    if (header.stateFields() != expected.stateFields()) {
      match("scheme", describeScheme(header), describeScheme(expected));
    }
    if (header.forceFields() != 0 && header.forceFields() != expected.forceFields()) {
      throw new IOException("it holds a force field; build the simulation with forceField()");
    }
    if (header.step() < 0 || !(header.keptMass() >= 0 && Double.isFinite(header.keptMass()))) {
      throw new IOException("its header is corrupt (" + header + "); use another copy");
    }
  }

  private static String nodes(Offset size) {
    return size.x() + " x " + size.y() + " x " + size.z();
  }

  private static String describeScheme(CheckpointHeader of) {
    return of.scheme() + " (" + of.stateFields() + " numbers a node)";
  }

  private static void match(String what, String found, String wanted) throws IOException {
    if (!found.equals(wanted)) {
      throw new IOException(
          "its "
              + what
              + " is "
              + found
              + ", not "
              + wanted
              + "; build the simulation that wrote it");
    }
  }

  private void checkContent(long bytes) throws IOException {
    long length = CheckpointHeader.BYTES + bytes + Integer.BYTES;
    if (file.length() != length) {
      String fault = file.length() < length ? "truncated" : "corrupt";
      throw new IOException(
          "it is "
              + fault
              + ": "
              + file.length()
              + " bytes in place of "
              + length
              + "; use another copy");
    }
    CRC32C crc = new CRC32C();
    byte[] buffer = new byte[1 << 16];
    for (long left = bytes; left > 0; left -= buffer.length) {
      int count = (int) Math.min(left, buffer.length);
      file.readFully(buffer, 0, count);
      crc.update(buffer, 0, count);
    }
    if (Integer.reverseBytes(file.readInt()) != (int) crc.getValue()) {
      throw new IOException("its data is corrupt (wrong checksum); use another copy");
    }
  }

  public CheckpointHeader header() {
    return header;
  }

  /** Tells whether the file was written with this scheme and τ. */
  public boolean hasSameScheme() {
    return header.scheme().equals(expected.scheme()) && header.tau() == expected.tau();
  }

  /** Fills the slabs' own nodes. */
  public void load(Domain domain) {
    Grid grid = domain.setup.grid();
    int fields = header.stateFields() + header.forceFields();
    ByteBuffer row =
        ByteBuffer.allocate(grid.size(0) * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try {
      for (Slab slab : domain.slabs()) {
        Layout layout = slab.state.layout;
        file.seek(
            CheckpointHeader.BYTES + grid.nodesPerLayer() * fields * Double.BYTES * layout.first);
        for (int layer = layout.first; layer < layout.end; layer++) {
          for (int n = 0; n < fields * grid.rows(); n++) {
            file.readFully(row.array());
            loadRow(row, slab.state, layout.cell(0, n % grid.rows(), layer), n / grid.rows());
          }
        }
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private void loadRow(ByteBuffer row, State state, int start, int field) {
    for (int x = 0; x < state.layout.grid.size(0); x++) {
      double value = row.getDouble(x * Double.BYTES);
      if (field < header.stateFields()) {
        state.set(start + x, field, value);
      } else {
        state.setForce(start + x, field - header.stateFields(), value);
      }
    }
  }

  private UncheckedIOException refusal(IOException cause) {
    return new UncheckedIOException(
        "cannot restart from " + path + ": " + cause.getMessage(), cause);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw refusal(e);
    }
  }
}
