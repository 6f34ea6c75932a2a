package io.github.slbm.internal.kernel;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A class that implements an interface of one method (JVMS 17, chapter 4). */
final class ClassFile {
  static final String SUPERCLASS = "java/lang/Object";

  private static final int JAVA_17 = 61;
  private static final int PUBLIC = 0x01;
  private static final int FINAL_SUPER = 0x30;

  private final String implemented;
  private final Map<ByteBuffer, Integer> numbers = new HashMap<>();
  private final Bytes pool = new Bytes();

  ClassFile(Class<?> implemented) {
    this.implemented = implemented.getName().replace('.', '/');
  }

  int text(String ascii) {
    return entry(
        new Bytes().u1(1).u2(ascii.length()).append(ascii.getBytes(StandardCharsets.US_ASCII)));
  }

  int integer(int value) {
    return entry(new Bytes().u1(3).u4(value));
  }

  int type(String name) {
    return entry(new Bytes().u1(7).u2(text(name)));
  }

  /** Returns a reference to a method or a field, as the descriptor tells. */
  int member(String owner, String name, String descriptor) {
    int nameAndType = entry(new Bytes().u1(12).u2(text(name)).u2(text(descriptor)));
    int tag = descriptor.startsWith("(") ? 10 : 9;
    return entry(new Bytes().u1(tag).u2(type(owner)).u2(nameAndType));
  }

  private int entry(Bytes content) {
    return numbers.computeIfAbsent(
        ByteBuffer.wrap(content.toArray()),
        key -> {
          pool.append(content.toArray());
          return numbers.size() + 1;
        });
  }

  byte[] withMethod(String name, String descriptor, Bytecode code) {
    Bytecode constructor = new Bytecode(this, List.of());
    constructor.load(0);
    constructor.call(Bytecode.INVOKESPECIAL, SUPERCLASS, "<init>", "()V");
    constructor.op(Bytecode.RETURN);

    Bytes body = new Bytes().u2(FINAL_SUPER).u2(type(implemented + "Generated"));
    body.u2(type(SUPERCLASS)).u2(1).u2(type(implemented)).u2(/* fields */ 0).u2(/* methods */ 2);
    method(body, "<init>", "()V", constructor);
    method(body, name, descriptor, code);
    body.u2(/* attributes */ 0);

    Bytes out = new Bytes().u4(0xCAFEBABE).u2(0).u2(JAVA_17).u2(numbers.size() + 1);
    return out.append(pool.toArray()).append(body.toArray()).toArray();
  }

  private void method(Bytes out, String name, String descriptor, Bytecode code) {
    byte[] attribute = code.attribute();
    out.u2(PUBLIC).u2(text(name)).u2(text(descriptor));
    out.u2(1).u2(text("Code")).u4(attribute.length).append(attribute);
  }
}
