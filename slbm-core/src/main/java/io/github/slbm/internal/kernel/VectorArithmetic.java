package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.Locale;

/** The Vector API, named only in generated code, so that nothing else needs its module. */
final class VectorArithmetic implements Arithmetic {

  private static final String OPERAND = "Ljdk/incubator/vector/Vector;";
  private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";

  private final Precision precision;
  private final String owner;
  private final String element;

  VectorArithmetic(Precision precision) {
    this.precision = precision;
    owner =
        "jdk/incubator/vector/" + (precision == Precision.SINGLE ? "Float" : "Double") + "Vector";
    element = Bytecode.descriptor(precision);
  }

  @Override
  public int lanes() {
    return Kernel.lanes(precision);
  }

  @Override
  public String type() {
    return "L" + owner + ";";
  }

  @Override
  public void constant(Bytecode code, Runnable number) {
    species(code);
    number.run();
    code.convert(Precision.DOUBLE, precision);
    code.call(Bytecode.INVOKESTATIC, owner, "broadcast", "(" + SPECIES + element + ")" + type());
  }

  @Override
  public void read(Bytecode code, Runnable place, Precision stored) {
    species(code);
    place.run();
    code.call(
        Bytecode.INVOKESTATIC, owner, "fromArray", "(" + SPECIES + "[" + element + "I)" + type());
  }

  @Override
  public void write(Bytecode code, Runnable place, int local, Precision stored) {
    code.load(local);
    place.run();
    code.call(Bytecode.INVOKEVIRTUAL, owner, "intoArray", "([" + element + "I)V");
  }

  @Override
  public void apply(Bytecode code, Expr.Operator operator) {
    String operands =
        OPERAND.repeat(
            switch (operator) {
              case FMA -> 2;
              case SQRT, ABS -> 0;
              default -> 1;
            });
    String method = operator.name().toLowerCase(Locale.ROOT);
    code.call(Bytecode.INVOKEVIRTUAL, owner, method, "(" + operands + ")" + type());
  }

  private void species(Bytecode code) {
    code.getStatic(owner, "SPECIES_" + Platform.CURRENT.lanes() * Double.SIZE, SPECIES);
  }
}
