package io.github.slbm.internal.kernel;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The body of one loop over nodes: assignments, flattened to a list of values in which each common
 * subexpression stands once. All reads come before all writes.
 */
public final class Pass {
  /** A leaf, or an operator on the values with the given numbers. */
  record Value(Expr leaf, Expr.Operator operator, List<Integer> operands) {}

  private final Map<Value, Integer> numbers = new LinkedHashMap<>();
  private final Map<Variable, Integer> results = new LinkedHashMap<>();

  public Pass(Map<Variable, Expr> assignments) {
    IdentityHashMap<Expr, Integer> seen = new IdentityHashMap<>();
    assignments.forEach((variable, value) -> results.put(variable, number(value, seen)));
  }

  /** Returns the pass that writes some values to the scratch variables from 0 on. */
  public static Pass results(List<Expr> values) {
    Map<Variable, Expr> assignments = new LinkedHashMap<>();
    values.forEach(
        value -> assignments.put(new Variable(Variable.Store.SCRATCH, assignments.size()), value));
    return new Pass(assignments);
  }

  private int number(Expr expr, IdentityHashMap<Expr, Integer> seen) {
    Integer known = seen.get(expr);
    if (known != null) {
      return known;
    }
    Value value = new Value(expr, null, List.of());
    if (expr instanceof Expr.Operation operation) {
      List<Integer> operands = new ArrayList<>();
      for (Expr operand : operation.operands()) {
        operands.add(number(operand, seen));
      }
      value = new Value(null, operation.operator(), operands);
    }
    int number = numbers.computeIfAbsent(value, absent -> numbers.size());
    seen.put(expr, number);
    return number;
  }

  /** Returns the number of constants, reads, operations and writes. */
  public int size() {
    return numbers.size() + results.size();
  }

  public List<Expr.Tap> reads() {
    List<Expr.Tap> taps = new ArrayList<>();
    for (Value value : numbers.keySet()) {
      if (value.leaf instanceof Expr.Tap tap) {
        taps.add(tap);
      }
    }
    return taps;
  }

  public Set<Variable> writes() {
    return results.keySet();
  }

  List<Value> values() {
    return List.copyOf(numbers.keySet());
  }

  int result(Variable variable) {
    return results.get(variable);
  }
}
