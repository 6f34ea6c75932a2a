package io.github.slbm.api;

import java.util.List;

/** A shape that prints as its name. */
record NamedShape(String name, boolean isTrueDistance, Shape shape, List<String> doubts)
    implements Shape {
  @Override
  public double distance(double x, double y, double z) {
    return shape.distance(x, y, z);
  }

  @Override
  public Shape onGrid(double spacing, double... firstNode) {
    return shape.onGrid(spacing, firstNode).named(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
