package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.Tally;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Reads a checkpoint into a simulation that was set up as the one that wrote it. */
public final class CheckpointReader implements AutoCloseable {
  /** No run gets here, and beyond it a time is no longer exact. */
  private static final long LAST_STEP = 1L << 53;

  private final Path path;
  private final RandomAccessFile file;
  private final CheckpointHeader header;
  private final CheckpointHeader expected;
  private final Setup setup;
  private double densityOffset;

  /** The sections, by where their values begin. */
  private final Map<Long, Section> sections = new LinkedHashMap<>();

  /** Opens a file and checks all of it, in a small buffer. */
  public CheckpointReader(Path path, Setup setup, String scheme) {
    this.path = path;
    this.setup = setup;
    expected = CheckpointHeader.of(1, setup, scheme, 0, 0);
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

  private void checkContent(long bytes) throws IOException {
    long stateEnd = CheckpointHeader.BYTES + bytes + Integer.BYTES;
    long more = 0;
    if (header.version() > 1 && file.length() >= stateEnd + Long.BYTES) {
      file.seek(stateEnd);
      more = Math.max(0, Long.reverseBytes(file.readLong()));
    }
    checkLength(header.version() > 1 ? stateEnd + Long.BYTES + more + Integer.BYTES : stateEnd);
    checkSum(CheckpointHeader.BYTES, bytes);
    if (header.version() > 1) {
      checkSum(stateEnd + Long.BYTES, more);
      readSections(stateEnd + Long.BYTES, stateEnd + Long.BYTES + more);
    }
  }

  private void readSections(long from, long to) throws IOException {
    file.seek(from);
    while (file.getFilePointer() < to) {
      Section section = Section.read(file);
      Optional<String> remedy = NodeSections.remedy(section.name());
      boolean known =
          remedy.isPresent()
              ? section.width() == 1
              : (section.name().startsWith(Section.SUMS) && section.number() >= 0)
                  || section.name().startsWith(Section.BODY)
                  || section.name().equals(Section.DENSITY_OFFSET);
      if (!known || file.getFilePointer() + section.valueBytes(setup.grid()) > to) {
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
      densityOffset =
          section.name().equals(Section.DENSITY_OFFSET) ? section.number() : densityOffset;
      sections.put(file.getFilePointer(), section);
      file.seek(file.getFilePointer() + section.valueBytes(setup.grid()));
    }
  }

  private void checkLength(long length) throws IOException {
    if (file.length() != length) {
      String fault = file.length() < length ? "truncated" : "corrupt";
      throw new IOException(
          String.format(
              "it is %s: %s bytes in place of %s; use another copy", fault, file.length(), length));
    }
  }

  private void checkSum(long from, long bytes) throws IOException {
    file.seek(from);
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

  /** Returns a warning if the file was written with another scheme or τ. */
  public Optional<String> difference(String scheme) {
    return header.scheme().equals(CheckpointHeader.of(1, setup, scheme, 0, 0).scheme())
            && header.tau() == setup.tau()
        ? Optional.empty()
        : Optional.of(
            String.format(
                "%s was written with %s at tau = %s, and the run goes on with %s at tau = %s",
                path, header.scheme(), header.tau(), scheme, setup.tau()));
  }

  /** Returns this rank's part of the running averages. */
  public List<Tally> tallies(Domain domain) {
    List<Tally> tallies = new ArrayList<>();
    sections.forEach(
        (start, section) -> {
          if (section.name().startsWith(Section.SUMS)) {
            tallies.add(tally(domain, start, section));
          }
        });
    return tallies;
  }

  private Tally tally(Domain domain, long start, Section section) {
    Tally tally =
        new Tally(section.name().substring(Section.SUMS.length()), section.width(), domain);
    tally.samples = (long) section.number();
    Grid grid = setup.grid();
    Box piece = domain.division.piece();
    piece.forEachRow(
        first -> {
          double[] row =
              read(
                  start,
                  grid.box().index(grid.wrap(first)) * tally.width,
                  piece.size(0) * tally.width);
          System.arraycopy(
              row,
              0,
              tally.layer(first.get(grid.layerAxis())),
              tally.start(first.x(), first.y()),
              row.length);
        });
    return tally;
  }

  /** Returns some of the numbers that begin at a place in the file. */
  private double[] read(long start, long skipped, int count) {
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

  private Optional<NodeSections.Kept> placeOf(Section section) {
    return NodeSections.of(setup).stream()
        .filter(kept -> kept.name().equals(section.name()))
        .findFirst();
  }

  /** Puts the bodies that the host drives where they were. */
  public void placeBodies() {
    Map<String, Double> numbers = new HashMap<>();
    sections.values().forEach(section -> numbers.put(section.name(), section.number()));
    BodySections.restore(setup.geometry(), numbers);
  }

  /** Fills the nodes that this rank owns. */
  public void load(Domain domain) {
    Grid grid = setup.grid();
    sections.forEach(
        (start, section) -> placeOf(section).ifPresent(kept -> load(domain, start, kept.number())));
    List<NodeNumber> numbers = NodeNumber.ofState(header, densityOffset);
    double shift = densityOffset - State.densityOffset(setup.precision());
    domain.division.forEachRow(
        (block, first, count) -> {
          long layer = first.get(grid.layerAxis());
          for (int field = 0; field < numbers.size(); field++) {
            // Each layer holds all its fields, one after another.
            long before = (layer * (numbers.size() - 1) + field) * grid.nodesPerLayer();
            double[] row = read(CheckpointHeader.BYTES, before + grid.box().index(first), count);
            for (int x = 0; field == 0 && x < count; x++) {
              row[x] += shift;
            }
            numbers.get(field).write(block, first, row);
          }
        });
  }

  private void load(Domain domain, long start, NodeNumber number) {
    Box all = setup.grid().box();
    domain.division.forEachRow(
        (block, first, count) -> number.write(block, first, read(start, all.index(first), count)));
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
