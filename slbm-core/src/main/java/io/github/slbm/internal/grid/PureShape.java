package io.github.slbm.internal.grid;

import io.github.slbm.api.Shape;

/** A shape whose distance is a true one, under a name. */
public record PureShape(String name, Shape shape) implements Shape {
  @Override
  public double distance(double x, double y, double z) {
    return shape.distance(x, y, z);
  }

  @Override
  public boolean isTrueDistance() {
    return true;
  }

  @Override
  public String toString() {
    return name;
  }
}
