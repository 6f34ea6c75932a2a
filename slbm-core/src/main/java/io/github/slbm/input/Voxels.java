package io.github.slbm.input;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.input.ImageFile;
import io.github.slbm.internal.input.Marks;
import io.github.slbm.internal.input.NumberType;
import io.github.slbm.internal.input.RawFile;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.setup.Warnings;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * A picture or a scan, with one voxel for each node.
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

  /** How a raw file holds a voxel. */
  public enum Sample {
    /** 8 bits with no sign. */
    UINT8('u', 1),
    /** 16 bits with no sign. */
    UINT16('u', 2),
    /** 16 bits with a sign. */
    INT16('i', 2),
    /** 32 bits with no sign. */
    UINT32('u', 4),
    /** 32 bits with a sign. */
    INT32('i', 4),
    /** A float of 32 bits. */
    FLOAT32('f', 4);

    private final char kind;
    private final int bytes;

    Sample(char kind, int bytes) {
      this.kind = kind;
      this.bytes = bytes;
    }
  }

  private final int[] size;
  private final Mask solid;

  private Voxels(Path path, Marks marks) {
    size = marks.size;
    solid =
        new Mask(
            String.valueOf(path.getFileName()),
            marks.solid,
            new Offset(size[0], size[1], size.length == 3 ? size[2] : 1),
            0,
            Offset.ZERO,
            1,
            marks.doubts.stream().map(doubt -> path.getFileName() + ": " + doubt).toList());
    solid.doubts().forEach(doubt -> Warnings.LOG.log(System.Logger.Level.WARNING, doubt));
  }

  /**
   * {@return an image in which what is not zero, or in a picture what is nearer white than black,
   * is solid} In a picture with nothing that light, all but black is. An image of more than two
   * values gets a {@linkplain #warnings warning}.
   *
   * @param path a NumPy file (.npy or .npz) of a[y, x] or a[z, y, x]; a PNG or a TIFF file, whose
   *     top row has the greatest y and whose pages run along z; or a folder of such slices, in the
   *     natural order of their names. A file may be in gzip, or alone in a zip
   */
  public static Voxels read(Path path) {
    return new Voxels(path, ImageFile.read(path, Optional.empty()));
  }

  /**
   * {@return an image in which the values that pass a test are solid}
   *
   * @param path as for {@link #read(Path)}
   * @param isSolid the test; a picture gives it grey levels as it stores them, up to 255 at 8 bits
   */
  public static Voxels read(Path path, DoublePredicate isSolid) {
    return new Voxels(path, ImageFile.read(path, Optional.of(isSolid)));
  }

  /**
   * {@return an image from samples with no header, in which what is not zero is solid} The length
   * of the file tells whether they have 8, 16 or 32 bits.
   *
   * @param file the bytes, with x running fastest
   * @param size the voxels along x, y and, in three dimensions, z
   */
  public static Voxels readRaw(Path file, int... size) {
    return raw(file, Optional.empty(), Optional.empty(), size);
  }

  /**
   * {@return the same, where the values that pass a test are solid}
   *
   * @param file the bytes, with x running fastest
   * @param isSolid the test, of bytes from 0 to 255; of wider samples, whose type is then guessed,
   *     with a warning
   * @param size the voxels along x, y and, in three dimensions, z
   */
  public static Voxels readRaw(Path file, DoublePredicate isSolid, int... size) {
    return raw(file, Optional.empty(), Optional.of(isSolid), size);
  }

  /**
   * {@return an image from samples of a known type, with no header}
   *
   * @param file the samples, with x running fastest
   * @param sample their type
   * @param order the order of their bytes
   * @param isSolid the test
   * @param size the voxels along x, y and, in three dimensions, z
   */
  public static Voxels readRaw(
      Path file, Sample sample, ByteOrder order, DoublePredicate isSolid, int... size) {
    return raw(
        file,
        Optional.of(
            new NumberType(sample.kind, sample.bytes, Objects.requireNonNull(order, "order"))),
        Optional.of(isSolid),
        size);
  }

  private static Voxels raw(
      Path file, Optional<NumberType> type, Optional<DoublePredicate> isSolid, int[] size) {
    if (size.length != 2 && size.length != 3) {
      throw new IllegalArgumentException(
          "size is " + Arrays.toString(size) + "; give 2 or 3 numbers");
    }
    return new Voxels(file, RawFile.read(file, size, type, isSolid));
  }

  /** {@return the voxels along x, y and, in three dimensions, z} */
  public int[] size() {
    return size.clone();
  }

  /** {@return the solid voxels as a shape, like that of {@link io.github.slbm.Shapes#mask}} */
  public Shape solid() {
    return solid;
  }

  /**
   * {@return what had to be guessed, or was left out} It also went to the {@code io.github.slbm}
   * logger, and a simulation of this solid repeats it.
   */
  public List<String> warnings() {
    return solid.doubts();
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
