package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.Require;
import java.util.Arrays;
import java.util.List;

/** Real vectors in two or three dimensions. */
final class Directions {
  private Directions() {}

  static double length(double[] vector) {
    double squares = 0;
    for (double component : vector) {
      squares += component * component;
    }
    return Math.sqrt(squares);
  }

  static double[] times(double factor, double[] vector) {
    return Arrays.stream(vector).map(component -> factor * component).toArray();
  }

  static double[] unit(double[] vector) {
    return times(1 / Require.positive("the length of the direction", length(vector)), vector);
  }

  /** Returns the unit vectors that complete a unit vector to an orthonormal basis. */
  static List<double[]> across(double[] n) {
    if (n.length == 2) {
      return List.of(new double[] {-n[1], n[0]});
    }
    double[] t =
        unit(Math.abs(n[2]) < 0.9 ? new double[] {-n[1], n[0], 0} : new double[] {0, -n[2], n[1]});
    return List.of(
        t,
        new double[] {
          n[1] * t[2] - n[2] * t[1], n[2] * t[0] - n[0] * t[2], n[0] * t[1] - n[1] * t[0]
        });
  }

  static double[] checked(String name, double[] vector, Lattice lattice) {
    Require.count(name + " " + Arrays.toString(vector), vector.length, lattice.dimensions());
    return Arrays.stream(vector).map(component -> Require.finite(name, component)).toArray();
  }
}
