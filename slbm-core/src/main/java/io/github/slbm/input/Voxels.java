package io.github.slbm.input;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.input.InputFile;
import io.github.slbm.internal.input.Marks;
import io.github.slbm.internal.input.NpyFile;
import io.github.slbm.internal.input.PngSlices;
import io.github.slbm.internal.kernel.Offset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * A segmented picture or scan, with one voxel for each node.
 *
 * <pre>{@code
 * Voxels rock = Voxels.read(Path.of("slices"));
 * SimulationBuilder sample = Simulation.on(Lattice.D3Q19, rock.size()).body(rock.solid());
 * }</pre>
 *
 * <p>An image has at most 2³¹ − 65 voxels. The readers throw {@link java.io.UncheckedIOException}
 * if a file is unreadable, truncated or too large.
 */
public final class Voxels {

  private final int[] size;
  private final Mask solid;

  private Voxels(Path path, Marks marks) {
    size = marks.size;
    solid =
        new Mask(
            String.valueOf(path.getFileName()),
            marks.solid,
            new Offset(size[0], size[1], size.length == 3 ? size[2] : 1),
            0);
  }

  /**
   * {@return an image in which what is not zero, or in a PNG what is nearer white than black, is
   * solid} In a PNG with nothing that light, all but black is.
   *
   * @param path a NumPy file of a[y, x] or a[z, y, x], a PNG file, whose top row has the greatest
   *     y, or a folder of PNG slices along z, in the natural order of their names
   */
  public static Voxels read(Path path) {
    return read(path, Optional.empty());
  }

  /**
   * {@return an image in which the values that pass a test are solid}
   *
   * @param path as for {@link #read(Path)}
   * @param isSolid the test; a PNG gives it grey levels as it stores them, up to 255 at 8 bits
   */
  public static Voxels read(Path path, DoublePredicate isSolid) {
    return read(path, Optional.of(isSolid));
  }

  private static Voxels read(Path path, Optional<DoublePredicate> isSolid) {
    if (Files.isDirectory(path)
        || InputFile.read(path, (in, length) -> PngSlices.begins(InputFile.peek(in, 8)))) {
      return new Voxels(path, PngSlices.read(path, isSolid));
    }
    return InputFile.read(
        path,
        (in, length) -> {
          if (!NpyFile.begins(InputFile.peek(in, 8))) {
            throw new IOException(
                "it is no NumPy or PNG file; if it holds raw bytes, give its size");
          }
          return new Voxels(path, NpyFile.read(in, length, isSolid.orElse(value -> value != 0)));
        });
  }

  /**
   * {@return an image from one byte for each voxel, in which what is not zero is solid}
   *
   * @param file the bytes, with x running fastest
   * @param size the voxels along x, y and, in three dimensions, z
   */
  public static Voxels readRaw(Path file, int... size) {
    return readRaw(file, value -> value != 0, size);
  }

  /**
   * {@return the same, where the values that pass a test are solid}
   *
   * @param file the bytes, with x running fastest
   * @param isSolid the test, of values from 0 to 255
   * @param size the voxels along x, y and, in three dimensions, z
   */
  public static Voxels readRaw(Path file, DoublePredicate isSolid, int... size) {
    if (size.length != 2 && size.length != 3) {
      throw new IllegalArgumentException(
          "size is " + Arrays.toString(size) + "; give 2 or 3 numbers");
    }
    return new Voxels(
        file, InputFile.read(file, (in, length) -> Marks.raw(in, length, size, isSolid)));
  }

  /** {@return the voxels along x, y and, in three dimensions, z} */
  public int[] size() {
    return size.clone();
  }

  /** {@return the solid voxels as a shape, like that of {@link io.github.slbm.Shapes#mask}} */
  public Shape solid() {
    return solid;
  }

  /** {@return the share of the voxels that are not solid} */
  public double porosity() {
    return 1
        - solid.marked().cardinality()
            / Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "Voxels[%s, %s, porosity %.4f]", solid, Arrays.toString(size), porosity());
  }
}
