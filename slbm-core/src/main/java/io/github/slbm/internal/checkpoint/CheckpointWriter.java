package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.NumberSink;
import io.github.slbm.internal.view.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes the whole state of a simulation, layer by layer. */
public final class CheckpointWriter {
  private CheckpointWriter() {}

  public static void write(Fields fields, Path path) {
    Source source = Source.of(fields);
    Domain domain = source.domain;
    List<Part> parts = parts(source);
    CheckpointHeader header =
        CheckpointHeader.of(
            parts.isEmpty() ? 1 : 2,
            domain.setup,
            source.schemeName,
            domain.step(),
            domain.keptMass());
    AtomicFile.writeOnce(
        fields,
        path,
        out -> {
          out.write(header.toBytes());
          checked(out, sink -> writeLayers(domain, header, sink));
          if (!parts.isEmpty()) {
            Grid grid = domain.setup.grid();
            long bytes =
                parts.stream()
                    .mapToLong(part -> part.section.head().length + part.section.valueBytes(grid))
                    .sum();
            out.write(
                ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(bytes)
                    .array());
            checked(out, sink -> parts.forEach(part -> writePart(domain, part, sink)));
          }
        });
  }

  /** A section, and the values of each layer that this rank owns. */
  private record Part(Section section, IntFunction<double[]> layers) {}

  private static List<Part> parts(Source source) {
    List<Part> parts = new ArrayList<>();
    double offset = source.domain.slabs().get(0).state.densityOffset;
    if (offset != 0) {
      parts.add(new Part(new Section(Section.DENSITY_OFFSET, offset, 0), layer -> new double[0]));
    }

    BodySections.of(source.domain.setup.geometry())
        .forEach(section -> parts.add(new Part(section, layer -> new double[0])));
    for (NodeSections.Kept kept : NodeSections.of(source.domain.setup)) {
      parts.add(
          new Part(
              new Section(kept.name(), 0, 1),
              layer -> kept.layer(source.domain.owner(layer).orElseThrow(), layer)));
    }
    source
        .tallies()
        .forEach(
            tally ->
                parts.add(
                    new Part(
                        new Section(Section.SUMS + tally.name, (double) tally.samples, tally.width),
                        tally::layer)));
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

  private static void writePart(Domain domain, Part part, NumberSink sink) {
    Grid grid = domain.setup.grid();
    sink.putBytes(part.section.head());
    for (int layer = 0; part.section.width() > 0 && layer < grid.layers(); layer++) {
      boolean owned = domain.owner(layer).isPresent();
      double[] values =
          owned
              ? part.layers.apply(layer).clone()
              : new double[(int) grid.nodesPerLayer() * part.section.width()];
      domain.ranks.broadcast(values, owned);
      sink.putAll(values);
    }
  }

  private static void writeLayers(Domain domain, CheckpointHeader header, NumberSink sink) {
    Grid grid = domain.setup.grid();
    double[] values = new double[(int) grid.nodesPerLayer()];
    for (int layer = 0; layer < grid.layers(); layer++) {
      Optional<Slab> owner = domain.owner(layer);
      for (int field = 0; field < header.stateFields() + header.forceFields(); field++) {
        for (int row = 0; owner.isPresent() && row < grid.rows(); row++) {
          Slab slab = owner.get();
          int start = slab.state.layout.cell(0, row, layer);
          for (int x = 0; x < grid.size(0); x++) {
            values[row * grid.size(0) + x] = value(slab, start + x, field, header.stateFields());
          }
        }
        domain.ranks.broadcast(values, owner.isPresent());
        sink.putAll(values);
      }
    }
  }

  private static double value(Slab slab, int cell, int field, int stateFields) {
    if (!slab.map.hasState(cell) && !(field >= stateFields && slab.map.isCovered(cell))) {
      return field == 0 ? 1 - slab.state.densityOffset : 0;
    }
    return field < stateFields
        ? slab.state.values.get(slab.state.index(cell, field))
        : slab.state.givenForce(cell, field - stateFields);
  }
}
