package io.github.slbm.internal.io;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.view.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes the whole state of a simulation, layer by layer. */
public final class CheckpointWriter {
  private CheckpointWriter() {}

  public static void write(Fields fields, Path path) {
    Source source = Source.of(fields);
    Domain domain = source.domain;
    CheckpointHeader header =
        CheckpointHeader.of(domain.setup, source.schemeName, domain.step(), domain.keptMass());
    AtomicFile.writeOnce(
        fields,
        path,
        out -> {
          out.write(header.toBytes());
          CRC32C crc = new CRC32C();
          NumberSink sink = new NumberSink(new CheckedOutputStream(out, crc));
          writeLayers(domain, header, sink);
          sink.flush();
          out.write(
              ByteBuffer.allocate(Integer.BYTES)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .putInt((int) crc.getValue())
                  .array());
        });
  }

  private static void writeLayers(Domain domain, CheckpointHeader header, NumberSink sink) {
    Grid grid = domain.setup.grid();
    double[] values = new double[(int) grid.nodesPerLayer()];
    for (int layer = 0; layer < grid.layers(); layer++) {
      Optional<Slab> owner = domain.owner(layer);
      for (int field = 0; field < header.stateFields() + header.forceFields(); field++) {
        for (int n = 0; owner.isPresent() && n < values.length; n++) {
          int cell = owner.get().state.layout.cell(n % grid.size(0), n / grid.size(0), layer);
          values[n] = value(owner.get(), cell, field, header.stateFields());
        }
        domain.ranks.broadcast(values, owner.isPresent());
        sink.putAll(values);
      }
    }
  }

  private static double value(Slab slab, int cell, int field, int stateFields) {
    if (!slab.map.hasState(cell)) {
      return field == 0 ? 1 : 0;
    }
    return field < stateFields
        ? slab.state.get(cell, field)
        : slab.state.force(cell, field - stateFields);
  }
}
