package io.github.slbm.input;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.input.InputFile;
import io.github.slbm.internal.input.StlFile;
import io.github.slbm.internal.mesh.Mesh;
import io.github.slbm.internal.mesh.Triangles;
import io.github.slbm.internal.setup.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The solid of an STL or an OBJ file, in the file's own coordinates.
 *
 * <pre>{@code
 * Shape wing = Stl.read(Path.of("wing.stl")).scaled(0.001).rotated(-0.1).translated(0.2, 0.15, 0);
 * }</pre>
 */
public final class Stl implements Shape {
  private final String name;
  private final Mesh mesh;
  private final int triangles;
  private final List<String> warnings;
  private final List<String> doubts;

  private Stl(String name, Triangles read, List<String> findings, List<String> guesses)
      throws IOException {
    this.name = name;
    triangles = read.count();
    mesh = new Mesh(read);
    doubts = guesses.stream().map(guess -> name + ": " + guess).toList();
    warnings =
        Stream.of(guesses, findings, mesh.findings)
            .flatMap(List::stream)
            .map(finding -> name + ": " + finding)
            .toList();
  }

  /**
   * {@return the solid of a binary or an ASCII STL file, or of an OBJ file, of up to 20 million
   * triangles} The file may be in gzip, or alone in a zip. Flipped faces, cracks and holes are
   * mended, and named in {@link #warnings}.
   *
   * @param file the file
   * @throws java.io.UncheckedIOException if it is unreadable, empty, truncated or too large
   */
  public static Stl read(Path file) {
    Stl stl =
        InputFile.read(
            file,
            source -> {
              List<String> findings = new ArrayList<>();
              List<String> guesses = new ArrayList<>();
              return new Stl(
                  String.valueOf(file.getFileName()),
                  StlFile.read(source, findings, guesses),
                  findings,
                  guesses);
            });
    stl.warnings.forEach(warning -> Warnings.LOG.log(System.Logger.Level.WARNING, warning));
    return stl;
  }

  @Override
  public double distance(double x, double y, double z) {
    return mesh.distance(x, y, z);
  }

  @Override
  public boolean isTrueDistance() {
    return true;
  }

  /** {@return the triangles alone, with fluid on both sides} That suits a sail, or an open duct. */
  public Shape asSheet() {
    return new PureShape(name + ", as a sheet", mesh.asSheet());
  }

  /**
   * {@return its inside, as a way for fluid} It may be made of parts that overlap, and its ends may
   * be open or capped by flat faces. If fewer than two are, the rounded ends of its tubes are cut
   * open too.
   */
  public Passage passage() {
    List<Mesh.End> ends = mesh.ends();
    Shape inside = ends.stream().flatMap(end -> end.plug().stream()).reduce(this, Shape::minus);
    return new Passage(
        name,
        mesh,
        inside,
        IntStream.range(0, ends.size())
            .mapToObj(n -> ends.get(n).opening().named("opening " + n + " of " + name))
            .toList(),
        UnaryOperator.identity());
  }

  @Override
  public List<String> doubts() {
    return doubts;
  }

  /**
   * {@return the least coordinate along an axis}
   *
   * @param axis 0, 1 or 2
   */
  public double min(int axis) {
    return mesh.low.get(Require.index("axis", axis, 3));
  }

  /**
   * {@return the greatest coordinate along an axis}
   *
   * @param axis 0, 1 or 2
   */
  public double max(int axis) {
    return mesh.high.get(Require.index("axis", axis, 3));
  }

  /** {@return the number of triangles in the file} */
  public int triangles() {
    return triangles;
  }

  /** {@return the file's faults, which also went to the {@code io.github.slbm} logger} */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return name;
  }
}
