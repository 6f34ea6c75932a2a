package io.github.slbm.examples.flows;

import java.util.Arrays;

/** Orders of convergence. */
public final class Orders {
  private Orders() {}

  /** Returns the least-squares slope of log(error) against log(spacing). */
  public static double slope(double[] spacings, double[] errors) {
    double mean = Arrays.stream(spacings).map(Math::log).average().orElseThrow();
    double covariance = 0;
    double variance = 0;
    for (int n = 0; n < spacings.length; n++) {
      double x = Math.log(spacings[n]) - mean;
      covariance += x * Math.log(errors[n]);
      variance += x * x;
    }
    return covariance / variance;
  }
}
