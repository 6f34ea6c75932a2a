package io.github.slbm.internal.io;

import io.github.slbm.internal.view.LiveSurface;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A body's surface as VTK polygonal data, with values on its facets, and its arrays appended in raw
 * form.
 */
public final class VtkSurface {
  private final StringBuilder xml = new StringBuilder(VtkImage.opening("PolyData"));
  private final List<Consumer<NumberSink>> arrays = new ArrayList<>();
  private long offset;

  private VtkSurface(LiveSurface surface) {
    double[] vertices = surface.vertices();
    boolean flat = surface.fields.dimensions() == 2;
    String cells = flat ? "Lines" : "Polys";
    xml.append("<PolyData>\n<Piece NumberOfPoints=\"")
        .append(vertices.length / 3)
        .append("\" NumberOf")
        .append(cells)
        .append("=\"")
        .append(surface.facets())
        .append("\">\n<CellData>\n");
    surface.columns().forEach(column -> add(column.name(), column.components(), column.values()));
    xml.append("</CellData>\n<Points>\n");
    add("Points", 3, vertices);
    xml.append("</Points>\n<").append(cells).append(">\n");
    add("connectivity", surface.corners());
    add(
        "offsets",
        IntStream.rangeClosed(1, surface.facets()).map(facet -> facet * (flat ? 2 : 4)).toArray());
    xml.append("</")
        .append(cells)
        .append(">\n</Piece>\n</PolyData>\n<AppendedData encoding=\"raw\">\n_");
  }

  public static void write(LiveSurface surface, Path file) {
    VtkSurface content = new VtkSurface(surface);
    AtomicFile.writeOnce(
        surface.fields,
        file,
        out -> {
          NumberSink sink = new NumberSink(out);
          sink.putText(content.xml.toString());
          content.arrays.forEach(array -> array.accept(sink));
          sink.putText("\n</AppendedData>\n</VTKFile>\n");
          sink.flush();
        });
  }

  private void add(String name, int components, double[] values) {
    add("Float64", name, components, values.length, sink -> sink.putAll(values));
  }

  private void add(String name, int[] values) {
    add("Int64", name, 1, values.length, sink -> Arrays.stream(values).forEach(sink::putLong));
  }

  private void add(
      String type, String name, int components, long count, Consumer<NumberSink> values) {
    xml.append("<DataArray type=\"")
        .append(type)
        .append("\" Name=\"")
        .append(Text.xml(name))
        .append("\" NumberOfComponents=\"")
        .append(components)
        .append("\" format=\"appended\" offset=\"")
        .append(offset)
        .append("\"/>\n");
    offset += Long.BYTES * (1 + count);
    arrays.add(
        sink -> {
          sink.putLong(Long.BYTES * count);
          values.accept(sink);
        });
  }
}
