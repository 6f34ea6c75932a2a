package io.github.slbm.internal.treatment;

import java.util.Arrays;

/**
 * Random eddies of one size: the curl of a potential, which is a cubic B-spline through random
 * numbers on a lattice. The numbers are a hash of their place, so the field has no state and no
 * end. Each plane of the lattice across the stream is shifted by chance, which makes the statistics
 * the same at every point of an inlet.
 */
public final class Eddies {
  /** The mean squares of a spline through numbers of variance 1, and of its slope. */
  private static final double OF_VALUE = 151.0 / 315;

  private static final double OF_SLOPE = 2.0 / 3;

  /** The integral length of a component along itself, in spacings of the lattice. */
  public static final double LENGTH = 0.5 / OF_VALUE;

  /** A hash gives three uniform numbers of this many bits. */
  private static final int BITS = 21;

  private final long seed;
  private final int dimensions;

  /** By axis across the stream: the spacings after which the field repeats, or 0. */
  private final int[] periods;

  private final double scale;

  /** By axis and knot. */
  private final double[][] values = new double[3][4];

  private final double[][] slopes = new double[3][4];

  /**
   * The potential at the last point, and its derivatives by axis and component. The first axis is
   * the stream's.
   */
  public final double[] potential = new double[3];

  public final double[][] gradient = new double[3][3];

  /** The curl has the variance 1 in each component. One thread may use it. */
  public Eddies(long seed, int dimensions, int... periods) {
    this.seed = seed;
    this.dimensions = dimensions;
    this.periods = periods.clone();
    double variance = dimensions == 3 ? 2 * OF_SLOPE * OF_VALUE * OF_VALUE : OF_SLOPE * OF_VALUE;
    scale = Math.sqrt(12 / variance) / (1 << BITS);
  }

  /** The finaliser of SplitMix64: Steele, Lea and Flood, OOPSLA 2014. */
  private static long mix(long state, long number) {
    long bits = state + 0x9e3779b97f4a7c15L * (number + 1);
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** Returns one of a hash's numbers, which have the mean 0. */
  private static double part(long hash, int which) {
    return ((hash >>> (BITS * which)) & ((1 << BITS) - 1)) - ((1 << BITS) - 1) / 2.0;
  }

  /** Fills in the weights of the four knots around a coordinate, and returns the first of those. */
  private long weigh(int axis, double coordinate) {
    double t = coordinate - Math.floor(coordinate);
    double s = 1 - t;
    values[axis][0] = s * s * s / 6;
    values[axis][1] = 2.0 / 3 - t * t * (1 - t / 2);
    values[axis][2] = 2.0 / 3 - s * s * (1 - s / 2);
    values[axis][3] = t * t * t / 6;
    slopes[axis][0] = -s * s / 2;
    slopes[axis][1] = t * (1.5 * t - 2);
    slopes[axis][2] = s * (2 - 1.5 * s);
    slopes[axis][3] = t * t / 2;
    return (long) Math.floor(coordinate) - 1;
  }

  private long wrapped(int axis, long knot) {
    return periods[axis - 1] == 0 ? knot : Math.floorMod(knot, periods[axis - 1]);
  }

  /**
   * Works out the potential at a point, in spacings. In two dimensions it has only its last
   * component.
   */
  public void evaluate(double along, double first, double second) {
    Arrays.fill(potential, 0);
    for (double[] row : gradient) {
      Arrays.fill(row, 0);
    }
    long firstPlane = weigh(0, along);
    for (int i = 0; i < 4; i++) {
      long plane = mix(mix(0, seed), firstPlane + i);
      long firstRow = weigh(1, first + part(plane, 0) / (1 << BITS));
      long firstKnot = weigh(2, second + part(plane, 1) / (1 << BITS));
      for (int j = 0; j < 4; j++) {
        addRow(mix(plane, wrapped(1, firstRow + j)), firstKnot, i, j);
      }
    }
  }

  private void addRow(long row, long firstKnot, int i, int j) {
    for (int component = dimensions == 3 ? 0 : 2; component < 3; component++) {
      double value = dimensions == 3 ? 0 : part(row, 0);
      double slope = 0;
      for (int k = 0; dimensions == 3 && k < 4; k++) {
        double knot = part(mix(row, wrapped(2, firstKnot + k)), component);
        value += values[2][k] * knot;
        slope += slopes[2][k] * knot;
      }
      potential[component] += scale * values[0][i] * values[1][j] * value;
      gradient[0][component] += scale * slopes[0][i] * values[1][j] * value;
      gradient[1][component] += scale * values[0][i] * slopes[1][j] * value;
      gradient[2][component] += scale * values[0][i] * values[1][j] * slope;
    }
  }
}
