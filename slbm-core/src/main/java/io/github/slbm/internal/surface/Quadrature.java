package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Vec;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Integrates over a shape, by halving cubes until they are far from its surface or very small. */
public final class Quadrature {
  /**
   * Takes a cube, with the distance and the normal at its centre. One that is far has no normal.
   */
  public interface Visitor {
    void visit(Vec centre, double side, double distance, Vec normal);
  }

  private final ToDoubleFunction<Vec> shape;
  private final boolean isTrueDistance;
  private final int dimensions;
  private final Vec low;
  private final Vec high;

  /** Covers the box between two corners, which lie on whole or half cells. */
  public Quadrature(
      ToDoubleFunction<Vec> shape, boolean isTrueDistance, int dimensions, Vec low, Vec high) {
    this.shape = shape;
    this.isTrueDistance = isTrueDistance;
    this.dimensions = dimensions;
    this.low = low;
    this.high = high;
  }

  /** Visits cubes that fill the box. Those within a reach of the surface have the least side. */
  public void visit(double leastSide, double reach, Visitor visitor) {
    Vec size = high.plus(-1, low);
    double side =
        2.0 * Integer.highestOneBit((int) Math.max(size.x(), Math.max(size.y(), size.z())) + 1);
    visit(low.plus(side / 2, new Vec(1, 1, dimensions - 2)), side, leastSide, reach, visitor);
  }

  private void visit(Vec centre, double side, double leastSide, double reach, Visitor visitor) {
    boolean whole = true;
    for (int axis = 0; axis < dimensions; axis++) {
      if (centre.get(axis) - side / 2 >= high.get(axis)) {
        return;
      }
      whole &= centre.get(axis) + side / 2 <= high.get(axis);
    }
    if (whole) {
      double distance = shape.applyAsDouble(centre);
      double radius = side * Math.sqrt(dimensions) / 2 + reach;
      Vec gradient =
          isTrueDistance && Math.abs(distance) > radius
              ? Vec.ZERO
              : side <= leastSide || !isTrueDistance
                  ? Body.gradient(shape, centre, dimensions)
                  : Vec.ZERO;
      double slope = gradient.length();
      if (isTrueDistance
          ? Math.abs(distance) > radius
          : Math.abs(distance) > 2 * slope * radius && (slope > 0 || side <= 1)) {
        visitor.visit(centre, side, Math.copySign(Double.POSITIVE_INFINITY, distance), Vec.ZERO);
        return;
      }
      if (side <= leastSide) {
        // On a ridge of a true distance, differences give too little.
        double scale = isTrueDistance && slope < 0.9 ? 1 : slope;
        visitor.visit(centre, side, distance / scale, gradient.unit().orElse(Vec.ZERO));
        return;
      }
    }
    for (int corner = 0; corner < 1 << dimensions && side > leastSide; corner++) {
      Vec way =
          new Vec(
              (corner & 1) - 0.5,
              (corner >> 1 & 1) - 0.5,
              dimensions == 3 ? (corner >> 2) - 0.5 : 0);
      visit(centre.plus(side / 2, way), side / 2, leastSide, reach, visitor);
    }
  }

  /**
   * Returns the area of the surface whose points pass a test. A sheet counts on both sides.
   *
   * <p>A hat function of the distance measures the surface that lies ε outside the shape. Its area
   * grows linearly with ε, at corners too, so two of them give that of the shape. The hat is as
   * wide as a cube along the normal, so that the cubes' staircase does not show.
   */
  public double area(double leastSide, Predicate<Vec> counts) {
    double[] sum = {0};
    visit(
        leastSide,
        3 * Math.sqrt(dimensions) * leastSide,
        (centre, side, distance, normal) -> {
          double width =
              side * (Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()));
          if (distance > 0 && distance < 3 * width && counts.test(centre.plus(-distance, normal))) {
            sum[0] +=
                Math.pow(side, dimensions)
                    / width
                    * (2 * hat(distance / width - 1) - hat(distance / width - 2));
          }
        });
    return sum[0];
  }

  private static double hat(double x) {
    return Math.max(0, 1 - Math.abs(x));
  }
}
