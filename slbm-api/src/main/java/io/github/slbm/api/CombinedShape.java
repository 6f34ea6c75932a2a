package io.github.slbm.api;

import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A shape that is made of others.
 *
 * @param remake makes it again of what a function returns for each of its parts
 */
record CombinedShape(
    String name, boolean isTrueDistance, Shape shape, Function<UnaryOperator<Shape>, Shape> remake)
    implements Shape {
  @Override
  public double distance(double x, double y, double z) {
    return shape.distance(x, y, z);
  }

  @Override
  public Shape onGrid(double spacing, double... firstNode) {
    return remake.apply(part -> part.onGrid(spacing, firstNode));
  }

  @Override
  public String toString() {
    return name;
  }
}
