package io.github.slbm.internal.surface;

import java.util.Arrays;

/** What all blocks know of the scalars at one body. It changes only between steps. */
public final class BodyScalars {
  /** The true area of the surface over that which its links stand for. */
  public double areaFactor = 1;

  /** By scalar, for a moving body: the mean beside its surface in the last step, or NaN. */
  public final double[] beside;

  /** The amount that the fluid has lost to the body's motion and is yet to get back. */
  public final double[] owed;

  /** The share of the greatest rate at which the coming step gives that back. */
  public final double[] returned;

  /** The amount in the mass that the grid's fluid has lost to it. */
  public final double[] displaced;

  BodyScalars(int scalars) {
    beside = new double[scalars];
    owed = new double[scalars];
    returned = new double[scalars];
    displaced = new double[scalars];
    Arrays.fill(beside, Double.NaN);
  }
}
