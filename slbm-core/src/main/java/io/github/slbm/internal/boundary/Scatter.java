package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LinkPasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Batches that run outside the sweep. They read old values from the state, and predicted ones from
 * slots. The next state goes to the same slots of another array, and anything else to its row's
 * place there.
 */
final class Scatter {
  private final State state;
  private final Batch.Compiled[] batches;
  private final Numbers[] arrays;
  private final int[] bases = new int[2];

  Scatter(State state, Links links, List<Batch> found, Slots predicted, double[] results) {
    this(state, compiler(state), links, found, predicted, results);
  }

  /** The compiler comes from {@link #compiler}, and may have served others. */
  Scatter(
      State state,
      Batch.Compiler compiler,
      Links links,
      List<Batch> found,
      Slots predicted,
      double[] results) {
    this.state = state;
    batches =
        found.stream()
            .filter(batch -> !batch.isEmpty())
            .map(batch -> compiler.compile(batch, predicted::of))
            .toArray(Batch.Compiled[]::new);
    arrays = state.arraysWith(links.numbers, predicted.values, results);
  }

  /** Returns the batches of a whole stage at some cells, with its corrections for the links. */
  static List<Batch> stage(Links links, LinkPasses passes, int stage, int[] cells) {
    List<Batch> batches = new ArrayList<>();
    if (cells.length > 0) {
      BitSet chosen = new BitSet();
      Arrays.stream(cells).forEach(chosen::set);
      for (Pass pass : passes.program().stages().get(stage).sums()) {
        Batch batch = new Batch(pass);
        Arrays.stream(cells).forEach(cell -> batch.add(cell, 0, 0, 0, 0));
        batches.add(batch);
      }
      batches.addAll(Batch.corrections(links, passes, stage, chosen::get, new BitSet()));
    }
    return batches;
  }

  static Batch.Compiler compiler(State state) {
    return new Batch.Compiler(state, tap -> place(state, tap));
  }

  private static Batch.Place place(State state, Expr.Tap tap) {
    int field = tap.variable().index();
    int distance = state.layout.distance(tap.offset());
    int inGrid = distance + field * state.layout.fieldStride;
    Batch.Index slot = new Batch.Index(Batch.Column.SLOT, distance);
    int array = State.arrayOf(tap.variable().store());
    return switch (tap.variable().store()) {
      case OLD -> new Batch.Place(array, 1, Batch.Index.CELL, inGrid);
      case FORCE, VISCOSITY, SOURCE -> new Batch.Place(array, 0, Batch.Index.CELL, inGrid);
      case PREDICTED -> new Batch.Place(Batch.PREDICTED, 0, slot, field);
      case NEXT -> new Batch.Place(Batch.RESULTS, 0, slot, field);
      default -> new Batch.Place(Batch.RESULTS, 0, new Batch.Index(Batch.Column.RESULT, 0), field);
    };
  }

  void run() {
    bases[1] = state.origin;
    for (Batch.Compiled batch : batches) {
      batch.kernel().run(arrays, bases, batch.table(), 0, batch.rows());
    }
  }
}
