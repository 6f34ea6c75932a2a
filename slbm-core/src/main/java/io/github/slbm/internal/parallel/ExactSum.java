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

  public void add(double value) {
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
    if (++terms == ROOM) {
      carry();
    }
  }

  /** Adds all terms of another sum, and clears that. */
  public void take(ExactSum other) {
    carry();
    other.carry();
    for (int n = 0; n < DIGITS; n++) {
      digits[n] += other.digits[n];
    }
    notFinite += other.notFinite;
    Arrays.fill(other.digits, 0);
    other.notFinite = 0;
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

  /** Returns the totals of some sums over all ranks. */
  public static double[] totals(Ranks ranks, ExactSum... sums) {
    int width = DIGITS + 1;
    double[] packed = new double[width * sums.length];
    for (int n = 0; n < sums.length; n++) {
      sums[n].carry();
      for (int digit = 0; digit < DIGITS; digit++) {
        packed[width * n + digit] = (double) sums[n].digits[digit];
      }
      packed[width * n + DIGITS] = sums[n].notFinite;
    }
    ranks.sum(packed); // whole numbers this small add exactly
    double[] totals = new double[sums.length];
    for (int n = 0; n < sums.length; n++) {
      ExactSum all = new ExactSum();
      for (int digit = 0; digit < DIGITS; digit++) {
        all.digits[digit] = (long) packed[width * n + digit];
      }
      totals[n] = all.rounded() + packed[width * n + DIGITS];
    }
    return totals;
  }

  private double rounded() {
    carry();
    double value = 0;
    for (int n = 0; n < DIGITS; n++) {
      value += digits[n] == 0 ? 0 : Math.scalb((double) digits[n], LOWEST + BITS * n);
    }
    return value;
  }

  public static ExactSum[] zeros(int count) {
    return Stream.generate(ExactSum::new).limit(count).toArray(ExactSum[]::new);
  }
}
