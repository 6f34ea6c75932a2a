package io.github.slbm.internal.treatment;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Scales;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The law of the wall, for a sand roughness k. It is Reichardt's, with the logarithm lowered as in
 * Colebrook's formula:
 *
 * <pre>
 * u⁺ = ln(1 + κy⁺/(1 + 0.3k⁺))/κ + C[1 − exp(−y⁺/11) − (y⁺/11)exp(−y⁺/3)]
 * </pre>
 */
public final class LogLaw {
  /**
   * The distances from the wall at which the flow may be sampled, in cells. The first is the best.
   */
  public static final List<Double> HEIGHTS = List.of(2.5, 1.5, 0.5);

  /**
   * A node that differs from the wall by less than this share of what its sample does takes less of
   * the flux. So it never passes the wall's value.
   */
  private static final double STALLED = 0.15;

  private static final double KARMAN = 0.41;

  /** C: Reichardt, Z. Angew. Math. Mech. 31 (1951) 208. */
  private static final double BUFFER = 7.8;

  /** It gives u⁺ = ln(y/k)/κ + 8.5 on a fully rough wall. */
  private static final double SAND = 0.3;

  /** The sizes of a cell, in wall units, between which the law takes over from the grid. */
  private static final double RESOLVED = 7;

  private static final double UNRESOLVED = 14;

  /** A table has a row for each double whose other bits are 0: 32 to an octave. */
  private static final int OTHER_BITS = 47;

  private static final double LEAST_REYNOLDS = 0x1p-8;
  private static final double GREATEST_REYNOLDS = 0x1p40;

  private final double roughness;

  /** By height, and by the Reynolds number u⁺y⁺: u⁺². Each is made when it is first needed. */
  private final Map<Integer, double[]> tables = new ConcurrentHashMap<>();

  public LogLaw(double roughness) {
    this.roughness = roughness;
  }

  public double roughness() {
    return roughness;
  }

  public LogLaw inLattice(Scales scales) {
    return new LogLaw(roughness / scales.of(Quantity.LENGTH));
  }

  private double speed(double yPlus, double height) {
    return Math.log1p(KARMAN * yPlus / (1 + SAND * yPlus * roughness / height)) / KARMAN
        + BUFFER * (-Math.expm1(-yPlus / 11) - yPlus / 11 * Math.exp(-yPlus / 3));
  }

  /** Returns what {@link #squaredSpeed} needs for one of the heights. */
  public double[] table(int height) {
    return tables.computeIfAbsent(height, key -> tabulated(HEIGHTS.get(key)));
  }

  private double[] tabulated(double height) {
    double[] table = new double[row(GREATEST_REYNOLDS) + 2];
    double speed = 0;
    for (int row = 0; row < table.length; row++) {
      double reynolds =
          Double.longBitsToDouble(
              Double.doubleToRawLongBits(LEAST_REYNOLDS) + ((long) row << OTHER_BITS));
      speed = row == 0 ? Math.sqrt(reynolds) : speed;
      // u⁺ grows no faster than y⁺ or its square, so each round gains a factor of 2 or more.
      for (int round = 0; round < 40; round++) {
        speed = Math.sqrt(speed * speed(reynolds / speed, height));
      }
      table[row] = speed * speed;
    }
    return table;
  }

  private static int row(double reynolds) {
    return (int)
        ((Double.doubleToRawLongBits(reynolds) - Double.doubleToRawLongBits(LEAST_REYNOLDS))
            >> OTHER_BITS);
  }

  /** Returns u⁺² for the Reynolds number uy/ν. */
  public static double squaredSpeed(double[] table, double reynolds) {
    double bounded =
        reynolds > LEAST_REYNOLDS ? Math.min(reynolds, GREATEST_REYNOLDS) : LEAST_REYNOLDS;
    int row = row(bounded);
    long rest = Double.doubleToRawLongBits(bounded) & ((1L << OTHER_BITS) - 1);
    return table[row] + (table[row + 1] - table[row]) * (rest / (double) (1L << OTHER_BITS));
  }

  /**
   * Returns the share β that the law has, given the size of a cell in wall units. The grid never
   * resolves a roughness.
   */
  public double share(double cell) {
    return rise(cell * Math.max(1, 2 * roughness));
  }

  /**
   * Returns its share for a scalar, whose layer is the thinner the higher its Prandtl number is.
   */
  public double share(double cell, double prandtl) {
    return share(cell * Math.min(prandtl, Math.cbrt(prandtl)));
  }

  /**
   * Returns the share of a flux that a node takes, given its difference from the wall over its
   * sample's.
   */
  public static double taken(double ratio) {
    return Math.max(-1, Math.min(1, ratio / STALLED));
  }

  private static double rise(double cell) {
    if (cell >= UNRESOLVED) {
      return 1;
    }
    double way = Math.max(0, (cell - RESOLVED) / (UNRESOLVED - RESOLVED));
    return way * way * (3 - 2 * way);
  }

  /**
   * Returns a scalar's difference from the wall, over its flux and times u_τ: Kader, Int. J. Heat
   * Mass Transfer 24 (1981) 1541.
   */
  public static double scalar(double yPlus, double prandtl) {
    double peclet = prandtl * yPlus;
    double blend =
        0.01 * (peclet * peclet) * (peclet * peclet) / (1 + 5 * prandtl * prandtl * peclet);
    double root = 3.85 * Math.cbrt(prandtl) - 1.3;
    double logarithmic = 2.12 * Math.log((1 + yPlus) * prandtl) + root * root;
    return blend > 100
        ? logarithmic * Math.exp(-1 / blend)
        : peclet * Math.exp(-blend) + logarithmic * Math.exp(-1 / blend);
  }
}
