package io.github.slbm.internal.input;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the coordinates of a text, with a decimal point or comma, and notes a comma that may as
 * well group thousands.
 */
final class Numerals {
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /**
   * The first such number and its line, and whether another number has shown the comma to be
   * decimal.
   */
  private Optional<String> ambiguous = Optional.empty();

  private boolean decimalComma;

  /** Takes Fortran's exponent too. Returns NaN for what is no number, in lower case. */
  double parse(String word, long line) {
    if (word.indexOf(',') >= 0 && !decimalComma) {
      decimalComma = !GROUPED.matcher(word).matches();
      if (ambiguous.isEmpty()) {
        ambiguous =
            Optional.of(
                String.format(
                    "\"%s\" in line %s is ambiguous: it was read as %s, but its comma may group"
                        + " thousands, as in %s; export it again with decimal points and no"
                        + " grouping",
                    word, line, word.replace(',', '.'), word.replace(",", "")));
      }
    }
    try {
      return word.endsWith("f") || word.contains("x")
          ? Double.NaN
          : Double.parseDouble(word.replace(',', '.').replace('d', 'e'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  Optional<String> doubt() {
    return ambiguous.filter(any -> !decimalComma);
  }
}
