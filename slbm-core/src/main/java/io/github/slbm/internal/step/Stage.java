package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sums over the neighbours of a node, written to the fields of one store.
 *
 * <p>In a sweep, a function of one node that several neighbours read is computed once, ahead of the
 * sums, into a scratch variable. On scattered nodes it is computed where it is read.
 */
public final class Stage {
  /** At 130, C2 has left vectors boxed in a JVM that had run many other kernels. */
  private static final int VECTOR_BUDGET = 90;

  /** Keeps a pass from writing to more rows at once than the caches can follow. */
  private static final int PREPARATION_BUDGET = 50;

  /** Keeps a scalar pass under the 8000 bytes beyond which HotSpot does not compile a method. */
  private static final int SCALAR_BUDGET = 450;

  private final Variable.Store target;
  private final boolean swept;
  private final int firstScratch;
  private final Map<Expr, Variable> shared = new LinkedHashMap<>();
  private final Set<Expr> late = new HashSet<>();
  private final Sums sums;
  private final List<Reading> readings = new ArrayList<>();

  Stage(Variable.Store target, boolean swept, int firstScratch) {
    this.target = target;
    this.swept = swept;
    this.firstScratch = firstScratch;
    sums = new Sums(target, swept ? VECTOR_BUDGET : SCALAR_BUDGET);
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

  /** Returns the same for a function that reads what is kept at the neighbours. */
  Expr keptLate(Expr ofNeighbours, Offset offset) {
    late.add(ofNeighbours);
    return kept(ofNeighbours, offset);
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

  public Variable variable(int field) {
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

  /** Adds one term to each field. Zeros are skipped. */
  void add(Expr... terms) {
    sums.add(terms);
  }

  /** Writes the sums so far, so that later terms can read them. */
  void endPass() {
    sums.endPass();
  }

  /** Returns further sums, which add to the given number of fields on vectors. */
  Sums additions(int fields) {
    return new Sums(target, VECTOR_BUDGET).onto(fields);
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

  /**
   * Returns the passes that fill the scratch variables. Each list may read what those before it
   * wrote around a node.
   */
  public List<List<Pass>> preparations() {
    return Stream.of(preparation(false), preparation(true))
        .filter(passes -> !passes.isEmpty())
        .toList();
  }

  private List<Pass> preparation(boolean ofLate) {
    List<Pass> passes = new ArrayList<>();
    List<Map<Variable, Expr>> parts = new ArrayList<>();
    shared.forEach(
        (local, scratch) -> {
          if (late.contains(local) != ofLate) {
            return;
          }
          if (new Pass(parts).size() > PREPARATION_BUDGET) {
            passes.add(new Pass(parts));
            parts.clear();
          }
          parts.add(Map.of(scratch, local));
        });
    if (!parts.isEmpty()) {
      passes.add(new Pass(parts));
    }
    return passes;
  }

  /** Returns the passes that form the sums. */
  public List<Pass> sums() {
    return sums.passes();
  }
}
