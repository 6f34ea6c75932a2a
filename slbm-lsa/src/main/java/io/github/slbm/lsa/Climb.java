package io.github.slbm.lsa;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;

/** Finds a local maximum without derivatives, by the simplex method of Nelder and Mead. */
final class Climb {
  private static final double RESOLUTION = 1e-4;
  private static final int MOST_MOVES = 400;

  /** A point and the height there. */
  static final class Point {
    final double[] at;
    final double height;

    Point(ToDoubleFunction<double[]> function, double[] at) {
      this.at = at;
      height = function.applyAsDouble(at);
    }
  }

  static final Comparator<Point> HIGHEST_FIRST = (a, b) -> Double.compare(b.height, a.height);

  private Climb() {}

  static Point from(double[] start, double stride, ToDoubleFunction<double[]> function) {
    int last = start.length;
    Point[] simplex = new Point[last + 1];
    for (int n = 0; n <= last; n++) {
      double[] corner = start.clone();
      if (n < last) {
        corner[n] += stride;
      }
      simplex[n] = new Point(function, corner);
    }
    Arrays.sort(simplex, HIGHEST_FIRST);
    for (int move = 0;
        move < MOST_MOVES && distance(simplex[0], simplex[last]) > RESOLUTION;
        move++) {
      move(simplex, function);
      Arrays.sort(simplex, HIGHEST_FIRST);
    }
    return simplex[0];
  }

  private static void move(Point[] simplex, ToDoubleFunction<double[]> function) {
    int last = simplex.length - 1;
    double[] centre = simplex[0].at;
    for (int n = 1; n < last; n++) {
      centre = between(centre, simplex[n].at, 1.0 / (n + 1));
    }
    Point reflected = new Point(function, between(centre, simplex[last].at, -1));
    if (reflected.height > simplex[0].height) {
      Point expanded = new Point(function, between(centre, simplex[last].at, -2));
      simplex[last] = expanded.height > reflected.height ? expanded : reflected;
    } else if (reflected.height > simplex[last - 1].height) {
      simplex[last] = reflected;
    } else {
      Point contracted = new Point(function, between(centre, simplex[last].at, 0.5));
      if (contracted.height > simplex[last].height) {
        simplex[last] = contracted;
        return;
      }
      for (int n = 1; n <= last; n++) {
        simplex[n] = new Point(function, between(simplex[0].at, simplex[n].at, 0.5));
      }
    }
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, n -> from[n] + share * (to[n] - from[n]));
    return point;
  }

  private static double distance(Point a, Point b) {
    double sum = 0;
    for (int n = 0; n < a.at.length; n++) {
      sum += Math.abs(a.at[n] - b.at[n]);
    }
    return sum;
  }
}
