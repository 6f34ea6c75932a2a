package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * A polynomial fitted by weighted least squares to the values around a point, as weights that give
 * its value and gradient there.
 */
public final class NodeFit {
  /** Takes in four layers of nodes at a flat wall, as a cubic needs. */
  private static final double RADIUS = 3.5;

  /** A power whose pivot is smaller is left out: too few nodes determine it. */
  private static final double LEAST_PIVOT = 1e-8;

  private final double[][] weights;

  /** Fits a cubic. The point and the nodes are relative to one origin. */
  public NodeFit(int dimensions, Vec point, List<Offset> nodes) {
    this(
        powers(dimensions, 3),
        nodes.stream().map(node -> Vec.of(node).plus(-1, point)).toList(),
        3);
  }

  /** Fits some powers to places relative to the point, with the weights exp(−r²/spread). */
  public NodeFit(List<Offset> powers, List<Vec> nodes, double spread) {
    int terms = powers.size();
    // The normal equations, with one right-hand side for each node.
    double[][] system = new double[terms][terms + nodes.size()];
    double[] basis = new double[terms];
    for (int n = 0; n < nodes.size(); n++) {
      Vec r = nodes.get(n);
      Arrays.setAll(basis, term -> monomial(r, powers.get(term)));
      double weight = Math.exp(-r.dot(r) / spread);
      for (int row = 0; row < terms; row++) {
        system[row][terms + n] = weight * basis[row];
        for (int column = 0; column < terms; column++) {
          system[row][column] += weight * basis[row] * basis[column];
        }
      }
    }
    eliminate(system);
    weights =
        new double
            [(int) powers.stream().filter(power -> power.x() + power.y() + power.z() <= 1).count()]
            [];
    Arrays.setAll(weights, term -> Arrays.copyOfRange(system[term], terms, system[term].length));
  }

  /** Returns the nodes within the fit's radius of a point that pass a test. */
  public static List<Offset> support(Vec point, Predicate<Offset> usable) {
    return Box.around((int) Math.ceil(RADIUS) + 1, 3).stream()
        .filter(node -> Vec.of(node).plus(-1, point).length() <= RADIUS && usable.test(node))
        .toList();
  }

  /** Returns the exponents of the monomials: 1, x, y, (z,) and then the higher ones. */
  public static List<Offset> powers(int dimensions, int highest) {
    List<Offset> powers = new ArrayList<>();
    for (int degree = 0; degree <= highest; degree++) {
      for (int z = 0; z <= (dimensions == 3 ? degree : 0); z++) {
        for (int y = 0; y + z <= degree; y++) {
          powers.add(new Offset(degree - y - z, y, z));
        }
      }
    }
    return powers;
  }

  private static double monomial(Vec r, Offset power) {
    double product = 1;
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < power.get(axis); n++) {
        product *= r.get(axis);
      }
    }
    return product;
  }

  /** Gauss–Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
  private static void eliminate(double[][] system) {
    for (int pivot = 0; pivot < system.length; pivot++) {
      double[] lead = system[pivot];
      double scale = lead[pivot] > LEAST_PIVOT ? 1 / lead[pivot] : 0;
      for (int column = 0; column < lead.length; column++) {
        lead[column] *= scale;
      }
      for (int row = 0; row < system.length; row++) {
        double factor = row == pivot ? 0 : system[row][pivot];
        for (int column = pivot; column < lead.length; column++) {
          system[row][column] -= factor * lead[column];
        }
      }
    }
  }

  public double valueWeight(int node) {
    return weights[0][node];
  }

  public double gradientWeight(int node, int axis) {
    return weights[1 + axis][node];
  }
}
