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
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Batches that run within the sweep. The rows of one layer lie together, in the order in which they
 * are read, and the calls that a tile needs are searched for only once.
 */
public final class LayeredBatches {
  /** So many cells at the end of a row cost less one by one than as one more vector. */
  private static final int FEW = 2;

  private static final class Layer {
    /** The rows of all batches. Those of each begin at a multiple of its columns. */
    final int[] table;

    /** Triples of a batch, its first row, and the one after its last. */
    final int[] work;

    /** By tile: its first cell, the one after its last, and such triples for its calls. */
    int[][] tiles = {};

    Layer(int[] table, int[] work) {
      this.table = table;
      this.work = work;
    }
  }

  /** By batch: its kernel, that for consecutive cells or null, and the numbers in a row. */
  private final Kernel[] kernels;

  private final Kernel[] alongRows;
  private final int[] columns;

  private final BooleanSupplier[] needed;
  private final int lanes;
  private final Numbers spare;
  private final Numbers[] arrays;
  private final int lowestLayer;
  private final Layer[] layers;

  /** The calls that were last searched for. One along a row has the complement of its batch. */
  private int[] found = new int[8];

  private int foundEnd;

  /** The first batches may have kernels for consecutive cells. */
  LayeredBatches(
      Layout layout, List<Batch.Compiled> batches, List<Kernel> vectors, Numbers[] arrays) {
    this.arrays = arrays;
    lanes = Kernel.lanes(layout.precision);
    kernels = batches.stream().map(Batch.Compiled::kernel).toArray(Kernel[]::new);
    columns = batches.stream().mapToInt(Batch.Compiled::columns).toArray();
    alongRows = vectors.toArray(new Kernel[kernels.length]);
    needed = batches.stream().map(Batch.Compiled::needed).toArray(BooleanSupplier[]::new);
    spare =
        Numbers.zeros(
            layout.precision, lanes * vectorKernels().mapToInt(Kernel::results).max().orElse(0));
    lowestLayer = layout.layers(layout.held.low());
    layers = new Layer[batches.isEmpty() ? 0 : layout.held.size(layout.grid.layerAxis())];
    int start = layout.cell(layout.held.low());
    int[] taken = new int[kernels.length];
    for (int n = 0; n < layers.length; n++) {
      layers[n] = take(batches, taken, start + (n + 1) * layout.layerStride);
    }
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

  /** Returns the rows below a cell that are not taken yet, or null if there are none. */
  private Layer take(List<Batch.Compiled> batches, int[] taken, int cell) {
    foundEnd = 0;
    int size = 0;
    for (int n = 0; n < taken.length; n++) {
      Batch.Compiled batch = batches.get(n);
      int rows = rowFrom(batch.table(), n, cell, taken[n], batch.rows()) - taken[n];
      if (rows > 0) {
        int first = (size + columns[n] - 1) / columns[n];
        note(n, first, first + rows);
        size = (first + rows) * columns[n];
      }
    }
    if (size == 0) {
      return null;
    }
    int[] table = new int[size];
    for (int at = 0; at < foundEnd; at += 3) {
      int n = found[at];
      int rows = found[at + 2] - found[at + 1];
      System.arraycopy(
          batches.get(n).table(),
          taken[n] * columns[n],
          table,
          found[at + 1] * columns[n],
          rows * columns[n]);
      taken[n] += rows;
    }
    return new Layer(table, Arrays.copyOf(found, foundEnd));
  }

  /**
   * Returns the first of a batch's rows {@code [low, high)} whose cell is not below a given one.
   */
  private int rowFrom(int[] table, int batch, int cell, int low, int high) {
    if (low == high || table[low * columns[batch]] >= cell) {
      return low;
    }
    if (table[(high - 1) * columns[batch]] < cell) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (table[middle * columns[batch]] < cell) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public Stream<Kernel> vectorKernels() {
    return Arrays.stream(alongRows).filter(Objects::nonNull);
  }

  public boolean touches(int layer) {
    return layers.length > 0 && layers[layer - lowestLayer] != null;
  }

  /** Runs at the cells {@code [from, to)} of a layer that it touches, as it will in every step. */
  public void apply(int layer, int from, int to, int[] bases) {
    Layer rows = layers[layer - lowestLayer];
    int n = 0;
    while (n < rows.tiles.length && (rows.tiles[n][0] != from || rows.tiles[n][1] != to)) {
      n++;
    }
    if (n == rows.tiles.length) {
      search(rows, from, to);
      rows.tiles = Arrays.copyOf(rows.tiles, n + 1);
      rows.tiles[n] = Arrays.copyOf(found, foundEnd);
    }
    run(rows.table, rows.tiles[n], rows.tiles[n].length, bases);
  }

  /** Does the same for cells that may never be asked for again. */
  public void applyOnce(int layer, int from, int to, int[] bases) {
    Layer rows = layers[layer - lowestLayer];
    search(rows, from, to);
    run(rows.table, found, foundEnd, bases);
  }

  private void search(Layer layer, int from, int to) {
    found[0] = from;
    found[1] = to;
    foundEnd = 2;
    for (int at = 0; from < to && at < layer.work.length; at += 3) {
      int batch = layer.work[at];
      int first = rowFrom(layer.table, batch, from, layer.work[at + 1], layer.work[at + 2]);
      int end = rowFrom(layer.table, batch, to, first, layer.work[at + 2]);
      if (alongRows[batch] == null) {
        note(batch, first, end);
      } else {
        noteByRuns(layer.table, batch, first, end);
      }
    }
  }

  private void noteByRuns(int[] table, int batch, int first, int end) {
    int width = columns[batch];
    while (first < end) {
      int length = 1;
      while (first + length < end
          && table[(first + length) * width] == table[first * width] + length) {
        length++;
      }
      int rest = length % lanes;
      int onVectors = length > lanes && rest > FEW ? length : length - rest;
      note(~batch, first, first + onVectors);
      note(batch, first + onVectors, first + length);
      first += length;
    }
  }

  private void note(int batch, int first, int end) {
    if (first < end) {
      found = foundEnd + 3 > found.length ? Arrays.copyOf(found, 2 * found.length) : found;
      found[foundEnd++] = batch;
      found[foundEnd++] = first;
      found[foundEnd++] = end;
    }
  }

  private void run(int[] table, int[] calls, int end, int[] bases) {
    for (int at = 2; at < end; at += 3) {
      int batch = calls[at];
      int first = calls[at + 1];
      if (batch < 0) {
        runAlongRow(~batch, table, first, calls[at + 2] - first, bases);
      } else if (needed[batch].getAsBoolean()) {
        kernels[batch].run(arrays, bases, table, first, calls[at + 2]);
      }
    }
  }

  private void runAlongRow(int batch, int[] table, int first, int count, int[] bases) {
    int cell = table[first * columns[batch]];
    int rest = count % lanes;
    bases[0] = table[(first + 1) * columns[batch] - 1] - cell; // where a law has its numbers
    shift(bases, cell);
    alongRows[batch].run(arrays, bases, count - rest);
    shift(bases, count - lanes);
    if (rest > 0) {
      alongRows[batch].runLast(arrays, bases, lanes, lanes - rest, spare);
    }
    shift(bases, lanes - count - cell);
    bases[0] = 0;
  }

  private static void shift(int[] bases, int cells) {
    for (int n = 0; n < bases.length; n++) {
      bases[n] += cells;
    }
  }
}
