package io.github.slbm.api;

import java.util.ArrayList;
import java.util.List;

/** A set of discrete velocities and their weights. The speed of sound is 1/√3 on all of them. */
public enum Lattice {
  /** Two dimensions, nine velocities. */
  D2Q9(2, 4.0 / 9, 1.0 / 9, 1.0 / 36),
  /** Three dimensions, nineteen velocities: the faster choice in 3D. */
  D3Q19(3, 1.0 / 3, 1.0 / 18, 1.0 / 36),
  /** Three dimensions, twenty-seven velocities. */
  D3Q27(3, 8.0 / 27, 2.0 / 27, 1.0 / 54, 1.0 / 216);

  private record Direction(int x, int y, int z, double weight) {}

  private final int dimensions;

  @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list of records
  private final List<Direction> directions;

  Lattice(int dimensions, double... weightBySquaredLength) {
    this.dimensions = dimensions;
    List<Direction> found = new ArrayList<>();
    found.add(new Direction(0, 0, 0, weightBySquaredLength[0]));
    // In base 3 with digits -1, 0, 1, the positive numbers are one velocity of each opposite pair.
    for (int code = 1; code <= (dimensions == 2 ? 4 : 13); code++) {
      int x = (code + 13) % 3 - 1;
      int y = (code + 13) / 3 % 3 - 1;
      int z = (code + 13) / 9 - 1;
      int squaredLength = x * x + y * y + z * z;
      if (squaredLength < weightBySquaredLength.length) {
        found.add(new Direction(x, y, z, weightBySquaredLength[squaredLength]));
        found.add(new Direction(-x, -y, -z, weightBySquaredLength[squaredLength]));
      }
    }
    directions = List.copyOf(found);
  }

  /** {@return the number of space dimensions} */
  public int dimensions() {
    return dimensions;
  }

  /** {@return the number of velocities} Number 0 is at rest; 2n − 1 and 2n are opposite. */
  public int size() {
    return directions.size();
  }

  /**
   * {@return a component of a velocity: −1, 0 or 1}
   *
   * @param direction the velocity's number, below {@link #size()}
   * @param axis 0 for x, 1 for y, 2 for z
   */
  public int velocity(int direction, int axis) {
    Direction e = directions.get(direction);
    return switch (axis) {
      case 0 -> e.x;
      case 1 -> e.y;
      case 2 -> e.z;
      default -> throw new IllegalArgumentException("axis is " + axis + "; use 0, 1 or 2");
    };
  }

  /**
   * {@return the weight of a velocity}
   *
   * @param direction the velocity's number, below {@link #size()}
   */
  public double weight(int direction) {
    return directions.get(direction).weight;
  }
}
