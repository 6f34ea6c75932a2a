package io.github.slbm.examples;

import io.github.slbm.Schemes;
import io.github.slbm.api.Scheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** The options that were given to a command, read by type. */
final class CommandLine {
  private final Map<Option, String> given = new EnumMap<>(Option.class);

  CommandLine(List<String> words, Set<Option> allowed) {
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String[] word = rest.pop().split("=", 2);
      Option option =
          allowed.stream()
              .filter(known -> known.toString().equals(word[0]))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "unknown option " + word[0] + "; this command takes " + allowed));
      if (!option.takesValue() && word.length == 2) {
        throw new IllegalArgumentException(option + " takes no value; leave out =" + word[1]);
      }
      if (option.takesValue()
          && word.length == 1
          && (rest.isEmpty() || rest.peek().startsWith("--"))) {
        throw new IllegalArgumentException(option + " has no value; give one after it");
      }
      given.put(option, word.length == 2 ? word[1] : option.takesValue() ? rest.pop() : "");
    }
  }

  boolean has(Option option) {
    return given.containsKey(option);
  }

  private <T> Optional<T> parsed(
      Option option, Function<String, T> parser, Predicate<T> valid, String expected) {
    if (!has(option)) {
      return Optional.empty();
    }
    IllegalArgumentException refusal =
        new IllegalArgumentException(option + " is " + given.get(option) + "; give " + expected);
    try {
      return Optional.of(
          Optional.ofNullable(parser.apply(given.get(option)))
              .filter(valid)
              .orElseThrow(() -> refusal));
    } catch (NumberFormatException | InvalidPathException e) {
      throw refusal;
    }
  }

  Optional<Integer> integer(Option option, int least, int most) {
    return parsed(
        option,
        Integer::valueOf,
        value -> value >= least && value <= most,
        "a whole number from " + least + " to " + most);
  }

  Optional<Double> number(Option option) {
    return parsed(option, Double::valueOf, Double::isFinite, "a finite number");
  }

  Optional<Double> positive(Option option) {
    return parsed(
        option,
        Double::valueOf,
        value -> value > 0 && Double.isFinite(value),
        "a finite number above 0");
  }

  Optional<Path> path(Option option) {
    return parsed(option, Path::of, path -> true, "a path");
  }

  Path requiredPath(Option option) {
    return path(option)
        .orElseThrow(
            () -> new IllegalArgumentException(option + " is missing; give a file after it"));
  }

  /** Returns the test for A..B, with both ends in it. One number stands for itself. */
  Optional<DoublePredicate> range(Option option) {
    Function<String, double[]> ends =
        text -> {
          String[] parts = text.split("\\.\\.", 2);
          String upper = parts[parts.length - 1];
          return new double[] {
            parts[0].isBlank() ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts[0]),
            upper.isBlank() ? Double.POSITIVE_INFINITY : Double.parseDouble(upper)
          };
        };
    return parsed(
            option,
            ends,
            range -> range[0] <= range[1] && Arrays.stream(range).anyMatch(Double::isFinite),
            "a range with its lower end first, such as 90..255, 90.. or ..0")
        .map(range -> value -> value >= range[0] && value <= range[1]);
  }

  Optional<int[]> size(Option option) {
    return parsed(
        option,
        text ->
            Arrays.stream(text.split("[,x]", -1))
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray(),
        sides ->
            sides.length >= 2
                && sides.length <= 3
                && Arrays.stream(sides).allMatch(side -> side > 0),
        "2 or 3 whole numbers with commas between them");
  }

  <E extends Enum<E>> Optional<E> choice(Option option, Class<E> type) {
    Map<String, E> bySpelling = new LinkedHashMap<>();
    Arrays.stream(type.getEnumConstants())
        .forEach(constant -> bySpelling.put(Option.spelling(constant), constant));
    return parsed(
        option,
        word -> bySpelling.get(word.toLowerCase(Locale.ROOT)),
        constant -> true,
        "one of " + bySpelling.keySet());
  }

  Optional<Scheme> scheme() {
    boolean tuned = has(Option.T3) || has(Option.T4);
    String name = given.getOrDefault(Option.SCHEME, tuned ? SchemeNames.FREE : "");
    if (name.equals(SchemeNames.FREE)) {
      return Optional.of(
          Schemes.rslbm(number(Option.T3).orElse(0.0), number(Option.T4).orElse(0.0)));
    }
    if (tuned) {
      throw new IllegalArgumentException(
          "the scheme " + name + " has no free --t3 or --t4; use --scheme rslbm");
    }
    return parsed(
        Option.SCHEME,
        word -> SchemeNames.preset(word).orElse(null),
        scheme -> true,
        "one of " + SchemeNames.all());
  }

  int threads(int byDefault) {
    return integer(Option.THREADS, 1, 100_000).orElse(byDefault);
  }

  /** Creates the output folder now, so that a bad one is found before the run and not after it. */
  Path folder(String command) {
    Path folder = path(Option.OUT).orElse(Path.of("out", command));
    try {
      // Before JDK 17.0.14, createDirectories throws on a link to a folder.
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "--out is " + folder + ", which cannot be a folder (" + e + "); give another", e);
    }
  }
}
