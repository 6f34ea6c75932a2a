package io.github.slbm.internal.input;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one PNG picture as an image of two dimensions, or a folder of them as one of three. */
public final class PngSlices {
  private static final Pattern PIECE = Pattern.compile("\\d+|\\D+");

  private final Optional<DoublePredicate> isSolid;
  private final BitSet lit = new BitSet();
  private Marks marks;

  private PngSlices(Optional<DoublePredicate> isSolid) {
    this.isSolid = isSolid;
  }

  public static boolean begins(byte[] start) {
    return Arrays.equals(start, PngChunks.SIGNATURE);
  }

  /** With no test, the lighter half of the greys is solid or, if there are none, all but black. */
  public static Marks read(Path path, Optional<DoublePredicate> isSolid) {
    boolean stacked = Files.isDirectory(path);
    List<Path> files = stacked ? slicesIn(path) : List.of(path);
    PngSlices slices = new PngSlices(isSolid);
    for (int n = 0; n < files.size(); n++) {
      int layer = n;
      InputFile.read(
          files.get(n),
          (in, length) -> slices.add(new PngFile(in, length), layer, stacked ? files.size() : 0));
    }
    if (slices.marks.solid.isEmpty()) {
      slices.marks.solid.or(slices.lit);
    }
    return slices.marks;
  }

  private Marks add(PngFile png, int layer, int layers) throws IOException {
    if (layer == 0) {
      marks =
          layers == 0 ? new Marks(png.width, png.height) : new Marks(png.width, png.height, layers);
    }
    if (png.width != marks.size[0] || png.height != marks.size[1]) {
      throw new IOException(
          String.format(
              "it has %s x %s pixels, and the first slice %s x %s; give slices of one size",
              png.width, png.height, marks.size[0], marks.size[1]));
    }
    DoublePredicate test = isSolid.orElse(grey -> 2 * grey > png.white());
    png.decode(
        (x, row, grey) -> {
          int index = ((layer + 1) * png.height - 1 - row) * png.width + x; // y runs upward
          marks.mark(index, test.test(grey));
          if (grey > 0 && isSolid.isEmpty()) {
            lit.set(index);
          }
        });
    return marks;
  }

  private static List<Path> slicesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> slices =
          files
              .filter(file -> name(file).endsWith(".png") && !name(file).startsWith("."))
              .sorted(
                  Comparator.comparing(PngSlices::name, PngSlices::naturally)
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      if (slices.isEmpty()) {
        throw new IOException("it holds no .png files; give a folder of slices, or a file");
      }
      return slices;
    } catch (IOException e) {
      throw InputFile.refusal(folder, e);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** Compares runs of digits as numbers, so that 9 comes before 10. */
  private static int naturally(String first, String second) {
    Matcher a = PIECE.matcher(first);
    Matcher b = PIECE.matcher(second);
    while (a.find() && b.find()) {
      boolean numbers = (a.group() + b.group()).matches("\\d+");
      int order =
          numbers
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : a.group().compareTo(b.group());
      if (order != 0) {
        return order;
      }
    }
    return first.compareTo(second);
  }
}
