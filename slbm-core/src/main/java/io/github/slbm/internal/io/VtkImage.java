package io.github.slbm.internal.io;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.view.LevelView;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One state as VTK image data, with its arrays appended in raw form. */
public final class VtkImage {
  /** A larger grid that is mostly solid is written in blocks, whatever the name of its file. */
  private static final long MOST_NODES = 1L << 31;

  private final LiveFields fields;
  private final List<Field> written;
  private final Precision precision;
  private final RunData run;
  private final Grid grid;
  private final Ranks ranks;

  public VtkImage(Fields fields, Precision precision, List<Field> written) {
    this.precision = precision;
    run = RunData.of(fields);
    this.fields = LiveFields.of(fields);
    this.written = written;
    grid = run.domain.setup.grid();
    ranks = run.domain.ranks;
  }

  public static String opening(String type) {
    return opening(type, "1.0");
  }

  static String opening(String type, String version) {
    return "<?xml version=\"1.0\"?>\n<VTKFile type=\""
        + type
        + "\" version=\""
        + version
        + "\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
  }

  public Path write(Path file) {
    run.requireHealthy();
    if (fields.levels() > 0) {
      return VtkLevels.write(fields, this, file);
    }
    if (file.toString().endsWith(".vtm")
        || (grid.nodes() > MOST_NODES && run.domain.isMostlySolid())) {
      return VtkBlocks.write(fields, this, file);
    }
    if (ranks.isAlone()) {
      writePieces(List.of(new Piece(file, fields.level(0), grid.box())));
      return file;
    }
    String name = file.getFileName().toString().replaceFirst("\\.p?vti$", "");
    writePieces(
        List.of(
            new Piece(
                file.resolveSibling(pieceName(name, ranks.rank())),
                fields.level(0),
                piece(ranks.rank()))));
    return writeIndex(file.resolveSibling(name + ".pvti"), index(name));
  }

  /** A file, and the nodes of this rank and of one level that it gets. */
  record Piece(Path file, LevelView view, Box nodes) {}

  void writePieces(List<Piece> pieces) {
    try {
      pieces.forEach(
          piece -> AtomicFile.write(piece.file, out -> writePiece(piece.view, piece.nodes, out)));
    } catch (RuntimeException e) {
      ranks.abort(e);
      throw e;
    }
  }

  Path writeIndex(Path index, String text) {
    ranks.sum(new double[1]); // it follows all its pieces
    AtomicFile.writeOnce(fields, index, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    return index;
  }

  private static String pieceName(String name, int rank) {
    return name + "-rank" + rank + ".vti";
  }

  /** Neighbouring pieces share their outermost points. */
  private Box piece(int rank) {
    return run.domain.base.division.pieceOf(rank).intersection(grid.box());
  }

  private static String extent(Box box) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> box.low().get(axis) + " " + (box.high().get(axis) - 1))
        .collect(Collectors.joining(" ", "\"", "\""));
  }

  private Vec origin() {
    return new Vec(fields.origin(0), fields.origin(1), fields.origin(2));
  }

  /** Returns the lower corner of a node's cell. */
  static Vec corner(LevelView view, Offset node) {
    return Vec.of(
        IntStream.range(0, view.fields().dimensions())
            .mapToDouble(axis -> view.coordinate(axis, node.get(axis)) - view.spacing() / 2)
            .toArray());
  }

  static String numbers(Vec vector) {
    return Arrays.stream(vector.toArray())
        .mapToObj(value -> value == 0 ? "0" : Double.toString(value))
        .collect(Collectors.joining(" ", "\"", "\""));
  }

  private static String frame(double spacing, Vec origin, String extent) {
    return " WholeExtent="
        + extent
        + " Origin="
        + numbers(origin)
        + " Spacing="
        + numbers(new Vec(spacing, spacing, spacing));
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
        .append(frame(fields.spacing(), origin(), extent(grid.box())))
        .append(" GhostLevel=\"0\">\n<PPointData>\n");
    written.forEach(field -> xml.append("<PDataArray").append(describe(field)).append("/>\n"));
    xml.append("</PPointData>\n");
    for (int rank = 0; rank < ranks.count(); rank++) {
      xml.append("<Piece Extent=").append(extent(piece(rank)));
      xml.append(" Source=\"").append(Text.xml(pieceName(name, rank))).append("\"/>\n");
    }
    return xml.append("</PImageData>\n</VTKFile>\n").toString();
  }

  /** On a refined grid each node is a cell, so that the levels fit together. */
  private void writePiece(LevelView view, Box piece, OutputStream out) {
    boolean asCells = fields.levels() > 0;
    String data = asCells ? "CellData" : "PointData";
    Box points =
        asCells
            ? new Box(
                Offset.ZERO,
                piece
                    .high()
                    .plus(piece.low().times(-1))
                    .plus(new Offset(1, 1, grid.dimensions() - 2)))
            : piece;
    Vec origin = asCells ? corner(view, piece.low()) : origin();
    long bytesPerComponent = piece.nodes() * precision.bytes();
    NumberSink sink = new NumberSink(out, precision);
    sink.putText(
        opening("ImageData")
            + "<ImageData"
            + frame(view.spacing(), origin, extent(points))
            + ">\n");
    sink.putText("<Piece Extent=" + extent(points) + ">\n<" + data + ">\n");
    long offset = 0;
    for (Field field : written) {
      sink.putText(
          "<DataArray" + describe(field) + " format=\"appended\" offset=\"" + offset + "\"/>\n");
      offset += Long.BYTES + bytesPerComponent * width(field);
    }
    sink.putText("</" + data + ">\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");
    for (Field field : written) {
      sink.putLong(bytesPerComponent * width(field));
      boolean padded = field.components(grid.dimensions()) == 2;
      view.forEachLocalBatch(
          field, piece, values -> sink.putAll(padded ? padded(values) : values, run));
    }
    sink.putText("\n</AppendedData>\n</VTKFile>\n");
    sink.flush();
  }

  /** Gives the vectors of a plane a third component. */
  private double[] padded(double[] pairs) {
    double[] triples = new double[pairs.length / 2 * 3];
    run.forRanges(
        pairs.length,
        (from, to, thread) -> {
          for (int n = from; n < to; n++) {
            triples[n + n / 2] = pairs[n];
          }
        });
    return triples;
  }
}
