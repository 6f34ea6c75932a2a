package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Node;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Division;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.kernel.Offset;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Adds the states of a field to a tally on each level. A node has the sums of the components, then
 * those of their products 00, 10, 11, 20, 21, 22, and then the samples in which no moving body
 * covered it. Fixed solids have none.
 *
 * @param products whether it has those products
 * @param counts whether it has that count
 */
public record Averaging(Field field, List<Tally> tallies, boolean products, boolean counts) {
  /**
   * Returns where a node has the sum of the products of two components, the first no lower than the
   * second.
   */
  public static int product(int components, int a, int b) {
    return components + a * (a + 1) / 2 + b;
  }

  public void sample(RunData run) {
    double[] faults = new double[run.domain.team.size()];
    for (Level level : run.domain.levels()) {
      level.division.forEachKeptRow(
          level.division.piece(),
          Rows.prepareToShare(run.domain, field),
          thread -> new Adder(this, level, value -> faults[thread] = value));
    }
    run.finite(faults, field);
    tallies.forEach(tally -> tally.samples++);
  }

  /** Returns the mean of one of a node's sums. */
  public double mean(Node node, int entry) {
    Tally tally =
        tallies.get(
            node instanceof Cursor cursor && cursor.level.number < tallies.size()
                ? cursor.level.number
                : 0);
    return tally.sum(node, entry)
        / Math.max(1, counts ? tally.sum(node, tally.width - 1) : (double) tally.samples);
  }

  /** Returns that of a component. A fixed solid shows what the field itself does there. */
  public double meanOfComponent(Node node, int component) {
    return node instanceof Cursor cursor && node.isSolid()
        ? cursor.inFixedSolid(field, component).orElseGet(() -> mean(node, component))
        : mean(node, component);
  }

  /** One thread's part. */
  private static final class Adder implements Division.RowVisitor, Tally.Visitor {
    private final Averaging average;
    private final Tally tally;
    private final Rows rows;
    private final int components;
    private final double[] values;
    private final DoubleConsumer notFinite;

    Adder(Averaging average, Level level, DoubleConsumer notFinite) {
      tally = average.tallies.get(level.number);
      this.average = average;
      this.notFinite = notFinite;
      rows = new Rows(level, average.field, 1);
      components = average.field.components(level.setup.grid().dimensions());
      values = new double[components * level.division.piece().size(0)];
    }

    @Override
    public void visit(Block block, Offset first, int count) {
      int start = block.layout.cell(first);
      for (int from = 0, to = 0; from < count; from = to + 1) {
        to = from;
        while (to < count
            && !(average.counts
                ? block.map.isSolid(start + to)
                : block.map.isFixedSolid(start + to))) {
          to++;
        }
        if (from < to) {
          Offset node = first.with(0, first.x() + from);
          rows.read(block, node, to - from, values, 0);
          tally.update(node, to - from, this);
        }
      }
    }

    @Override
    public void visit(double[] sums, int index, int before, int count) {
      int width = tally.width;
      for (int from = before * components, to = index;
          to < index + count * width;
          from += components, to += width) {
        if (average.counts) {
          sums[to + width - 1]++;
        }
        for (int a = 0; a < components; a++) {
          if (!Double.isFinite(values[from + a])) {
            notFinite.accept(values[from + a]);
            continue;
          }
          sums[to + a] += values[from + a];
          for (int b = 0; average.products && b <= a; b++) {
            sums[to + product(components, a, b)] += values[from + a] * values[from + b];
          }
        }
      }
    }
  }
}
