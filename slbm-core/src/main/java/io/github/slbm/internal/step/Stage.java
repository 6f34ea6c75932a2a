package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums over the neighbours of a node, written to the fields of one store.
 *
 * <p>In a sweep, a function of one node that several neighbours read is computed once, ahead of the
 * sums, into a scratch variable. On scattered nodes it is computed where it is read.
 */
public final class Stage {
  /** C2 reads all that a pass needs first, so beyond this size it runs out of registers. */
  static final int VECTOR_BUDGET = 90;

  /** Keeps a pass from writing to more rows at once than the caches can follow. */
  private static final int PREPARATION_BUDGET = 50;

  /** Keeps a scalar pass under the 8000 bytes beyond which HotSpot does not compile a method. */
  private static final int SCALAR_BUDGET = 450;

  private final Variable.Store target;
  private final boolean swept;
  private final int firstScratch;
  private final Map<Expr, Variable> shared = new LinkedHashMap<>();
  private final List<Pass> sums = new ArrayList<>();
  private final List<Reading> readings = new ArrayList<>();
  private Map<Variable, Expr> open = new LinkedHashMap<>();

  Stage(Variable.Store target, boolean swept, int firstScratch) {
    this.target = target;
    this.swept = swept;
    this.firstScratch = firstScratch;
  }

  /** Returns a function of one node at a neighbour. */
  Expr at(Expr local, Offset offset) {
    // A sweep writes NEXT over OLD, so its last stage must not read OLD.
    boolean overwritten = target == Variable.Store.NEXT && readsOld(local);
    boolean cheap = !(local instanceof Expr.Operation) || offset.equals(Offset.ZERO);
    if (!swept || (cheap && !overwritten)) {
      return local.shifted(offset);
    }
    return kept(local, offset);
  }

  /** Returns the same, but in a sweep always from a scratch variable. */
  Expr kept(Expr local, Offset offset) {
    if (!swept) {
      return local.shifted(offset);
    }
    Variable scratch =
        shared.computeIfAbsent(local, key -> new Variable(Variable.Store.SCRATCH, nextScratch()));
    return new Expr.Tap(scratch, offset);
  }

  /** Returns the same, from where the sums have already put it. */
  Expr again(Expr local, Offset offset) {
    return shared.containsKey(local)
        ? new Expr.Tap(shared.get(local), offset)
        : local.shifted(offset);
  }

  /**
   * Returns the line along a step, on which even the node's own values are worked out only once.
   */
  LocalTerms.Line line(Offset step) {
    return (what, place) -> {
      at(what.value(), step);
      return again(what.value(), step.times(place));
    };
  }

  /** Notes a term of the sums that a wall may come in the way of. */
  void note(Reading reading) {
    if (reading.weight() != 0) {
      readings.add(reading);
    }
  }

  List<Reading> readings() {
    return readings;
  }

  boolean predicts() {
    return target == Variable.Store.PREDICTED;
  }

  Variable variable(int field) {
    return new Variable(target, field);
  }

  private static boolean readsOld(Expr expr) {
    return expr instanceof Expr.Operation operation
        ? operation.operands().stream().anyMatch(Stage::readsOld)
        : expr instanceof Expr.Tap tap && tap.variable().store() == Variable.Store.OLD;
  }

  int nextScratch() {
    return firstScratch + shared.size();
  }

  /** Adds one term to each field, all in the same pass. Zeros are skipped. */
  void add(Expr... terms) {
    if (!open.isEmpty() && size(with(terms)) > budget()) {
      endPass();
    }
    open = with(terms);
  }

  /** Writes the sums so far, so that later terms can read them. */
  void endPass() {
    sums.add(new Pass(open));
    open = new LinkedHashMap<>();
  }

  void add(int field, Expr term) {
    Expr[] terms = zeros(field + 1);
    terms[field] = term;
    add(terms);
  }

  static Expr[] zeros(int count) {
    Expr[] zeros = new Expr[count];
    Arrays.fill(zeros, Expr.zero());
    return zeros;
  }

  private Map<Variable, Expr> with(Expr[] terms) {
    Map<Variable, Expr> extended = new LinkedHashMap<>(open);
    for (int field = 0; field < terms.length; field++) {
      Variable variable = variable(field);
      if (!terms[field].isZero()) {
        boolean begun = sums.stream().anyMatch(pass -> pass.writes().contains(variable));
        Expr sum = open.getOrDefault(variable, begun ? variable.here() : Expr.zero());
        // The components of j may share a term.
        Expr term = terms[field];
        boolean alone =
            Arrays.stream(terms)
                    .filter(other -> other.isOrNegates(term) || term.isOrNegates(other))
                    .count()
                == 1;
        extended.put(variable, alone ? sum.gathering(terms[field]) : sum.plus(terms[field]));
      }
    }
    return extended;
  }

  private int budget() {
    return swept ? VECTOR_BUDGET : SCALAR_BUDGET;
  }

  private static int size(Map<Variable, Expr> assignments) {
    return new Pass(assignments).size();
  }

  /** Returns the passes that fill the scratch variables. */
  public List<Pass> preparation() {
    List<Pass> passes = new ArrayList<>();
    Map<Variable, Expr> assignments = new LinkedHashMap<>();
    shared.forEach(
        (local, scratch) -> {
          if (size(assignments) > PREPARATION_BUDGET) {
            passes.add(new Pass(assignments));
            assignments.clear();
          }
          assignments.put(scratch, local);
        });
    if (!assignments.isEmpty()) {
      passes.add(new Pass(assignments));
    }
    return passes;
  }

  /** Returns the passes that form the sums. */
  public List<Pass> sums() {
    return List.copyOf(sums);
  }
}
