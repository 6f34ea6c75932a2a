package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Adds terms to the variables of a store, in passes of a size that the JIT compiler copes with. */
final class Sums {

  private final Variable.Store target;
  private final int budget;
  private final List<Pass> passes = new ArrayList<>();

  /** The variables that hold a sum, and the sums that the open pass has reached. */
  private final Set<Variable> begun = new HashSet<>();

  private final Map<Variable, Expr> reached = new HashMap<>();
  private List<Map<Variable, Expr>> parts = List.of();

  Sums(Variable.Store target, int budget) {
    this.target = target;
    this.budget = budget;
  }

  /** Lets the sums of some fields start from what those hold. */
  Sums onto(int fields) {
    IntStream.range(0, fields).forEach(field -> begun.add(new Variable(target, field)));
    return this;
  }

  /** Adds one term to each field, all in the same part of a pass. Zeros are skipped. */
  void add(Expr... terms) {
    if (Arrays.stream(terms).allMatch(Expr::isZero)) {
      return;
    }
    if (!parts.isEmpty() && new Pass(partsWith(terms)).size() > budget) {
      endPass();
    }
    parts = partsWith(terms);
    reached.putAll(parts.get(parts.size() - 1));
  }

  private List<Map<Variable, Expr>> partsWith(Expr[] terms) {
    List<Map<Variable, Expr>> extended = new ArrayList<>(parts);
    Map<Variable, Expr> last = new LinkedHashMap<>();

    for (int field = 0; field < terms.length; field++) {
      Expr term = terms[field];
      if (!term.isZero()) {
        Variable variable = new Variable(target, field);
        Expr sum =
            reached.getOrDefault(
                variable, begun.contains(variable) ? variable.here() : Expr.zero());
        // The components of j may share a term.
        boolean alone =
            Arrays.stream(terms)
                    .filter(other -> other.isOrNegates(term) || term.isOrNegates(other))
                    .count()
                == 1;
        last.put(variable, alone ? sum.gathering(term) : sum.plus(term));
      }
    }
    extended.add(last);
    return extended;
  }

  /** Writes the sums so far, so that later terms can read them. */
  void endPass() {
    if (!parts.isEmpty()) {
      passes.add(new Pass(parts));
    }
    begun.addAll(reached.keySet());
    reached.clear();
    parts = List.of();
  }

  /** Returns the passes that have been ended. */
  List<Pass> passes() {
    return List.copyOf(passes);
  }
}
