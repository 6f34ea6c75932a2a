package io.github.slbm.internal.engine;

import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** The sums of one stage, compiled for a list of scattered nodes. */
final class Scatter {
  private static final int CELL_COLUMN = 0;
  private static final int OWN_COLUMN = 1;

  private final State state;

  private final List<Offset> neighbours = new ArrayList<>();
  private final Kernel[] kernels;
  private final double[][] arrays;
  private final int[] bases = new int[2];
  private final int[] table;
  private final int count;

  /**
   * Old values come from the state. Predicted ones lie side by side in {@code predicted}, from the
   * index that {@code slot} gives for the node; so do the results in {@code results}.
   */
  Scatter(
      State state,
      Stage stage,
      List<Offset> nodes,
      ToIntFunction<Offset> slot,
      double[] predicted,
      double[] results) {
    this.state = state;
    neighbours.add(Offset.ZERO);
    neighbours.addAll(predictedReads(stage));
    int columns = OWN_COLUMN + neighbours.size();
    count = nodes.size();
    kernels =
        stage.sums().stream()
            .limit(count == 0 ? 0 : Long.MAX_VALUE)
            .map(pass -> Kernel.indexed(pass, this::address, columns))
            .toArray(Kernel[]::new);
    arrays = new double[][] {state.values, state.force, predicted, results};
    table = new int[count * columns];
    for (int n = 0; n < count; n++) {
      table[n * columns + CELL_COLUMN] = state.layout.cell(nodes.get(n));
      for (int k = 0; k < neighbours.size(); k++) {
        table[n * columns + OWN_COLUMN + k] = slot.applyAsInt(nodes.get(n).plus(neighbours.get(k)));
      }
    }
  }

  /** Returns the other nodes whose predicted values a stage reads. */
  static List<Offset> predictedReads(Stage stage) {
    return stage.sums().stream()
        .flatMap(pass -> pass.reads().stream())
        .filter(tap -> tap.variable().store() == Variable.Store.PREDICTED)
        .map(Expr.Tap::offset)
        .filter(offset -> !offset.equals(Offset.ZERO))
        .distinct()
        .toList();
  }

  private Address address(Expr.Tap tap) {
    int field = tap.variable().index();
    int inGrid = state.layout.distance(tap.offset()) + field * state.layout.fieldStride;
    return switch (tap.variable().store()) {
      case OLD -> new Address(0, 1, CELL_COLUMN, inGrid);
      case FORCE -> new Address(1, 0, CELL_COLUMN, inGrid);
      case PREDICTED -> new Address(2, 0, OWN_COLUMN + neighbours.indexOf(tap.offset()), field);
      default -> new Address(3, 0, OWN_COLUMN, field);
    };
  }

  void run() {
    bases[1] = state.origin;
    for (Kernel kernel : kernels) {
      kernel.run(arrays, bases, table, count);
    }
  }
}
