package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Reads samples with no header, with x running fastest. */
public final class RawFile {
  private RawFile() {}

  /** With no type, the length tells how many bytes a sample has. */
  public static Marks read(
      Path file, int[] size, Optional<NumberType> given, Optional<DoublePredicate> isSolid) {
    return InputFile.read(
        file,
        source -> {
          Marks marks = new Marks(isSolid);
          int count = marks.resize(Arrays.stream(size).asLongStream().toArray());
          NumberType type = given.isPresent() ? given.get() : guess(source, count);
          if (source.length() != (long) count * type.bytes()) {
            throw new IOException(
                String.format(
                    "it has %s bytes, but the size %s needs %s; check the size%s",
                    source.length(),
                    Arrays.toString(size),
                    (long) count * type.bytes(),
                    given.isPresent()
                        ? " and the type of the samples"
                        : ", and save 1, 2 or 4 bytes for each voxel"));
          }
          try (InputStream in = source.open()) {
            type.read(in, count, marks::mark);
          }
          // Whether a sample is 0 does not depend on its type.
          if (given.isEmpty()
              && type.bytes() > 1
              && (isSolid.isPresent() || !marks.finish().doubts.isEmpty())) {
            marks.doubts.add(
                String.format(
                    "by its length its samples were taken as %s of %s bits, little-endian; check"
                        + " the size, and name their type",
                    type.kind() == 'f' ? "floats" : "integers with no sign",
                    Byte.SIZE * type.bytes()));
          }
          return marks.finish();
        });
  }

  /** Read as integers, the floats of an image would be in the hundreds of millions. */
  private static NumberType guess(Source source, int count) throws IOException {
    if (source.length() != 2L * count && source.length() != 4L * count) {
      return NumberType.BYTE;
    }
    boolean[] large = {false};
    if (source.length() == 4L * count) {
      try (InputStream in = source.open()) {
        new NumberType('i', 4, ByteOrder.LITTLE_ENDIAN)
            .read(in, count, (index, value) -> large[0] |= Math.abs(value) > 5e8);
      }
    }
    return new NumberType(
        large[0] ? 'f' : 'u', (int) (source.length() / count), ByteOrder.LITTLE_ENDIAN);
  }
}
