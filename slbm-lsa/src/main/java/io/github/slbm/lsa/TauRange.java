package io.github.slbm.lsa;

import java.util.Locale;

/**
 * The relaxation times at which a scheme is stable.
 *
 * @param least the lower end; ½ if the scheme is still stable at 0.50001
 * @param greatest the upper end; the search ends at 5
 */
public record TauRange(double least, double greatest) {
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "tau from %.4f to %.4f", least, greatest);
  }
}
