package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.parallel.Ranks;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Divides the layers among ranks and threads, and refuses what does not fit. */
final class Partition {
  /** Leaves room in the array for the ring buffers. */
  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - (1 << 26);

  private Partition() {}

  /** Returns the blocks of this rank. */
  static List<Layout> of(Setup setup, Ranks ranks) {
    Grid grid = setup.grid();
    int halo = setup.geometry().halo();
    if (!ranks.isAlone() && grid.layers() / ranks.count() < halo) {
      throw new IllegalArgumentException(
          String.format(
              "%s ranks are too many for the grid %s: each needs %s layers of the last axis; use at"
                  + " most %s",
              ranks.count(), grid, halo, Math.max(1, grid.layers() / halo)));
    }
    Box own = ranks.boxOf(ranks.rank(), grid);
    int first = own.low().get(grid.layerAxis());
    int layers = own.size(grid.layerAxis());
    double worthwhile =
        Math.min(
            (double) grid.nodesPerLayer() * layers / setup.grain().nodesPerThread(),
            layers / Math.max(1.0, setup.grain().haloesPerBlock() * halo));
    int count = (int) Math.max(1, Math.min(setup.threads(), worthwhile));
    List<Layout> layouts = new ArrayList<>();
    try {
      for (long n = 0; n < count; n++) {
        int from = first + (int) (layers * n / count);
        int to = first + (int) (layers * (n + 1) / count);
        layouts.add(
            new Layout(grid, own.with(grid.layerAxis(), from, to), halo, setup.precision()));
      }
    } catch (ArithmeticException e) {
      throw tooLargeToIndex(setup);
    }
    if (layouts.stream()
        .anyMatch(layout -> (long) layout.fieldStride * setup.fields() > LARGEST_ARRAY)) {
      throw tooLargeToIndex(setup);
    }
    if (bytes(setup, layouts) > Runtime.getRuntime().maxMemory()) {
      throw tooLargeToHold(setup, layouts);
    }
    return layouts;
  }

  private static int numbersPerNode(Setup setup) {
    return setup.fields()
        + setup.scalars().sourcesBefore(setup.scalars().count())
        + setup.rheology().fields()
        + (setup.forcing().varies() ? setup.lattice().dimensions() : 0);
  }

  private static long bytes(Setup setup, List<Layout> layouts) {
    return layouts.stream().mapToLong(layout -> layout.fieldStride).sum()
        * numbersPerNode(setup)
        * setup.precision().bytes();
  }

  private static IllegalArgumentException tooLargeToIndex(Setup setup) {
    Grid grid = setup.grid();
    double bytes =
        (double) grid.nodesPerLayer()
            * grid.layers()
            * numbersPerNode(setup)
            * setup.precision().bytes();
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "the grid %s needs %.0f bytes, and a thread can index 2^31 numbers; use fewer nodes, or"
                + " more threads or ranks",
            grid,
            bytes));
  }

  static IllegalArgumentException tooLargeToHold(Setup setup, List<Layout> layouts) {
    return new IllegalArgumentException(
        String.format(
            "the grid %s needs %s bytes, which the heap of %s bytes cannot spare; raise -Xmx, or"
                + " use fewer nodes or more ranks",
            setup.grid(), bytes(setup, layouts), Runtime.getRuntime().maxMemory()));
  }
}
