package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Cells;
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
  /** The base of the state, which moves. All else has base 0. */
  private static final int OLD = 1;

  private final State state;
  private final Batch.Compiled[] batches;

  /** By batch. */
  private final Numbers[][] arrays;

  private final int[] bases = new int[OLD + 1];

  /** The compiler comes from {@link #compiler}, and may have served others. */
  public Scatter(Batch.Compiler compiler, List<Batch> found, Slots predicted, double[] results) {
    state = compiler.state;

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
    Variable.Store store = tap.variable().store();
    Batch.Index slot = new Batch.Index(Batch.Column.SLOT, state.layout.distance(tap.offset()));
    return switch (store) {
      case OLD, FORCE, VISCOSITY, FLOOR, SOURCE ->
          Batch.Place.of(
              state.layout.address(
                  State.arrayOf(store), store == Variable.Store.OLD ? OLD : 0, tap));
      case PREDICTED -> new Batch.Place(Batch.PREDICTED, 0, slot, field);
      case NEXT -> new Batch.Place(Batch.RESULTS, 0, slot, field);
      default -> new Batch.Place(Batch.RESULTS, 0, new Batch.Index(Batch.Column.RESULT, 0), field);
    };
  }

  public void run() {
    bases[OLD] = state.origin;
    for (int n = 0; n < batches.length; n++) {
      batches[n].kernel().run(arrays[n], bases, batches[n].table(), 0, batches[n].rows());
    }
  }
}
