package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;

/** Which voxels of an image are solid, in C order. */
public final class Marks {
  public static final int MOST = Integer.MAX_VALUE - 64;

  public final BitSet solid = new BitSet();

  /** Along x, y and, in three dimensions, z. */
  public final int[] size;

  Marks(long... size) throws IOException {
    double voxels = Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (Arrays.stream(size).anyMatch(side -> side < 1) || voxels > MOST) {
      throw new IOException(
          "its size is " + Arrays.toString(size) + "; give an image of 1 to " + MOST + " voxels");
    }
    this.size = Arrays.stream(size).mapToInt(side -> (int) side).toArray();
  }

  int count() {
    return Arrays.stream(size).reduce(1, (a, b) -> a * b);
  }

  /** Reads one unsigned byte for each voxel. */
  public static Marks raw(InputStream in, long length, int[] size, DoublePredicate isSolid)
      throws IOException {
    Marks marks = new Marks(Arrays.stream(size).asLongStream().toArray());
    if (length != marks.count()) {
      throw new IOException(
          String.format(
              "it has %s bytes, but the size %s needs %s; check the size, and save one byte for"
                  + " each voxel",
              length, Arrays.toString(size), marks.count()));
    }
    NumberType.BYTE.read(
        in, marks.count(), (index, value) -> marks.mark(index, isSolid.test(value)));
    return marks;
  }

  void mark(int index, boolean isSolid) {
    if (isSolid) {
      solid.set(index);
    }
  }
}
