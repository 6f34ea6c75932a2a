package io.github.slbm.internal.parallel;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A sum that is rounded only once, at the end. So neither the order of its terms matters, nor how
 * threads and ranks share them. It is one long binary number, in digits of 32 bits.
 */
public final class ExactSum {
  private static final int BITS = 32;
  private static final long MASK = (1L << BITS) - 1;

  /** The power of two of the lowest bit that a double can have. */
  private static final int LOWEST = -1074;

  private static final int DIGITS = 68;

  /** A digit has room for this many terms before it must carry. */
  private static final int ROOM = 1 << 30;

  private final long[] digits = new long[DIGITS];
  private double notFinite;
  private int terms;
  private double high;
  private double low;

  /** Most sums fit into two doubles. What their additions round away goes to the digits. */
  public void add(double value) {
    double upper = high + value;
    double lost = roundingError(high, value, upper);
    double lower = low + lost;
    double rest = roundingError(low, lost, lower);
    if (rest != 0) {
      if (Double.isNaN(rest)) {
        addToDigits(value);
        return;
      }
      addToDigits(rest);
    }
    high = upper;
    low = lower;
  }

  /** Adds a whole number of a unit, which is a power of two. */
  public void add(long count, double unit) {
    add((double) (count & ~MASK) * unit);
    add((double) (count & MASK) * unit);
  }

  /** Returns a + b − sum, which is a double: Knuth's two-sum. */
  private static double roundingError(double a, double b, double sum) {
    double ofB = sum - a;
    return (a - (sum - ofB)) + (b - ofB);
  }

  private void addToDigits(double value) {
    if (!Double.isFinite(value)) {
      notFinite += value;
      return;
    }
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long mantissa = (bits & ((1L << 52) - 1)) | (exponent > 0 ? 1L << 52 : 0);
    int position = Math.max(0, exponent - 1);
    int shift = position % BITS;
    long sign = bits < 0 ? -1 : 1;
    long upper = mantissa >>> (BITS - shift);
    digits[position / BITS] += sign * ((mantissa << shift) & MASK);
    digits[position / BITS + 1] += sign * (upper & MASK);
    digits[position / BITS + 2] += sign * (upper >>> BITS);
    terms++;
    if (terms == ROOM) {
      carry();
    }
  }

  /** Adds all terms of another sum, and clears that. */
  public void take(ExactSum other) {
    add(other.high);
    add(other.low);
    notFinite += other.notFinite;
    if (other.terms > 0) {
      carry();
      other.carry();
      for (int n = 0; n < DIGITS; n++) {
        digits[n] += other.digits[n];
      }
    }
    other.clear();
  }

  void clear() {
    if (terms > 0) {
      Arrays.fill(digits, 0);
    }
    terms = 0;
    high = 0;
    low = 0;
    notFinite = 0;
  }

  private void settle() {
    addToDigits(high);
    addToDigits(low);
    high = 0;
    low = 0;
    carry();
  }

  /** Brings each digit into the range from −2³¹ to 2³¹ − 1, where a number has only one form. */
  private void carry() {
    for (int n = 0; n < DIGITS - 1; n++) {
      long over = (digits[n] + (1L << (BITS - 1))) >> BITS;
      digits[n] -= over << BITS;
      digits[n + 1] += over;
    }
    terms = 1;
  }

  /** Returns the totals of some sums over all ranks, and clears them. */
  public static double[] totals(Ranks ranks, ExactSum... sums) {
    double[] totals = new double[sums.length];
    totals(ranks, sums, totals);
    return totals;
  }

  static void totals(Ranks ranks, ExactSum[] sums, double[] totals) {
    if (!ranks.isAlone()) {
      addOtherRanks(ranks, sums);
    }
    for (int n = 0; n < sums.length; n++) {
      totals[n] = sums[n].rounded();
      sums[n].clear();
    }
  }

  private static void addOtherRanks(Ranks ranks, ExactSum[] sums) {
    int width = DIGITS + 1;
    double[] packed = new double[width * sums.length];
    for (int n = 0; n < sums.length; n++) {
      sums[n].settle();
      for (int digit = 0; digit < DIGITS; digit++) {
        packed[width * n + digit] = (double) sums[n].digits[digit];
      }
      packed[width * n + DIGITS] = sums[n].notFinite;
    }
    ranks.sum(packed); // whole numbers this small add exactly
    for (int n = 0; n < sums.length; n++) {
      for (int digit = 0; digit < DIGITS; digit++) {
        sums[n].digits[digit] = (long) packed[width * n + digit];
      }
      sums[n].notFinite = packed[width * n + DIGITS];
    }
  }

  private double rounded() {
    settle();
    double value = 0;
    for (int n = 0; n < DIGITS; n++) {
      value += digits[n] == 0 ? 0 : Math.scalb((double) digits[n], LOWEST + BITS * n);
    }
    return value + notFinite;
  }

  public static ExactSum[] zeros(int count) {
    return Stream.generate(ExactSum::new).limit(count).toArray(ExactSum[]::new);
  }
}
