package io.github.slbm.internal.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;

/** Which voxels of an image are solid, in C order, and what was doubtful in reading it. */
public final class Marks {
  public static final int MOST = Integer.MAX_VALUE - 64;

  public final BitSet solid = new BitSet();
  public final Set<String> doubts = new LinkedHashSet<>();

  /** Along x, y and, in three dimensions, z. */
  public int[] size = {};

  /** With no test: the voxels above 0, and the greatest value that is not solid by default. */
  private final Optional<DoublePredicate> isSolid;

  private final BitSet lit = new BitSet();
  private final GreyLevels levels = new GreyLevels();
  private double dark;

  Marks(Optional<DoublePredicate> isSolid) {
    this.isSolid = isSolid;
  }

  static int count(long... size) throws IOException {
    double voxels = Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (Arrays.stream(size).anyMatch(side -> side < 1) || voxels > MOST) {
      throw new IOException(
          "its size is " + Arrays.toString(size) + "; give an image of 1 to " + MOST + " voxels");
    }
    return (int) voxels;
  }

  /** Sets the size, and returns the number of voxels. */
  int resize(long... sides) throws IOException {
    int count = count(sides);
    size = Arrays.stream(sides).mapToInt(side -> (int) side).toArray();
    return count;
  }

  /** Takes a number, which by default is solid unless it is 0. */
  void mark(int index, double value) {
    mark(index, value, value != 0);
  }

  /** Takes a pixel, which by default is solid if it is nearer white than black. */
  void markPixel(int index, double grey, double white) {
    dark = white / 2;
    mark(index, grey, grey > dark);
    if (grey > 0 && isSolid.isEmpty()) {
      lit.set(index);
    }
  }

  private void mark(int index, double value, boolean byDefault) {
    if (isSolid.isPresent() ? isSolid.get().test(value) : byDefault) {
      solid.set(index);
    }
    levels.add(value);
  }

  /** Ends the reading. In a picture with no light pixel, all but black is solid. */
  Marks finish() {
    String rule = dark > 0 && !solid.isEmpty() ? "above " + number(dark) : "but 0";
    if (solid.isEmpty()) {
      solid.or(lit);
    }
    long count = Arrays.stream(size).asLongStream().reduce(1, (a, b) -> a * b);
    boolean uniform =
        levels.least < levels.greatest && (solid.isEmpty() || solid.cardinality() == count);
    if (isSolid.isEmpty() && (levels.areMoreThanTwo() || uniform)) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "it has %s from %s to %s, and nothing tells which are solid, so all %s were taken,"
                  + " which gives the porosity %6$.4f. The threshold %5$s is suggested; give the"
                  + " test value -> value >= %5$s, or the launcher --solid %5$s..",
              levels.areMoreThanTwo() ? "more than two values" : "two values,",
              number(levels.least),
              number(levels.greatest),
              rule,
              number(levels.threshold()),
              1 - (double) solid.cardinality() / count));
    }
    return this;
  }

  private static String number(double value) {
    return value == (long) value ? Long.toString((long) value) : Float.toString((float) value);
  }
}
