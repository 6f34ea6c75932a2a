package io.github.slbm;

import java.util.Optional;

/** Walls on the links of a periodic grid, as the literal steps see them. Nodes are in C order. */
interface LiteralWalls {
  /**
   * A wall on a link: the fraction at which it lies, its velocity, and whether it moves through the
   * grid.
   */
  record Cut(double fraction, double[] velocity, boolean moves) {}

  /** Returns the nodes along each of three axes. */
  int[] size();

  boolean isFluid(int[] r);

  Optional<Cut> cut(int[] r, int[] e);

  default int index(int[] r) {
    int[] size = size();
    return Math.floorMod(r[0], size[0])
        + size[0] * (Math.floorMod(r[1], size[1]) + size[1] * Math.floorMod(r[2], size[2]));
  }

  default int[] node(int index) {
    return new int[] {
      index % size()[0], index / size()[0] % size()[1], index / size()[0] / size()[1]
    };
  }

  static int[] moved(int[] r, int[] e, int times) {
    return new int[] {r[0] + times * e[0], r[1] + times * e[1], r[2] + times * e[2]};
  }
}
