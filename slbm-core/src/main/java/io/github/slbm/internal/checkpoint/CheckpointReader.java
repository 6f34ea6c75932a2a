package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Opens one level of a checkpoint, and checks that it is whole and fits a set-up. {@link Restart}
 * takes it up.
 */
final class CheckpointReader implements AutoCloseable {
  /** No run gets here, and beyond it a time is no longer exact. */
  private static final long LAST_STEP = 1L << 53;

  final Path path;
  private final RandomAccessFile file;
  private final CheckpointHeader header;
  private final CheckpointHeader expected;
  final Setup setup;
  private final Ranks ranks;
  final StoredNodes nodes;

  /** Where the state begins. */
  final long stateStart;

  /** The sections, by where their values begin. */
  final Map<Long, Section> sections = new LinkedHashMap<>();

  /** Where the level's part of the file begins, and where it ends. */
  private final long first;

  long end;

  /** Checks all of that part, in a small buffer. Each rank reads a share. */
  CheckpointReader(Path path, long first, Setup setup, String scheme, Ranks ranks) {
    this.first = first;
    this.ranks = ranks;
    this.path = path;
    this.setup = setup;
    expected = CheckpointHeader.of(1, setup, scheme, 0, 0);
    try {
      file = new RandomAccessFile(path.toFile(), "r");
    } catch (IOException e) {
      throw refusal(e);
    }
    try {
      byte[] start = new byte[(int) Math.min(file.length() - first, CheckpointHeader.BYTES)];
      file.seek(first);
      file.readFully(start);
      header = CheckpointHeader.parse(start);
      checkFit();
      nodes =
          header.version() >= CheckpointHeader.SPARSE
              ? readRuns()
              : new StoredNodes.All(setup.grid());
      stateStart = file.getFilePointer();
      checkContent(storedNodes() * (header.stateFields() + header.forceFields()) * Double.BYTES);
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
    if (header.step() < 0
        || header.step() > LAST_STEP
        || !(header.keptMass() >= 0 && Double.isFinite(header.keptMass()))) {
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
          String.format(
              "its %s is %s, not %s; build the simulation that wrote it", what, found, wanted));
    }
  }

  private long storedNodes() {
    return nodes.before(setup.grid().layers());
  }

  private StoredNodes readRuns() throws IOException {
    long room = file.length() - first - CheckpointHeader.BYTES - Long.BYTES - Integer.BYTES;
    long runs = room < 0 ? -1 : Long.reverseBytes(file.readLong());
    if (runs < 0 || runs > Math.min(room, Integer.MAX_VALUE) / StoredNodes.Runs.BYTES_EACH) {
      throw new IOException("it is truncated or corrupt in its list of nodes; use another copy");
    }
    ByteBuffer bytes =
        ByteBuffer.allocate((int) runs * StoredNodes.Runs.BYTES_EACH)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.readFully(bytes.array());
    checkSum(first + CheckpointHeader.BYTES, Long.BYTES + (long) bytes.capacity());
    long[] table = new long[2 * (int) runs];
    bytes.asLongBuffer().get(table);
    return StoredNodes.Runs.parse(setup.grid(), table);
  }

  private void checkContent(long bytes) throws IOException {
    long stateEnd = stateStart + bytes + Integer.BYTES;
    long more = 0;
    if (header.version() > 1 && file.length() >= stateEnd + Long.BYTES) {
      file.seek(stateEnd);
      more = Math.max(0, Long.reverseBytes(file.readLong()));
    }
    end = header.version() > 1 ? stateEnd + Long.BYTES + more + Integer.BYTES : stateEnd;
    checkLength(header.version() >= CheckpointHeader.REFINED);
    checkSum(stateStart, bytes);
    if (header.version() > 1) {
      checkSum(stateEnd + Long.BYTES, more);
      readSections(stateEnd + Long.BYTES, stateEnd + Long.BYTES + more);
    }
    checkLength(finerLevels() > 0);
  }

  private void readSections(long from, long to) throws IOException {
    file.seek(from);
    while (file.getFilePointer() < to) {
      Section section = Section.read(file);
      Optional<String> remedy = NodeSections.remedy(section.name());
      boolean known =
          remedy.isPresent()
              ? section.width() == 1
              : section.width() < 0
                  ? section.name().startsWith(Section.SURFACE)
                  : (section.name().startsWith(Section.SUMS)
                          && section.number() >= 0
                          && section.number() < LAST_STEP)
                      || Stream.of(
                              Section.BODY, Section.UNIT, Section.ACCOUNT, Section.PRESSURE_LEVEL)
                          .anyMatch(section.name()::startsWith)
                      || List.of(Section.DENSITY_OFFSET, Section.FINER_LEVELS)
                          .contains(section.name());
      if (!known || file.getFilePointer() + section.valueBytes(storedNodes()) > to) {
        throw new IOException(
            "it holds " + section + ", which is unknown; open it with a newer slbm");
      }
      if (remedy.isPresent() && placeOf(section).isEmpty()) {
        throw new IOException("it holds " + remedy.get());
      }
      if (section.name().startsWith(Section.BODY)
          && BodySections.of(setup.geometry()).stream()
              .noneMatch(own -> own.name().equals(section.name()))) {
        throw new IOException(
            "it holds a body that the host moves; build the simulation with movingBody(shape,"
                + " pose)");
      }

      sections.put(file.getFilePointer(), section);
      file.seek(file.getFilePointer() + section.valueBytes(storedNodes()));
    }
  }

  private void checkLength(boolean mayGoOn) throws IOException {
    if (file.length() < end || (file.length() > end && !mayGoOn)) {
      throw new IOException(
          String.format(
              "it is %s: %s bytes in place of %s; use another copy",
              file.length() < end ? "truncated" : "corrupt", file.length(), end));
    }
  }

  /** Leaves the file after the checksum that follows some bytes. */
  private void checkSum(long from, long bytes) throws IOException {
    int found = Checksum.of(file, from, bytes, ranks);
    file.seek(from + bytes);
    if (Integer.reverseBytes(file.readInt()) != found) {
      throw new IOException("its data is corrupt (wrong checksum); use another copy");
    }
  }

  /** Returns how many levels follow in the file. */
  int finerLevels() {
    return sections.values().stream()
        .filter(section -> section.name().equals(Section.FINER_LEVELS))
        .mapToInt(section -> (int) section.number())
        .sum();
  }

  CheckpointHeader header() {
    return header;
  }

  /** Returns some of the numbers that begin at a place in the file. */
  double[] read(long start, long skipped, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try {
      file.seek(start + skipped * Double.BYTES);
      file.readFully(bytes.array());
    } catch (IOException e) {
      throw refusal(e);
    }
    double[] values = new double[count];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  Optional<NodeSections.Kept> placeOf(Section section) {
    return NodeSections.of(setup).stream()
        .filter(kept -> kept.name().equals(section.name()))
        .findFirst();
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
