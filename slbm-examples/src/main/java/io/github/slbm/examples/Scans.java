package io.github.slbm.examples;

import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Permeability;
import io.github.slbm.input.Voxels;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;

/** Reads the image of {@code permeability} as its options say. */
final class Scans {
  static final Set<Option> OPTIONS =
      Set.of(
          Option.IMAGE,
          Option.SOLID,
          Option.AXIS,
          Option.SIZE,
          Option.SAMPLE,
          Option.BIG_ENDIAN,
          Option.MIRROR);

  private enum Axis {
    X,
    Y,
    Z
  }

  private Scans() {}

  static Permeability permeability(CommandLine line) {
    int axis =
        line.choice(Option.AXIS, Axis.class)
            .map(
                chosen ->
                    switch (chosen) {
                      case X -> 0;
                      case Y -> 1;
                      case Z -> 2;
                    })
            .orElse(0);
    Path file = line.requiredPath(Option.IMAGE);
    // Only raw samples need a size, but a script may give it for every file.
    boolean hasOwnSize =
        Files.isDirectory(file)
            || file.toString().matches("(?i).*\\.(npy|npz|png|tiff?)(\\.gz|\\.zip)?");
    Optional<int[]> size = line.size(Option.SIZE);
    Optional<DoublePredicate> isSolid = line.range(Option.SOLID);
    Voxels image =
        size.isPresent() && !hasOwnSize
            ? raw(line, file, size.get(), isSolid)
            : isSolid.map(test -> Voxels.read(file, test)).orElseGet(() -> Voxels.read(file));
    if (size.isPresent() && !Arrays.equals(size.get(), image.size())) {
      throw new IllegalArgumentException(
          "--size is "
              + Arrays.toString(size.get())
              + ", but the file holds "
              + image
              + "; leave it out");
    }
    if (axis >= image.size().length) {
      throw new IllegalArgumentException("--axis is z, but " + image + " is flat; give x or y");
    }
    return new Permeability(
        image, line.choice(Option.LATTICE, Lattice.class), axis, line.has(Option.MIRROR));
  }

  private static Voxels raw(
      CommandLine line, Path file, int[] size, Optional<DoublePredicate> isSolid) {
    Optional<Voxels.Sample> sample = line.choice(Option.SAMPLE, Voxels.Sample.class);
    if (sample.isEmpty() && line.has(Option.BIG_ENDIAN)) {
      throw new IllegalArgumentException(
          "--big-endian needs the type of the samples; give --sample");
    }
    if (sample.isPresent() && isSolid.isPresent()) {
      return Voxels.readRaw(
          file,
          sample.get(),
          line.has(Option.BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
          isSolid.get(),
          size);
    }
    // Whether a sample is 0 does not depend on its type.
    return isSolid
        .map(test -> Voxels.readRaw(file, test, size))
        .orElseGet(() -> Voxels.readRaw(file, size));
  }
}
