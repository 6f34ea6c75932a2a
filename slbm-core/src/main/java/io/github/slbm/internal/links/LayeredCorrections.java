package io.github.slbm.internal.links;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LinkPasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What some cut links change in one stage of the sweep, ordered by the layers of their nodes. */
public final class LayeredCorrections {
  /** A plane with fewer cells side by side is not worth a vector kernel's compilation. */
  private static final int LEAST_FOR_VECTORS = 1000;

  private final Batch.Compiled[] batches;

  /** By batch: its kernel for consecutive cells, or null. */
  private final Kernel[] alongRows;

  private final int lanes;
  private final Numbers[] arrays;
  private final int lowestLayer;

  /** By layer: triples of a batch, and of its first row there and the one after its last. */
  private final int[][] work;

  /**
   * Compiles the corrections of one stage of the sweep, for any links. It makes each kernel once.
   */
  public static final class Compiler {
    private record Kernels(Kernel scattered, Supplier<Kernel> alongRow) {}

    private final LinkPasses passes;
    private final int stage;
    private final Kernel.Mode mode;
    private final Function<Expr.Tap, Address> addresses;
    private final Batch.Compiler batches;
    private final Map<FlatWalls.Plane, List<Kernels>> ofPlanes = new HashMap<>();

    /** The addresses are those of the sweep, whose base 0 is always 0. */
    public Compiler(
        State state,
        LinkPasses passes,
        int stage,
        Kernel.Mode mode,
        Function<Expr.Tap, Address> addresses) {
      this.passes = passes;
      this.stage = stage;
      this.mode = mode;
      this.addresses = addresses;
      batches =
          new Batch.Compiler(
              state,
              addresses.andThen(
                  at -> new Batch.Place(at.array(), at.base(), Batch.Index.CELL, at.shift())));
    }

    private List<Kernels> of(FlatWalls.Plane plane, int[] directions) {
      return ofPlanes.computeIfAbsent(
          plane,
          key ->
              passes
                  .midway(
                      new LinkPasses.Midway(
                          stage,
                          Arrays.stream(directions).boxed().toList(),
                          plane.walls(),
                          Arrays.stream(plane.velocity().toArray()).boxed().toList()))
                  .stream()
                  .map(this::kernels)
                  .toList());
    }

    private Kernels kernels(Pass pass) {
      Precision precision = batches.state.layout.precision;
      return new Kernels(
          Kernel.indexed(pass, addresses, 1, precision),
          () -> Kernel.contiguous(pass, addresses, mode, precision));
    }
  }

  public LayeredCorrections(Compiler compiler, Links links, BitSet wanted) {
    State state = compiler.batches.state;
    Layout layout = state.layout;
    lanes = Kernel.lanes(layout.precision);
    List<Batch.Compiled> found = new ArrayList<>();
    List<Kernel> vectors = new ArrayList<>();
    FlatWalls flat = new FlatWalls(links, wanted);
    flat.cells.forEach(
        (plane, cells) -> {
          IntStream inRows =
              IntStream.range(lanes, cells.length)
                  .filter(n -> cells[n] - cells[n - lanes] == lanes);
          boolean wide = compiler.mode != Kernel.Mode.SCALAR && inRows.count() >= LEAST_FOR_VECTORS;
          // Both kernels round alike, so it does not matter which of them takes a cell.
          for (Compiler.Kernels kernels : compiler.of(plane, flat.through(plane.direction()))) {
            found.add(new Batch.Compiled(kernels.scattered, cells, 1));
            vectors.add(wide ? kernels.alongRow.get() : null);
          }
        });
    Corrections.of(links, compiler.passes, compiler.stage, wanted, flat.mended)
        .forEach(batch -> found.add(compiler.batches.compile(batch, cell -> 0)));
    batches = found.toArray(Batch.Compiled[]::new);
    alongRows = vectors.toArray(new Kernel[batches.length]);
    arrays = state.arraysWith(links.numbers.all);
    lowestLayer = layout.layers(layout.held.low());
    work = new int[batches.length == 0 ? 0 : layout.held.size(layout.grid.layerAxis())][];
    int start = layout.cell(layout.held.low());
    Arrays.setAll(
        work, n -> rowsIn(start + n * layout.layerStride, start + (n + 1) * layout.layerStride));
  }

  /** Returns the triples of the rows whose cells lie in {@code [from, to)}. */
  private int[] rowsIn(int from, int to) {
    IntStream.Builder kept = IntStream.builder();
    for (int n = 0; n < batches.length; n++) {
      int first = rowFrom(batches[n], from, 0, batches[n].rows());
      int end = rowFrom(batches[n], to, first, batches[n].rows());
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

  /** Mends the cells {@code [from, to)} of a layer that it touches. */
  public void apply(int layer, int from, int to, int[] bases) {
    int[] triples = work[layer - lowestLayer];
    for (int n = 0; from < to && n < triples.length; n += 3) {
      Batch.Compiled batch = batches[triples[n]];
      int first = rowFrom(batch, from, triples[n + 1], triples[n + 2]);
      int end = rowFrom(batch, to, first, triples[n + 2]);
      if (alongRows[triples[n]] != null) {
        applyByRuns(batch, alongRows[triples[n]], first, end, bases);
      } else if (first < end) {
        batch.kernel().run(arrays, bases, batch.table(), first, end);
      }
    }
  }

  private void applyByRuns(Batch.Compiled batch, Kernel alongRow, int first, int end, int[] bases) {
    int[] cells = batch.table();
    while (first < end) {
      int length = 1;
      while (first + length < end && cells[first + length] == cells[first] + length) {
        length++;
      }
      int whole = length - length % lanes;
      if (whole > 0) {
        shift(bases, cells[first]);
        alongRow.run(arrays, bases, whole);
        shift(bases, -cells[first]);
      }
      if (whole < length) {
        batch.kernel().run(arrays, bases, cells, first + whole, first + length);
      }
      first += length;
    }
  }

  private static void shift(int[] bases, int cells) {
    for (int n = 1; n < bases.length; n++) {
      bases[n] += cells;
    }
  }

  /** Returns the first of the rows {@code [low, high)} whose cell is not below a given one. */
  private static int rowFrom(Batch.Compiled batch, int cell, int low, int high) {
    if (low == high || batch.cell(low) >= cell) {
      return low;
    }
    if (batch.cell(high - 1) < cell) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (batch.cell(middle) < cell) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
