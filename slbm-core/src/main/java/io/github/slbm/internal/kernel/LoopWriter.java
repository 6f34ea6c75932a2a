package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Writes the {@link Loop} of a pass: what does not change, then one statement for each value. */
final class LoopWriter {
  private static final String NUMBERS = Numbers.class.getName().replace('.', '/');
  private static final String ALL_NUMBERS = "[L" + NUMBERS + ";";
  private static final int ARRAYS = 1;
  private static final int BASES = 2;
  private static final int ROWS = 3;
  private static final int TABLE = 4;
  private static final int CONSTANTS = 5;
  private static final int FIRST = 6;
  private static final int END = 7;

  private final Pass pass;
  private final Map<Expr.Tap, Address> addresses = new HashMap<>();
  private final int columns;
  private final Arithmetic math;
  private final ClassFile file = new ClassFile(Loop.class);
  private final Bytecode code =
      new Bytecode(file, List.of(ALL_NUMBERS, "[I", "[I", "[I", "[D", "I", "I"));
  private final Map<Integer, Integer> arrayLocals = new HashMap<>();
  private final Map<List<Integer>, Integer> baseLocals = new HashMap<>();
  private final Map<List<Integer>, Integer> indexLocals = new HashMap<>();
  private final List<Double> constants = new ArrayList<>();
  private final int[] valueLocals;
  private final List<Address> used;

  /** A table of zero columns stands for consecutive nodes. */
  LoopWriter(Pass pass, Code.Form form, Arithmetic math) {
    this.pass = pass;
    columns = form.columns();
    this.math = math;
    List<Pass.Value> values = pass.values();
    valueLocals = new int[values.size()];
    used = form.addresses();
    Iterator<Address> each = used.iterator();
    pass.taps().forEach(tap -> addresses.put(tap, each.next()));
    code.returnIfZero(END); // so that a WarmUp can call it often at no cost
    hoist(values);
    Runnable start = columns == 0 ? () -> code.push(0) : () -> code.load(FIRST);
    code.countedLoop(start, END, math.lanes(), counter -> body(values, counter));
  }

  byte[] classBytes() {
    return file.withMethod("run", "(" + ALL_NUMBERS + "[I[I[I[DII)V", code);
  }

  double[] constants() {
    return constants.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private void hoist(List<Pass.Value> values) {
    for (Address address : used) {
      arrayLocals.computeIfAbsent(address.array(), n -> array(n, address.stored()));
      baseLocals.computeIfAbsent(baseKey(address), key -> base(address));
    }
    for (int n = 0; n < values.size(); n++) {
      if (values.get(n).leaf() instanceof Expr.Constant constant) {
        math.constant(code, () -> pushElement(CONSTANTS, constants.size(), Bytecode.DALOAD));
        constants.add(constant.value());
        valueLocals[n] = code.storeNew(math.type());
      }
    }
  }

  private int array(int number, Precision stored) {
    String type = "[" + Bytecode.descriptor(stored);
    pushElement(ARRAYS, number, Bytecode.AALOAD);
    code.getField(NUMBERS, stored == Precision.SINGLE ? "floats" : "doubles", type);
    return code.storeNew(type);
  }

  private int base(Address address) {
    pushElement(BASES, address.base(), Bytecode.IALOAD);
    if (address.rows() != 0) {
      pushElement(ROWS, address.rows(), Bytecode.IALOAD);
      code.op(Bytecode.IADD);
    }
    return code.storeNew("I");
  }

  private void pushElement(int array, int index, int opcode) {
    code.load(array);
    code.push(index);
    code.op(opcode);
  }

  private void body(List<Pass.Value> values, int counter) {
    for (Address address : used) {
      indexLocals.computeIfAbsent(indexKey(address), key -> index(address, counter));
    }
    int next = 0;
    for (Pass.Part part : pass.parts()) {
      for (; next < part.end(); next++) {
        workOut(values.get(next), next);
      }
      part.results().forEach((variable, value) -> write(variable.here(), valueLocals[value]));
    }
  }

  private void workOut(Pass.Value value, int number) {
    if (value.leaf() instanceof Expr.Constant) {
      return;
    }
    if (value.leaf() instanceof Expr.Tap tap) {
      math.read(code, () -> place(tap), addresses.get(tap).stored());
    } else {
      operate(value.operator(), value.operands());
    }
    valueLocals[number] = code.storeNew(math.type());
  }

  private void write(Expr.Tap tap, int local) {
    math.write(code, () -> place(tap), local, addresses.get(tap).stored());
  }

  private void operate(Expr.Operator operator, List<Integer> operands) {
    if (operator == Expr.Operator.FMA && !Platform.CURRENT.fma()) {
      operate(Expr.Operator.MUL, operands.subList(0, 2));
      operate(Expr.Operator.ADD, operands.subList(2, 3));
    } else {
      operands.forEach(operand -> code.load(valueLocals[operand]));
      math.apply(code, operator);
    }
  }

  private static List<Integer> baseKey(Address address) {
    return List.of(address.base(), address.rows());
  }

  private static List<Integer> indexKey(Address address) {
    return List.of(address.base(), address.rows(), address.column());
  }

  private int index(Address address, int counter) {
    if (columns == 0) {
      code.load(counter);
    } else {
      code.load(TABLE);
      code.load(counter);
      code.push(columns);
      code.op(Bytecode.IMUL);
      code.push(address.column());
      code.op(Bytecode.IADD);
      code.op(Bytecode.IALOAD);
    }
    code.load(baseLocals.get(baseKey(address)));
    code.op(Bytecode.IADD);
    return code.storeNew("I");
  }

  private void place(Expr.Tap tap) {
    Address address = addresses.get(tap);
    code.load(arrayLocals.get(address.array()));
    code.load(indexLocals.get(indexKey(address)));
    code.push(address.shift());
    code.op(Bytecode.IADD);
  }
}
