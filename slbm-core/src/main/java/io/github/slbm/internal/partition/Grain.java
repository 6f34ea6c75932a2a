package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import java.util.List;
import java.util.function.Function;

/**
 * How finely work is divided.
 *
 * @param nodesPerThread below this, a thread or a block costs more than it gains
 * @param haloesPerBlock a block is cut to no fewer halo depths, which bounds their memory
 * @param tile2d the most doubles in a tile of a row
 * @param tile3d the most cells in a tile of a plane
 * @param leastBin solids are dropped in cubes of this side, or larger ones
 * @param regionHalo the depth in coarse cells that a box of a refined region is taken to cost; with
 *     0 a region follows its shape closely
 * @param cuts cuts a block into more, for tests
 */
public record Grain(
    int nodesPerThread,
    int haloesPerBlock,
    int tile2d,
    int tile3d,
    int leastBin,
    int regionHalo,
    Function<Box, List<Box>> cuts) {
  public static final Grain TUNED = new Grain(6000, 2, 1024, 8192, 4, 3, List::of);

  public Grain cutting(Function<Box, List<Box>> further) {
    return new Grain(nodesPerThread, haloesPerBlock, tile2d, tile3d, leastBin, regionHalo, further);
  }
}
