package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Batches that run outside the sweep. They read old values from the state, and predicted ones from
 * slots. The next state goes to the same slots of another array, and anything else to its row's
 * place there.
 */
public final class Scatter {
  /**
   * Each layer of each field has a base of its own, so that blocks of any size share their kernels.
   */
  private static final int LAYERS = 2 * Layout.STEP_REACH + 1;

  /** But that costs a few per cent, so a block of this many nodes has its strides compiled in. */
  private static final int LARGE = 1 << 18;

  private final State state;
  private final Batch.Compiled[] batches;

  /** By batch. */
  private final Numbers[][] arrays;

  private final int[] bases;
  private int origin;

  /** The compiler comes from {@link #compiler}, and may have served others. */
  public Scatter(Batch.Compiler compiler, List<Batch> found, Slots predicted, double[] results) {
    state = compiler.state;
    bases = new int[base(state, Variable.Store.SCRATCH, 0)];
    for (Variable.Store store :
        List.of(
            Variable.Store.OLD,
            Variable.Store.FORCE,
            Variable.Store.VISCOSITY,
            Variable.Store.FLOOR,
            Variable.Store.SOURCE)) {
      int first = base(state, store, 0);
      for (int n = 0; first + n < bases.length; n++) {
        bases[first + n] =
            n / LAYERS * state.layout.fieldStride
                + (n % LAYERS - Layout.STEP_REACH) * state.layout.layerStride;
      }
    }
    batches =
        found.stream()
            .map(batch -> compiler.compile(batch, predicted::of))
            .toArray(Batch.Compiled[]::new);
    arrays =
        found.stream()
            .map(batch -> state.arraysWith(batch.links.numbers.all, predicted.values, results))
            .toArray(Numbers[][]::new);
  }

  /** Returns the batches of a whole stage at some cells, with its corrections for the links. */
  public static List<Batch> stage(CutLinks links, LinkPasses passes, int stage, BitSet cells) {
    List<Batch> batches = new ArrayList<>();
    if (cells.isEmpty()) {
      return batches;
    }
    for (Pass pass : passes.program().stages().get(stage).sums()) {
      Batch batch = new Batch(links.fixed, pass);
      cells.stream().forEach(batch::add);
      batches.add(batch);
    }
    for (Links set : Stream.of(links.fixed, links.aroundMovers()).distinct().toList()) {
      BitSet served = Cells.where(cells, cell -> links.at(cell).equals(set));
      if (!served.isEmpty()) {
        batches.addAll(Corrections.of(set, passes, stage, served, new FlatWalls.Mended()));
      }
    }
    return batches;
  }

  public static Batch.Compiler compiler(State state) {
    return new Batch.Compiler(state, tap -> place(state, tap));
  }

  private static Batch.Place place(State state, Expr.Tap tap) {
    int field = tap.variable().index();
    int distance = state.layout.distance(tap.offset());
    Layout layout = state.layout;
    boolean large = layout.owned.nodes() >= LARGE;
    int base =
        base(state, tap.variable().store(), large ? 0 : field)
            + Layout.STEP_REACH
            + (large ? 0 : layout.layers(tap.offset()));
    int shift = large ? distance + field * layout.fieldStride : layout.within(tap.offset());
    Batch.Index slot = new Batch.Index(Batch.Column.SLOT, distance);
    int array = State.arrayOf(tap.variable().store());
    return switch (tap.variable().store()) {
      case OLD, FORCE, VISCOSITY, FLOOR, SOURCE ->
          new Batch.Place(array, base, Batch.Index.CELL, shift);
      case PREDICTED -> new Batch.Place(Batch.PREDICTED, 0, slot, field);
      case NEXT -> new Batch.Place(Batch.RESULTS, 0, slot, field);
      default -> new Batch.Place(Batch.RESULTS, 0, new Batch.Index(Batch.Column.RESULT, 0), field);
    };
  }

  public void run() {
    for (int n = 1; n <= LAYERS * state.fields; n++) {
      bases[n] += state.origin - origin;
    }
    origin = state.origin;
    for (int n = 0; n < batches.length; n++) {
      batches[n].kernel().run(arrays[n], bases, batches[n].table(), 0, batches[n].rows());
    }
  }

  /** Returns the first base of a field. The stores that a state lacks come after all others. */
  private static int base(State state, Variable.Store store, int field) {
    int before =
        switch (store) {
          case OLD -> 0;
          case FORCE -> state.fields;
          case VISCOSITY -> state.fields + 3;
          case FLOOR -> state.fields + 5;
          case SOURCE -> state.fields + 6;
          default -> state.fields + 6 + state.scalars.count();
        };
    return 1 + LAYERS * (before + field);
  }
}
