package io.github.slbm.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A shape that is made of others.
 *
 * @param remake makes it again of what a function returns for each of its parts
 */
record CombinedShape(
    String name,
    boolean isTrueDistance,
    Shape shape,
    Function<UnaryOperator<Shape>, Shape> remake,
    List<String> doubts)
    implements Shape {
  static List<String> doubtsOf(Shape first, Shape second) {
    return Stream.concat(first.doubts().stream(), second.doubts().stream()).distinct().toList();
  }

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
