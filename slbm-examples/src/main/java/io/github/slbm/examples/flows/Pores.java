package io.github.slbm.examples.flows;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The pores of an image that repeats along every axis. Voxels are joined by their faces. */
final class Pores {
  private final boolean[] solid;
  private final int[] size;

  Pores(boolean[] solid, int[] size) {
    this.solid = solid;
    this.size = size;
  }

  /** Tells whether a path leads from a voxel to its own copy further along an axis. */
  boolean leadAlong(int axis) {
    // By voxel: the copy along the axis in which the flood reached it.
    byte[] copies = new byte[solid.length];
    BitSet reached = new BitSet();
    for (int seed = 0; seed < solid.length; seed++) {
      int[] front = solid[seed] || reached.get(seed) ? new int[0] : new int[] {seed};
      reached.set(seed);
      while (front.length > 0) {
        IntStream.Builder next = IntStream.builder();
        for (int voxel : front) {
          if (spread(voxel, axis, copies, reached, next)) {
            return true;
          }
        }
        front = next.build().toArray();
      }
    }
    return false;
  }

  /** Floods the neighbours of a voxel, and tells whether one was reached before in another copy. */
  private boolean spread(
      int voxel, int axis, byte[] copies, BitSet reached, IntStream.Builder next) {
    for (int along = 0, stride = 1; along < size.length; stride *= size[along++]) {
      int index = voxel / stride % size[along];
      for (int step = -1; step <= 1; step += 2) {
        int other = voxel + stride * (Math.floorMod(index + step, size[along]) - index);
        byte copy =
            (byte) (copies[voxel] + (along == axis ? Math.floorDiv(index + step, size[along]) : 0));
        if (!solid[other] && !reached.get(other)) {
          reached.set(other);
          copies[other] = copy;
          next.add(other);
        } else if (!solid[other] && copies[other] != copy) {
          return true;
        }
      }
    }
    return false;
  }
}
