package io.github.slbm.internal.io;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Precision;
import io.github.slbm.internal.engine.Ranks;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.Source;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One state as VTK image data, with its arrays appended in raw form. */
public final class VtkImage {
  private final LiveFields fields;
  private final List<Field> written;
  private final Precision precision;
  private final Source source;
  private final Grid grid;
  private final Ranks ranks;

  public VtkImage(Fields fields, Precision precision, List<Field> written) {
    this.precision = precision;
    source = Source.of(fields);
    this.fields = LiveFields.of(fields);
    this.written = written;
    grid = source.domain.setup.grid();
    ranks = source.domain.ranks;
  }

  public static String opening(String type) {
    return "<?xml version=\"1.0\"?>\n<VTKFile type=\""
        + type
        + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
  }

  public Path write(Path file) {
    source.requireHealthy();
    if (ranks.isAlone()) {
      AtomicFile.write(file, this::writePiece);
      return file;
    }
    String name = file.getFileName().toString().replaceFirst("\\.p?vti$", "");
    try {
      AtomicFile.write(file.resolveSibling(pieceName(name, ranks.rank())), this::writePiece);
    } catch (RuntimeException e) {
      ranks.abort(e);
      throw e;
    }
    ranks.sum(new double[1]); // the index follows all its pieces
    Path index = file.resolveSibling(name + ".pvti");
    AtomicFile.writeOnce(
        fields, index, out -> out.write(index(name).getBytes(StandardCharsets.UTF_8)));
    return index;
  }

  private static String pieceName(String name, int rank) {
    return name + "-rank" + rank + ".vti";
  }

  private int first(int rank) {
    return ranks.firstLayer(rank, grid.layers());
  }

  /** Neighbouring pieces share a layer of points. */
  private int end(int rank) {
    return Math.min(grid.layers(), first(rank + 1) + 1);
  }

  private String extent(int first, int end) {
    Offset low = grid.node(0, 0, first);
    Offset high = grid.node(grid.size(0) - 1, grid.rows() - 1, end - 1);
    return IntStream.range(0, 3)
        .mapToObj(axis -> low.get(axis) + " " + high.get(axis))
        .collect(Collectors.joining(" ", "\"", "\""));
  }

  private String frame(String extent) {
    String spacing = String.join(" ", Collections.nCopies(3, Double.toString(fields.spacing())));
    String origin =
        IntStream.range(0, 3)
            .mapToObj(axis -> fields.origin(axis) == 0 ? "0" : Double.toString(fields.origin(axis)))
            .collect(Collectors.joining(" "));
    return " WholeExtent=" + extent + " Origin=\"" + origin + "\" Spacing=\"" + spacing + "\"";
  }

  private int width(Field field) {
    return field.components(grid.dimensions()) == 1 ? 1 : 3;
  }

  private String describe(Field field) {
    return " type=\"Float"
        + Byte.SIZE * precision.bytes()
        + "\" Name=\""
        + Text.xml(field.name())
        + "\" NumberOfComponents=\""
        + width(field)
        + "\"";
  }

  private String index(String name) {
    StringBuilder xml = new StringBuilder(opening("PImageData"));
    xml.append("<PImageData")
        .append(frame(extent(0, grid.layers())))
        .append(" GhostLevel=\"0\">\n<PPointData>\n");
    written.forEach(field -> xml.append("<PDataArray").append(describe(field)).append("/>\n"));
    xml.append("</PPointData>\n");
    for (int rank = 0; rank < ranks.count(); rank++) {
      xml.append("<Piece Extent=").append(extent(first(rank), end(rank)));
      xml.append(" Source=\"").append(Text.xml(pieceName(name, rank))).append("\"/>\n");
    }
    return xml.append("</PImageData>\n</VTKFile>\n").toString();
  }

  private void writePiece(OutputStream out) {
    int first = first(ranks.rank());
    int end = end(ranks.rank());
    long bytesPerComponent = grid.nodesPerLayer() * (end - first) * precision.bytes();
    NumberSink sink = new NumberSink(out, precision);
    sink.putText(opening("ImageData") + "<ImageData" + frame(extent(first, end)) + ">\n");
    sink.putText("<Piece Extent=" + extent(first, end) + ">\n<PointData>\n");
    long offset = 0;
    for (Field field : written) {
      sink.putText(
          "<DataArray" + describe(field) + " format=\"appended\" offset=\"" + offset + "\"/>\n");
      offset += Long.BYTES + bytesPerComponent * width(field);
    }
    sink.putText("</PointData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");
    for (Field field : written) {
      sink.putLong(bytesPerComponent * width(field));
      boolean padded = field.components(grid.dimensions()) == 2;
      fields.forEachLocalLayer(field, first, end, values -> putLayer(sink, values, padded));
    }
    sink.putText("\n</AppendedData>\n</VTKFile>\n");
    sink.flush();
  }

  private static void putLayer(NumberSink sink, double[] values, boolean padded) {
    if (!padded) {
      sink.putAll(values);
      return;
    }
    for (int n = 0; n < values.length; n++) {
      sink.accept(values[n]);
      if (n % 2 == 1) {
        sink.accept(0);
      }
    }
  }
}
