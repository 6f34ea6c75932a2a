package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;

/** Plain doubles or floats, whatever the arrays hold. */
final class ScalarArithmetic implements Arithmetic {
  private final Precision precision;

  ScalarArithmetic(Precision precision) {
    this.precision = precision;
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public String type() {
    return Bytecode.descriptor(precision);
  }

  @Override
  public void constant(Bytecode code, Runnable number) {
    number.run();
    code.convert(Precision.DOUBLE, precision);
  }

  @Override
  public void read(Bytecode code, Runnable place, Precision stored) {
    place.run();
    code.op(Bytecode.DALOAD, stored);
    code.convert(stored, precision);
  }

  @Override
  public void write(Bytecode code, Runnable place, int local, Precision stored) {
    place.run();
    code.load(local);
    code.convert(precision, stored);
    code.op(Bytecode.DASTORE, stored);
  }

  @Override
  public void apply(Bytecode code, Expr.Operator operator) {
    switch (operator) {
      case ADD -> code.op(Bytecode.DADD, precision);
      case SUB -> code.op(Bytecode.DSUB, precision);
      case MUL -> code.op(Bytecode.DMUL, precision);
      case DIV -> code.op(Bytecode.DDIV, precision);
      case FMA -> call(code, "fma", 3);
      case MIN -> call(code, "min", 2);
      case MAX -> call(code, "max", 2);
      case ABS -> call(code, "abs", 1);
      case SQRT -> {
        code.convert(precision, Precision.DOUBLE);
        code.call(Bytecode.INVOKESTATIC, "java/lang/Math", "sqrt", "(D)D");
        code.convert(Precision.DOUBLE, precision);
      }
    }
  }

  private void call(Bytecode code, String method, int operands) {
    code.call(
        Bytecode.INVOKESTATIC,
        "java/lang/Math",
        method,
        "(" + type().repeat(operands) + ")" + type());
  }
}
