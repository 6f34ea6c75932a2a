package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** The code of an instance method that ends in one counted loop (JVMS 17, chapters 4.7 and 6). */
final class Bytecode {
  static final int IALOAD = 46;
  static final int DALOAD = 49;
  static final int AALOAD = 50;
  static final int DASTORE = 82;
  static final int IADD = 96;
  static final int DADD = 99;
  static final int DSUB = 103;
  static final int IMUL = 104;
  static final int DMUL = 107;
  static final int DDIV = 111;
  static final int INVOKEVIRTUAL = 182;
  static final int INVOKESPECIAL = 183;
  static final int INVOKESTATIC = 184;
  static final int RETURN = 177;

  private static final int SIPUSH = 17;
  private static final int LDC_W = 19;
  private static final int ILOAD = 21;
  private static final int ISTORE = 54;
  private static final int IINC = 132;
  private static final int F2D = 141;
  private static final int D2F = 144;
  private static final int IFNE = 154;
  private static final int IF_ICMPGE = 162;
  private static final int GOTO = 167;
  private static final int GETSTATIC = 178;
  private static final int GETFIELD = 180;
  private static final int WIDE = 196;
  private static final int MAX_STACK = 8;
  private static final int FULL_FRAME = 255;
  private static final int SAME_FRAME_EXTENDED = 251;

  private final ClassFile file;
  private final Map<Integer, String> locals = new LinkedHashMap<>();
  private final Bytes frames = new Bytes();
  private Bytes code = new Bytes();
  private int nextLocal;
  private int afterGuard;

  Bytecode(ClassFile file, List<String> parameters) {
    this.file = file;
    declare("L" + ClassFile.SUPERCLASS + ";");
    parameters.forEach(this::declare);
  }

  private int declare(String type) {
    int local = nextLocal;
    locals.put(local, type);
    nextLocal += type.equals("D") ? 2 : 1;
    return local;
  }

  void op(int opcode) {
    code.u1(opcode);
  }

  /** The opcode for floats stands just before that for doubles. */
  void op(int forDoubles, Precision precision) {
    op(precision == Precision.SINGLE ? forDoubles - 1 : forDoubles);
  }

  void convert(Precision from, Precision to) {
    if (from != to) {
      op(to == Precision.SINGLE ? D2F : F2D);
    }
  }

  static String descriptor(Precision precision) {
    return precision == Precision.SINGLE ? "F" : "D";
  }

  void getField(String owner, String name, String descriptor) {
    code.u1(GETFIELD).u2(file.member(owner, name, descriptor));
  }

  void push(int value) {
    if (value == (short) value) {
      code.u1(SIPUSH).u2(value);
    } else {
      code.u1(LDC_W).u2(file.integer(value));
    }
  }

  void load(int local) {
    access(ILOAD, local);
  }

  /** Pops the stack into a new local variable, and returns that. */
  int storeNew(String type) {
    int local = declare(type);
    access(ISTORE, local);
    return local;
  }

  private void access(int intOpcode, int local) {
    String type = locals.get(local);
    int opcode =
        intOpcode + (type.equals("I") ? 0 : type.equals("F") ? 2 : type.equals("D") ? 3 : 4);
    if (local < 256) {
      code.u1(opcode).u1(local);
    } else {
      code.u1(WIDE).u1(opcode).u2(local);
    }
  }

  void call(int opcode, String owner, String name, String descriptor) {
    code.u1(opcode).u2(file.member(owner, name, descriptor));
  }

  void getStatic(String owner, String name, String descriptor) {
    code.u1(GETSTATIC).u2(file.member(owner, name, descriptor));
  }

  /** Writes {@code if (local == 0) return;}. It must come first. */
  void returnIfZero(int local) {
    load(local);
    code.u1(IFNE).u2(4).u1(RETURN);
    frames.u1(SAME_FRAME_EXTENDED).u2(code.size());
    afterGuard = code.size() + 1;
  }

  /** Writes {@code for (int i = start; i < limit; i += stride) body(i); return;}. */
  void countedLoop(Runnable start, int limit, int stride, IntConsumer body) {
    start.run();
    int counter = storeNew("I");
    int head = code.size();
    frames.u1(FULL_FRAME).u2(head - afterGuard).u2(locals.size());
    locals.values().forEach(this::verificationType);
    frames.u2(0);
    load(counter);
    load(limit);

    Bytes outer = code;
    code = new Bytes();
    body.accept(counter);
    code.u1(WIDE).u1(IINC).u2(counter).u2(stride);
    code = outer.u1(IF_ICMPGE).u2(code.size() + 6).append(code.toArray());
    int back = head - code.size();
    code.u1(GOTO).u2(back);
    frames.u1(SAME_FRAME_EXTENDED).u2(code.size() - head - 1);
    op(RETURN);
  }

  private void verificationType(String type) {
    switch (type.charAt(0)) {
      case 'I' -> frames.u1(1);
      case 'F' -> frames.u1(2);
      case 'D' -> frames.u1(3);
      case '[' -> frames.u1(7).u2(file.type(type));
      default -> frames.u1(7).u2(file.type(type.substring(1, type.length() - 1)));
    }
  }

  /** Returns the content of the Code attribute. */
  byte[] attribute() {
    Bytes out =
        new Bytes().u2(MAX_STACK).u2(nextLocal).u4(code.size()).append(code.toArray()).u2(0);
    if (frames.size() == 0) {
      return out.u2(0).toArray();
    }
    out.u2(1).u2(file.text("StackMapTable")).u4(frames.size() + 2);
    return out.u2(afterGuard > 0 ? 3 : 2).append(frames.toArray()).toArray();
  }
}
