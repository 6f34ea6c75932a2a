package io.github.slbm.internal.boundary;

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
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What some cut links change in one stage of the sweep, ordered by the layers of their nodes. */
final class LinkCorrections {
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
   * What the corrections of one stage share.
   *
   * @param addresses those of the sweep, whose bases stand one place further on
   */
  record Site(
      State state,
      LinkPasses passes,
      int stage,
      Kernel.Mode mode,
      Function<Expr.Tap, Address> addresses,
      Batch.Compiler compiler) {
    static Site of(
        State state,
        LinkPasses passes,
        int stage,
        Kernel.Mode mode,
        Function<Expr.Tap, Address> ofSweep) {
      Function<Expr.Tap, Address> moved =
          ofSweep.andThen(at -> new Address(at.array(), 1 + at.base(), 0, at.shift(), at.stored()));
      return new Site(
          state,
          passes,
          stage,
          mode,
          moved,
          new Batch.Compiler(
              state,
              moved.andThen(
                  at -> new Batch.Place(at.array(), at.base(), Batch.Index.CELL, at.shift()))));
    }
  }

  LinkCorrections(Site site, Links links, IntPredicate wanted) {
    Layout layout = site.state.layout;
    lanes = Kernel.lanes(layout.precision);
    List<Batch.Compiled> found = new ArrayList<>();
    List<Kernel> vectors = new ArrayList<>();
    LinkPlanes planes = new LinkPlanes(links, wanted);
    planes.cells.forEach(
        (plane, cells) -> {
          boolean wide =
              site.mode != Kernel.Mode.SCALAR
                  && IntStream.range(lanes, cells.length)
                          .filter(n -> cells[n] - cells[n - lanes] == lanes)
                          .count()
                      >= LEAST_FOR_VECTORS;
          // Both kernels round alike, so it does not matter which of them takes a cell.
          for (Pass pass :
              site.passes.midway(
                  site.stage, planes.through(plane.direction()), plane.walls(), plane.velocity())) {
            found.add(
                new Batch.Compiled(
                    Kernel.indexed(pass, site.addresses, 1, layout.precision), cells, 1));
            vectors.add(
                wide ? Kernel.contiguous(pass, site.addresses, site.mode, layout.precision) : null);
          }
        });
    Batch.corrections(links, site.passes, site.stage, wanted, planes.mended)
        .forEach(batch -> found.add(site.compiler.compile(batch, cell -> 0)));
    batches = found.toArray(Batch.Compiled[]::new);
    alongRows = vectors.toArray(new Kernel[batches.length]);
    arrays = site.state.arraysWith(links.numbers);
    lowestLayer = layout.layers(layout.held.low());
    work = new int[batches.length == 0 ? 0 : layout.layers(layout.held.high()) - lowestLayer][];
    int[] all =
        IntStream.range(0, batches.length)
            .flatMap(n -> IntStream.of(n, 0, batches[n].rows()))
            .toArray();
    int start = layout.cell(layout.held.low());
    Arrays.setAll(
        work,
        n -> within(all, start + n * layout.layerStride, start + (n + 1) * layout.layerStride));
  }

  /** Returns those rows of some triples whose cells lie in {@code [from, to)}. */
  int[] within(int[] triples, int from, int to) {
    IntStream.Builder kept = IntStream.builder();
    for (int n = 0; n < triples.length; n += 3) {
      int first = rowFrom(batches[triples[n]], from, triples[n + 1], triples[n + 2]);
      int end = rowFrom(batches[triples[n]], to, first, triples[n + 2]);
      if (first < end) {
        kept.add(triples[n]).add(first).add(end);
      }
    }
    return kept.build().toArray();
  }

  int[] workIn(int layer) {
    return work[layer - lowestLayer];
  }

  Stream<Kernel> vectorKernels() {
    return Arrays.stream(alongRows).filter(Objects::nonNull);
  }

  boolean touch(int layer) {
    return work.length > 0 && work[layer - lowestLayer].length > 0;
  }

  /**
   * Mends the cells {@code [from, to)} of some triples. From base 1 on, base + cell finds a value.
   */
  void apply(int[] triples, int from, int to, int[] bases) {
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
