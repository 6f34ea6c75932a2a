package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.parallel.TeamSums;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The means and the extremes of a field over the fluid of all ranks, each place on its finest
 * level. No division changes them.
 */
record Reductions(Domain domain, Field field, double scale) {
  /** Takes the values of some nodes, which end before an index. */
  private interface Fold {
    void add(double[] values, int end);
  }

  private int components() {
    return field.components(domain.setup.grid().dimensions());
  }

  /** For the marks of the solids, all nodes count. */
  private boolean withSolids() {
    return field.equals(Field.SOLID);
  }

  private void fold(Level level, IntFunction<Fold> byThread) {
    level.division.forEachCountedRow(
        Rows.prepareToShare(domain, field),
        thread -> {
          Rows rows = new Rows(level, field, scale);
          Fold fold = byThread.apply(thread);
          double[] values = new double[level.division.own().size(0) * components()];
          return (block, first, count) ->
              fold.add(values, rows.copy(block, first, count, withSolids(), values, 0));
        });
  }

  /** Returns the mean of each component, or of its square. */
  double[] mean(boolean squared) {
    int components = components();
    double[] sums = new double[components + 1];
    for (Level level : domain.levels()) {
      double[] found = sums(level, squared);
      Arrays.setAll(sums, n -> sums[n] + level.volume() * found[n]);
    }
    // What lies in no block is solid.
    double missing = withSolids() ? (double) domain.setup.grid().nodes() - sums[components] : 0;
    return Arrays.stream(sums, 0, components)
        .map(sum -> (sum + missing) / (sums[components] + missing))
        .toArray();
  }

  /** Returns the sums of the components over a level, and then the count of its nodes. */
  private double[] sums(Level level, boolean squared) {
    int components = components();
    TeamSums parts = level.division.shares.sums(components + 1);
    fold(
        level,
        thread ->
            (values, end) -> {
              ExactSum[] sums = parts.of(thread);
              for (int component = 0; component < components; component++) {
                ExactSum sum = sums[component];
                for (int n = component; n < end; n += components) {
                  sum.add(squared ? values[n] * values[n] : values[n]);
                }
              }
              sums[components].add((double) end / components);
            });
    return parts.totals(domain.ranks);
  }

  /** Returns the greatest value of each component, or with the sign −1 the least. */
  double[] extreme(int sign) {
    int components = components();
    double[][] best = new double[domain.team.size()][components];
    double start =
        withSolids() && domain.base.division.droppedNodes() > 0 ? sign : Double.NEGATIVE_INFINITY;
    Arrays.stream(best).forEach(own -> Arrays.fill(own, start));
    domain
        .levels()
        .forEach(
            level ->
                fold(
                    level,
                    thread ->
                        (values, end) -> {
                          for (int component = 0; component < components; component++) {
                            double greatest = best[thread][component];
                            for (int n = component; n < end; n += components) {
                              greatest = Math.max(greatest, sign * values[n]);
                            }
                            best[thread][component] = greatest;
                          }
                        }));
    return IntStream.range(0, components)
        .mapToDouble(
            component ->
                sign
                    * domain.ranks.greatest(
                        Arrays.stream(best).mapToDouble(own -> own[component]).max().orElseThrow()))
        .toArray();
  }
}
