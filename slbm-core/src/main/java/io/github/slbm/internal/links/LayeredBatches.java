package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Batches that run within the sweep, ordered by the layers of their nodes. */
public final class LayeredBatches {
  private final Batch.Compiled[] batches;

  /** By batch: its kernel for consecutive cells, or null. */
  private final Kernel[] alongRows;

  private final int lanes;
  private final Numbers[] arrays;
  private final int lowestLayer;

  /** By layer: triples of a batch, and of its first row there and the one after its last. */
  private final int[][] work;

  /** The first batches may have kernels for consecutive cells. */
  LayeredBatches(
      Layout layout, List<Batch.Compiled> found, List<Kernel> vectors, Numbers[] arrays) {
    this.arrays = arrays;
    lanes = Kernel.lanes(layout.precision);
    batches = found.toArray(Batch.Compiled[]::new);
    alongRows = vectors.toArray(new Kernel[batches.length]);
    lowestLayer = layout.layers(layout.held.low());
    work = new int[batches.length == 0 ? 0 : layout.held.size(layout.grid.layerAxis())][];
    int start = layout.cell(layout.held.low());
    Arrays.setAll(
        work, n -> rowsIn(start + n * layout.layerStride, start + (n + 1) * layout.layerStride));
  }

  /** Compiles batches that add to fluxes, for the addresses of the sweep. */
  public static LayeredBatches ofFluxes(
      Links links,
      Collection<Batch> batches,
      Function<Expr.Tap, Address> addresses,
      double[] fluxes) {
    Batch.Compiler compiler = Batch.Compiler.inSweep(links.state, addresses);
    return new LayeredBatches(
        links.layout,
        batches.stream().map(batch -> compiler.compile(batch, cell -> 0)).toList(),
        List.of(),
        links.state.arraysWith(links.numbers.all, new double[0], fluxes));
  }

  /** Returns the triples of the rows whose cells lie in {@code [from, to)}. */
  private int[] rowsIn(int from, int to) {
    IntStream.Builder kept = IntStream.builder();
    for (int n = 0; n < batches.length; n++) {
      int first = batches[n].rowFrom(from, 0, batches[n].rows());
      int end = batches[n].rowFrom(to, first, batches[n].rows());
      if (first < end) {
        kept.add(n).add(first).add(end);
      }
    }
    return kept.build().toArray();
  }

  public Stream<Kernel> vectorKernels() {
    return Arrays.stream(alongRows).filter(Objects::nonNull);
  }

  public boolean touches(int layer) {
    return work.length > 0 && work[layer - lowestLayer].length > 0;
  }

  /** Runs at the cells {@code [from, to)} of a layer that it touches. */
  public void apply(int layer, int from, int to, int[] bases) {
    int[] triples = work[layer - lowestLayer];
    for (int n = 0; from < to && n < triples.length; n += 3) {
      Batch.Compiled batch = batches[triples[n]];
      int first = batch.rowFrom(from, triples[n + 1], triples[n + 2]);
      int end = batch.rowFrom(to, first, triples[n + 2]);
      if (alongRows[triples[n]] != null) {
        applyByRuns(batch, alongRows[triples[n]], first, end, bases);
      } else if (first < end) {
        batch.kernel().run(arrays, bases, batch.table(), first, end);
      }
    }
  }

  private void applyByRuns(Batch.Compiled batch, Kernel alongRow, int first, int end, int[] bases) {
    while (first < end) {
      int length = 1;
      while (first + length < end && batch.cell(first + length) == batch.cell(first) + length) {
        length++;
      }
      int whole = length - length % lanes;
      if (whole > 0) {
        shift(bases, batch.cell(first));
        bases[0] = batch.table()[(first + 1) * batch.columns() - 1]; // where a law has its numbers
        alongRow.run(arrays, bases, whole);
        bases[0] = 0;
        shift(bases, -batch.cell(first));
      }
      if (whole < length) {
        batch.kernel().run(arrays, bases, batch.table(), first + whole, first + length);
      }
      first += length;
    }
  }

  private static void shift(int[] bases, int cells) {
    for (int n = 1; n < bases.length; n++) {
      bases[n] += cells;
    }
  }
}
