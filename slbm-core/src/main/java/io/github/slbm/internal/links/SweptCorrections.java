package io.github.slbm.internal.links;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.FlatPasses;
import io.github.slbm.internal.step.LinkPasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Compiles what cut links change in one stage of the sweep, for any links. It makes each kernel
 * once.
 */
public final class SweptCorrections {
  /** A plane with fewer cells side by side is not worth a vector kernel's compilation. */
  private static final int LEAST_FOR_VECTORS = 1000;

  private static final int PLANES = Batch.LINK_NUMBERS + 1;

  private record Kernels(Kernel scattered, Supplier<Kernel> alongRow) {}

  private final LinkPasses passes;
  private final int stage;
  private final Kernel.Mode mode;
  private final Function<Expr.Tap, Address> addresses;
  private final Batch.Compiler batches;
  private final Map<FlatWalls.Plane, List<Kernels>> ofPlanes = new HashMap<>();

  /** The addresses are those of the sweep. */
  public SweptCorrections(
      State state,
      LinkPasses passes,
      int stage,
      Kernel.Mode mode,
      Function<Expr.Tap, Address> addresses) {
    this.passes = passes;
    this.stage = stage;
    this.mode = mode;
    this.addresses = addresses;
    batches = Batch.Compiler.inSweep(state, addresses);
  }

  /** Returns the corrections at some cells. */
  public LayeredBatches of(Links links, BitSet wanted) {
    int lanes = Kernel.lanes(links.layout.precision);
    List<Batch.Compiled> found = new ArrayList<>();
    List<Kernel> vectors = new ArrayList<>();
    FlatWalls flat = new FlatWalls(links, wanted);
    flat.cells.forEach(
        (plane, cells) -> {
          IntStream inRows =
              IntStream.range(lanes, cells.length)
                  .filter(n -> cells[n] - cells[n - lanes] == lanes);
          boolean wide = mode != Kernel.Mode.SCALAR && inRows.count() >= LEAST_FOR_VECTORS;
          // Both kernels round alike, so it does not matter which of them takes a cell.
          int[] table =
              plane.hasLaw()
                  ? Arrays.stream(cells)
                      .flatMap(
                          cell ->
                              IntStream.of(
                                  cell, links.planes.index(flat.side(plane.direction()), cell)))
                      .toArray()
                  : cells;
          for (Kernels kernels : of(links, plane, flat.through(plane.direction()))) {
            found.add(
                new Batch.Compiled(kernels.scattered, table, plane.hasLaw() ? 2 : 1, Batch.ALWAYS));
            vectors.add(wide ? kernels.alongRow.get() : null);
          }
        });
    Corrections.of(links, passes, stage, wanted, flat.mended)
        .forEach(batch -> found.add(batches.compile(batch, cell -> 0)));
    Numbers[] arrays = links.state.arraysWith(links.numbers.all, new double[0]);
    arrays[PLANES] = links.planes.values;
    return new LayeredBatches(links.layout, found, vectors, arrays);
  }

  private List<Kernels> of(Links links, FlatWalls.Plane plane, int[] directions) {
    Offset normal = links.directions.offset(plane.direction()).times(-1);
    return ofPlanes.computeIfAbsent(
        plane,
        key ->
            passes
                .flat
                .midway(
                    new FlatPasses.Midway(
                        stage,
                        Arrays.stream(directions).boxed().toList(),
                        plane.walls(),
                        Arrays.stream(plane.velocity().toArray()).boxed().toList(),
                        Optional.of(normal).filter(any -> plane.hasLaw())))
                .stream()
                .map(
                    pass ->
                        kernels(
                            pass,
                            plane.hasLaw() ? 2 : 1,
                            tap -> links.planes.address(PLANES, normal.axis(), tap)))
                .toList());
  }

  /** The numbers of a law have the base 0, and the index in the second column. */
  private Kernels kernels(Pass pass, int columns, Function<Expr.Tap, Address> ofLaw) {
    Precision precision = batches.state.layout.precision;
    Function<Expr.Tap, Address> where =
        tap ->
            tap.variable().store() == Variable.Store.LAW ? ofLaw.apply(tap) : addresses.apply(tap);
    return new Kernels(
        Kernel.indexed(pass, where, columns, precision),
        () -> Kernel.contiguous(pass, where, mode, precision));
  }
}
