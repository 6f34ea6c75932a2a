package io.github.slbm.internal.input;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What is known of an image's values: their range, whether there are more than two, and a sample of
 * them.
 */
final class GreyLevels {
  private static final int SAMPLED = 1 << 16;

  /**
   * This share of the values at either end has no say in the threshold, so that a few bright voxels
   * do not take it.
   */
  private static final double OUTLYING = 0.02;

  double least = Double.POSITIVE_INFINITY;
  double greatest = Double.NEGATIVE_INFINITY;

  private boolean several;
  private final double[] sample = new double[SAMPLED];
  private final SplittableRandom random = new SplittableRandom(1);
  private long count;
  private long next = SAMPLED;

  void add(double value) {
    if (value != least && value != greatest) {
      several |= least < greatest;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    // A reservoir: the n-th value gets in with a chance of about SAMPLED/n.
    if (count < SAMPLED) {
      sample[(int) count] = value;
    } else if (count == next) {
      sample[random.nextInt(SAMPLED)] = value;
      next += 1 + random.nextLong(2 * count / SAMPLED - 1);
    }
    count++;
  }

  boolean areMoreThanTwo() {
    return several;
  }

  /**
   * Returns the least value of the upper of two classes, by Otsu's method: their means lie furthest
   * apart for their sizes.
   */
  double threshold() {
    double[] sorted = Arrays.stream(sample, 0, (int) Math.min(count, SAMPLED)).sorted().toArray();
    int outlying = (int) (OUTLYING * sorted.length);
    double low = sorted[outlying];
    double high = sorted[sorted.length - 1 - outlying];
    double[] values =
        low == high
            ? sorted
            : Arrays.stream(sorted).map(value -> Math.max(low, Math.min(high, value))).toArray();
    double total = Arrays.stream(values).sum();
    double below = 0;
    double best = 0;
    double threshold = greatest;
    for (int n = 1; n < values.length; n++) {
      below += values[n - 1];
      double gap = (total - below) / (values.length - n) - below / n;
      double between = gap * gap * n * (values.length - n);
      if (values[n] > values[n - 1] && between > best) {
        best = between;
        double middle = (values[n] + values[n - 1]) / 2;
        threshold =
            values[n] == Math.rint(values[n]) && values[n - 1] == Math.rint(values[n - 1])
                ? Math.ceil(middle)
                : middle;
      }
    }
    return threshold;
  }
}
