package io.github.slbm.internal.kernel;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Arithmetic on the values at a node and its neighbours. Operations with 0 and ±1 fold away. */
public sealed interface Expr {

  /** A number that is the same at every node. */
  record Constant(double value) implements Expr {}

  /** A variable at a neighbouring node. */
  record Tap(Variable variable, Offset offset) implements Expr {}

  /** An operator applied to its operands. */
  record Operation(Operator operator, List<Expr> operands) implements Expr {}

  /** FMA is a·b + c. */
  enum Operator {
    ADD,
    SUB,
    MUL,
    DIV,
    FMA,
    MIN,
    MAX,
    SQRT,
    ABS
  }

  static Expr of(double value) {
    return new Constant(value);
  }

  static Expr zero() {
    return of(0);
  }

  default boolean isZero() {
    return this instanceof Constant constant && constant.value == 0;
  }

  /** Tells whether this is the very same expression as another, or 0 minus it. */
  @SuppressWarnings("ReferenceEquality") // comparing whole trees would be slow
  default boolean isOrNegates(Expr other) {
    return this == other
        || (this instanceof Operation negation
            && negation.operator == Operator.SUB
            && negation.operands.get(0).isZero()
            && negation.operands.get(1) == other);
  }

  default Expr plus(Expr other) {
    if (isZero()) {
      return other;
    }
    if (other instanceof Operation negated
        && negated.operator == Operator.SUB
        && negated.operands.get(0).isZero()) {
      return minus(negated.operands.get(1));
    }
    return other.isZero() ? this : new Operation(Operator.ADD, List.of(this, other));
  }

  /** Returns this + weight·term. */
  default Expr plus(double weight, Expr term) {
    if (Math.abs(weight) == 1) {
      return weight > 0 ? plus(term) : minus(term);
    }
    return plus(of(weight), term);
  }

  /** Returns this + a·b. */
  default Expr plus(Expr a, Expr b) {
    if (a.isZero() || b.isZero()) {
      return this;
    }
    return isZero() ? a.times(b) : new Operation(Operator.FMA, List.of(a, b, this));
  }

  /** Returns this + other, with the products of the other summed onto this one by one. */
  default Expr gathering(Expr other) {
    if (other instanceof Operation sum && sum.operator == Operator.FMA) {
      return gathering(sum.operands.get(2)).plus(sum.operands.get(0), sum.operands.get(1));
    }
    return other instanceof Operation product && product.operator == Operator.MUL
        ? plus(product.operands.get(0), product.operands.get(1))
        : plus(other);
  }

  default Expr minus(Expr other) {
    return other.isZero() ? this : new Operation(Operator.SUB, List.of(this, other));
  }

  default Expr times(Expr other) {
    return new Operation(Operator.MUL, List.of(this, other));
  }

  default Expr times(double factor) {
    return zero().plus(factor, this);
  }

  default Expr over(Expr divisor) {
    return new Operation(Operator.DIV, List.of(this, divisor));
  }

  default Expr inverse() {
    return of(1).over(this);
  }

  default Expr atMost(double limit) {
    return new Operation(Operator.MIN, List.of(this, of(limit)));
  }

  default Expr atLeast(double limit) {
    return atLeast(of(limit));
  }

  default Expr atLeast(Expr limit) {
    return new Operation(Operator.MAX, List.of(this, limit));
  }

  default Expr sqrt() {
    return new Operation(Operator.SQRT, List.of(this));
  }

  default Expr abs() {
    return new Operation(Operator.ABS, List.of(this));
  }

  /** Returns the value for given values of the taps. */
  default double evaluate(ToDoubleFunction<Tap> taps) {
    if (this instanceof Operation operation) {
      double a = operation.operands.get(0).evaluate(taps);
      double b = operation.operands.size() > 1 ? operation.operands.get(1).evaluate(taps) : 0;
      return switch (operation.operator) {
        case ADD -> a + b;
        case SUB -> a - b;
        case MUL -> a * b;
        case DIV -> a / b;
        case FMA -> a * b + operation.operands.get(2).evaluate(taps);
        case MIN -> Math.min(a, b);
        case MAX -> Math.max(a, b);
        case SQRT -> Math.sqrt(a);
        case ABS -> Math.abs(a);
      };
    }
    return this instanceof Tap tap ? taps.applyAsDouble(tap) : ((Constant) this).value;
  }

  /** Returns the same expression, evaluated at a neighbour. */
  default Expr shifted(Offset by) {
    return replacing(tap -> new Tap(tap.variable, tap.offset.plus(by)));
  }

  /** Returns the same expression, with something else in the place of each tap. */
  default Expr replacing(Function<Tap, Expr> replacement) {
    if (!(this instanceof Operation operation)) {
      return this instanceof Tap tap ? replacement.apply(tap) : this;
    }
    List<Expr> operands =
        operation.operands.stream().map(operand -> operand.replacing(replacement)).toList();
    Operation replaced = new Operation(operation.operator, operands);
    if (operands.stream().allMatch(Constant.class::isInstance)) {
      return of(replaced.evaluate(tap -> 0));
    }
    return switch (operation.operator) {
      case ADD -> operands.get(0).plus(operands.get(1));
      case SUB -> operands.get(0).minus(operands.get(1));
      case MUL -> zero().plus(operands.get(0), operands.get(1));
      case FMA -> operands.get(2).plus(operands.get(0), operands.get(1));
      default -> replaced;
    };
  }
}
