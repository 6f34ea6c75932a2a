package io.github.slbm.internal.input;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the slices in a folder, in their order, and what is stray or missing among them. */
final class SliceFiles {
  private static final Pattern PIECE = Pattern.compile("\\d+|\\D+");

  private static final int MOST_NAMED = 5;

  private SliceFiles() {}

  static List<Path> in(Path folder, Consumer<String> doubts) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> all =
          files
              .filter(file -> !name(file).startsWith("."))
              .sorted(
                  Comparator.comparing(SliceFiles::name, SliceFiles::naturally)
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      List<Path> pictures =
          all.stream().filter(file -> name(file).matches(".*\\.(png|tiff?)(\\.gz)?")).toList();
      if (pictures.isEmpty()) {
        throw noSlices(all);
      }
      List<Path> slices = withoutStrays(pictures, doubts);
      findGaps(slices, doubts);
      return slices;
    } catch (IOException e) {
      throw InputFile.refusal(folder, e);
    }
  }

  private static IOException noSlices(List<Path> files) throws IOException {
    Optional<OtherFormat> other =
        !files.isEmpty() && Files.isRegularFile(files.get(files.size() / 2))
            ? OtherFormat.of(Source.of(files.get(files.size() / 2)))
            : Optional.empty();
    return new IOException(
        "it holds no .png files and no .tif files"
            + other
                .map(format -> ". Of one, " + format.refusal().getMessage())
                .orElse("; give a folder of slices, or a file"));
  }

  /**
   * Slices have names that differ only in their numbers, and are of one format. A file that is
   * alone beside three such is none.
   */
  private static List<Path> withoutStrays(List<Path> pictures, Consumer<String> doubts) {
    Map<String, Long> counts =
        pictures.stream()
            .collect(
                Collectors.groupingBy(SliceFiles::pattern, TreeMap::new, Collectors.counting()));
    long most = Collections.max(counts.values());
    boolean png = 2 * pictures.stream().filter(SliceFiles::isPng).count() >= pictures.size();
    Map<Boolean, List<Path>> stray =
        pictures.stream()
            .collect(
                Collectors.partitioningBy(
                    file -> isPng(file) != png || (most >= 3 && counts.get(pattern(file)) == 1)));
    if (stray.get(false).isEmpty()) {
      return pictures;
    }
    if (!stray.get(true).isEmpty()) {
      doubts.accept(
          some(stray.get(true).stream().map(file -> String.valueOf(file.getFileName())))
              + " is not named as the slices are, and was left out; rename it if it is one, or else"
              + " move it");
    }
    List<String> series = stray.get(false).stream().map(SliceFiles::pattern).distinct().toList();
    if (most >= 2 && series.size() > 1) {
      doubts.accept(
          "its slices have several kinds of name, "
              + some(series.stream())
              + ", and were stacked one kind after another; keep one series in a folder");
    }
    return stray.get(false);
  }

  private static boolean isPng(Path file) {
    return name(file).matches(".*\\.png(\\.gz)?");
  }

  private static String pattern(Path file) {
    return name(file).replaceAll("\\d+", "#");
  }

  private static void findGaps(List<Path> slices, Consumer<String> doubts) {
    long[] steps =
        IntStream.range(1, slices.size())
            .mapToLong(n -> step(slices.get(n - 1), slices.get(n)))
            .toArray();
    long usual = Arrays.stream(steps).filter(step -> step > 0).min().orElse(1);
    List<String> gaps =
        IntStream.range(0, steps.length)
            .filter(n -> steps[n] > usual)
            .mapToObj(
                n ->
                    (steps[n] - 1) / usual
                        + " between "
                        + slices.get(n).getFileName()
                        + " and "
                        + slices.get(n + 1).getFileName())
            .toList();
    if (!gaps.isEmpty()) {
      doubts.accept(
          "slices are missing: "
              + some(gaps.stream())
              + ". The rest were stacked with no gap; copy the scan again");
    }
  }

  /** Returns by how much the one number differs in which two names do, or 0. */
  private static long step(Path first, Path second) {
    List<String> a = PIECE.matcher(name(first)).results().map(MatchResult::group).toList();
    List<String> b = PIECE.matcher(name(second)).results().map(MatchResult::group).toList();
    int[] differing =
        a.size() != b.size()
            ? new int[0]
            : IntStream.range(0, a.size()).filter(n -> !a.get(n).equals(b.get(n))).toArray();
    return differing.length == 1
            && (a.get(differing[0]) + " " + b.get(differing[0])).matches("\\d{1,15} \\d{1,15}")
        ? Long.parseLong(b.get(differing[0])) - Long.parseLong(a.get(differing[0]))
        : 0;
  }

  private static String some(Stream<String> names) {
    List<String> all = names.toList();
    return String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
        + (all.size() > MOST_NAMED ? " and more" : "");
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
