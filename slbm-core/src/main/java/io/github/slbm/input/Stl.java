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
import java.util.stream.Stream;

/**
 * The solid of an STL file, in the file's own coordinates.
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

  private Stl(String name, Triangles read, List<String> findings) throws IOException {
    this.name = name;
    triangles = read.count();
    mesh = new Mesh(read);
    warnings =
        Stream.concat(findings.stream(), mesh.findings.stream())
            .map(finding -> name + ": " + finding)
            .toList();
  }

  /**
   * {@return the solid of a binary or an ASCII file of up to 20 million triangles} Flipped faces,
   * cracks and holes are mended, and named in {@link #warnings}.
   *
   * @param file the file
   * @throws java.io.UncheckedIOException if it is unreadable, empty, truncated or too large
   */
  public static Stl read(Path file) {
    List<String> findings = new ArrayList<>();
    Stl stl =
        InputFile.read(
            file,
            (in, length) ->
                new Stl(
                    String.valueOf(file.getFileName()),
                    StlFile.read(in, length, findings),
                    findings));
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
    return new PureShape(name + ", as a sheet", mesh::unsignedDistance);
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
