package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.NumberSink;
import io.github.slbm.internal.view.RowSource;
import io.github.slbm.internal.view.RowStream;
import io.github.slbm.internal.view.RunData;
import io.github.slbm.internal.view.Tally;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes the whole state of a simulation, level by level and layer by layer. */
public final class CheckpointWriter {
  /** The scheme of a finer level on which the default needs no damping. */
  private static final String UNDAMPED = "rslbm-e";

  private CheckpointWriter() {}

  public static void write(Fields fields, Path path) {
    RunData run = RunData.of(fields);
    AtomicFile.writeOnce(
        fields,
        path,
        out -> {
          for (Level level : run.domain.levels()) {
            write(run, level, out);
          }
        });
  }

  private static void write(RunData run, Level level, OutputStream out) throws IOException {
    Domain domain = run.domain;
    List<Part> parts = parts(run, level);
    Grid grid = level.setup.grid();
    int version =
        domain.levels().size() > 1
            ? CheckpointHeader.REFINED
            : grid.nodes() >= StoredNodes.Runs.LEAST_NODES && domain.isMostlySolid()
                ? CheckpointHeader.SPARSE
                : parts.stream().mapToInt(part -> part.section.format()).max().orElse(1);
    StoredNodes nodes =
        version >= CheckpointHeader.SPARSE ? StoredNodes.Runs.of(level) : new StoredNodes.All(grid);
    String scheme = level.setup.damped() || !domain.setup.damped() ? run.schemeName : UNDAMPED;
    CheckpointHeader header =
        CheckpointHeader.of(version, level.setup, scheme, level.step(), domain.keptMass());
    out.write(header.toBytes());
    if (nodes instanceof StoredNodes.Runs runs) {
      checked(out, runs::write);
    }
    List<NodeNumber> state =
        NodeNumber.ofState(header, State.densityOffset(domain.setup.precision()));
    checked(out, sink -> writeLayers(run, level, nodes, state, 1, sink));
    if (version > 1) {
      long bytes =
          parts.stream()
              .mapToLong(
                  part ->
                      part.section.head().length
                          + part.section.valueBytes(nodes.before(grid.layers())))
              .sum();
      out.write(
          ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(bytes).array());
      checked(out, sink -> parts.forEach(part -> writePart(run, level, nodes, part, sink)));
    }
  }

  /** A section, the reader of the values that it has for each node, if any, and its list. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Part(Section section, Optional<RowSource.Reader> nodes, double[] list) {
    Part(Section section, Optional<RowSource.Reader> nodes) {
      this(section, nodes, new double[0]);
    }
  }

  private static List<Part> parts(RunData run, Level level) {
    List<Part> parts = new ArrayList<>();
    Setup setup = level.setup;
    int finer = run.domain.levels().size() - 1 - level.number;
    if (finer > 0) {
      parts.add(new Part(new Section(Section.FINER_LEVELS, finer, 0), Optional.empty()));
    }
    double offset = State.densityOffset(setup.precision());
    if (offset != 0) {
      parts.add(new Part(new Section(Section.DENSITY_OFFSET, offset, 0), Optional.empty()));
    }
    if (setup.geometry().datum.pressure() != 0) {
      parts.add(
          new Part(
              new Section(Section.PRESSURE_LEVEL, setup.geometry().datum.pressure(), 0),
              Optional.empty()));
    }
    run.units.stream()
        .flatMap(units -> Rescaling.sections(units).stream())
        .forEach(section -> parts.add(new Part(section, Optional.empty())));
    Stream.concat(
            BodySections.of(setup.geometry()).stream(),
            AccountSections.of(setup.geometry()).stream())
        .forEach(section -> parts.add(new Part(section, Optional.empty())));
    NodeSections.of(setup)
        .forEach(
            kept ->
                parts.add(
                    new Part(
                        new Section(kept.name(), kept.level().getAsDouble(), 1),
                        Optional.of(kept.number()))));
    for (Tally tally : run.tallies().stream().filter(any -> any.level == level.number).toList()) {

      parts.add(
          new Part(
              new Section(Section.SUMS + tally.name, (double) tally.samples, tally.width),
              Optional.of(tally)));
    }
    (level.number == 0 ? run.lists() : Map.<String, double[]>of())
        .forEach(
            (name, list) ->
                parts.add(
                    new Part(
                        new Section(Section.SURFACE + name, 0, -list.length),
                        Optional.empty(),
                        list)));
    return parts;
  }

  /** Writes some content, and then its checksum. */
  private static void checked(OutputStream out, Consumer<NumberSink> content) throws IOException {
    CRC32C crc = new CRC32C();
    NumberSink sink = new NumberSink(new CheckedOutputStream(out, crc));
    content.accept(sink);
    sink.flush();
    out.write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt((int) crc.getValue())
            .array());
  }

  private static void writePart(
      RunData run, Level level, StoredNodes nodes, Part part, NumberSink sink) {
    sink.putBytes(part.section.head());
    sink.putAll(part.list);
    part.nodes.ifPresent(
        reader -> writeLayers(run, level, nodes, List.of(reader), part.section.width(), sink));
  }

  /** Writes what each reader gives of the first layer, then of the second, and so on. */
  private static void writeLayers(
      RunData run,
      Level level,
      StoredNodes nodes,
      List<? extends RowSource.Reader> readers,
      int width,
      NumberSink sink) {
    Grid grid = level.setup.grid();
    List<RowSource> sources = readers.stream().map(reader -> RowSource.of(width, reader)).toList();
    RowStream rows = RowStream.ofAllRanks(level, values -> sink.putAll(values, run));
    for (int layer = 0; layer < grid.layers(); layer++) {
      for (RowSource source : sources) {
        nodes.forEachRun(
            grid.layer(layer), (first, count, place) -> rows.add(source, first, count));
      }
    }
    rows.flush();
  }
}
