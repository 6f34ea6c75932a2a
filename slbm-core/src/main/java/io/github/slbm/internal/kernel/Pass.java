package io.github.slbm.internal.kernel;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The body of one loop over nodes: assignments, flattened to a list of values in which each common
 * subexpression stands once.
 *
 * <p>C2 moves every read to the top of a loop, where they overflow the registers, but it moves none
 * across a write. So a pass comes in parts, each of which reads, computes and writes. A later part
 * takes what it shares with an earlier one from the registers.
 */
public final class Pass {
  /** A leaf, or an operator on the values with the given numbers. */
  record Value(Expr leaf, Expr.Operator operator, List<Integer> operands) {}

  /** The values before {@code end} are worked out, and then the numbered results written. */
  record Part(int end, Map<Variable, Integer> results) {}

  private final Map<Value, Integer> numbers = new LinkedHashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final Set<Variable> writes = new LinkedHashSet<>();
  private final List<Expr.Tap> reads;
  private final int size;

  final Map<Code.Form, Code> codes = new ConcurrentHashMap<>();

  public Pass(Map<Variable, Expr> assignments) {
    this(List.of(assignments));
  }

  /** All parts read the values from before the pass, so none may be the first to read a result. */
  public Pass(List<Map<Variable, Expr>> assignmentsByPart) {
    IdentityHashMap<Expr, Integer> seen = new IdentityHashMap<>();
    for (Map<Variable, Expr> assignments : assignmentsByPart) {
      Map<Variable, Integer> results = new LinkedHashMap<>();
      assignments.forEach((variable, value) -> results.put(variable, number(value, seen)));
      parts.add(new Part(numbers.size(), results));
      writes.addAll(results.keySet());
    }
    size = numbers.size() + parts.stream().mapToInt(part -> part.results.size()).sum();
    reads =
        numbers.keySet().stream()
            .map(Value::leaf)
            .filter(Expr.Tap.class::isInstance)
            .map(Expr.Tap.class::cast)
            .toList();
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
    if (expr instanceof Expr.Tap tap
        && writes.contains(tap.variable())
        && !numbers.containsKey(value)) {
      throw new IllegalArgumentException("a pass reads " + tap + " after it has written it");
    }
    int number = numbers.computeIfAbsent(value, absent -> numbers.size());
    seen.put(expr, number);
    return number;
  }

  /** Returns the number of constants, reads, operations and writes. */
  public int size() {
    return size;
  }

  public List<Expr.Tap> reads() {
    return reads;
  }

  /** Returns what it reads, and then what it writes. */
  public Stream<Expr.Tap> taps() {
    return Stream.concat(reads.stream(), writes.stream().map(Variable::here));
  }

  public Set<Variable> writes() {
    return writes;
  }

  List<Value> values() {
    return List.copyOf(numbers.keySet());
  }

  List<Part> parts() {
    return parts;
  }
}
