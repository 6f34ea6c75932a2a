package io.github.slbm.internal.mpi;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A shared library, called through the foreign function API of JDK 22. That API is reached by
 * reflection, so that a jar built on JDK 17 has it too. Pointers are passed as longs.
 */
final class NativeLibrary {
  private static final String FOREIGN = "java.lang.foreign.";

  /** Takes a name to the symbol's address, and throws NoSuchElementException if there is none. */
  private final MethodHandle find;

  private NativeLibrary(MethodHandle lookup) throws ReflectiveOperationException {
    MethodHandle optional =
        MethodHandles.foldArguments(handle("SymbolLookup", "find", String.class), lookup);
    find =
        then(
            then(
                optional,
                MethodHandles.publicLookup().unreflect(Optional.class.getMethod("orElseThrow"))),
            handle("MemorySegment", "address"));
  }

  /** Opens one for the life of the process, unless it cannot be loaded. */
  static Optional<NativeLibrary> open(String name) throws ReflectiveOperationException {
    try {
      var arena = type("Arena").getMethod("global").invoke(null);
      var lookup =
          type("SymbolLookup")
              .getMethod("libraryLookup", String.class, type("Arena"))
              .invoke(null, name, arena);
      return Optional.of(new NativeLibrary(MethodHandles.constant(type("SymbolLookup"), lookup)));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(FOREIGN + name);
  }

  private static MethodHandle handle(String owner, String method, Class<?>... parameters)
      throws ReflectiveOperationException {
    return MethodHandles.publicLookup().unreflect(type(owner).getMethod(method, parameters));
  }

  private static MethodHandle then(MethodHandle first, MethodHandle second) {
    return MethodHandles.filterReturnValue(
        first.asType(first.type().changeReturnType(second.type().parameterType(0))), second);
  }

  OptionalLong symbol(String name) {
    try {
      return OptionalLong.of((long) find.invokeExact(name));
    } catch (NoSuchElementException e) {
      return OptionalLong.empty();
    } catch (Throwable e) {
      throw new IllegalStateException("cannot look up " + name, e);
    }
  }

  /**
   * Returns a function that gives an int. Each letter of its signature is a parameter: I for an
   * int, and J for a long.
   */
  MethodHandle function(String name, String signature) throws ReflectiveOperationException {
    long address = symbol(name).orElseThrow(() -> new NoSuchMethodException(name));
    Class<?> layouts = type("ValueLayout");
    var parameters = Array.newInstance(type("MemoryLayout"), signature.length());
    for (int n = 0; n < signature.length(); n++) {
      Array.set(
          parameters,
          n,
          layouts.getField(signature.charAt(n) == 'I' ? "JAVA_INT" : "JAVA_LONG").get(null));
    }
    var descriptor =
        type("FunctionDescriptor")
            .getMethod("of", type("MemoryLayout"), parameters.getClass())
            .invoke(null, layouts.getField("JAVA_INT").get(null), parameters);
    var target = type("MemorySegment").getMethod("ofAddress", long.class).invoke(null, address);
    var options = Array.newInstance(type("Linker$Option"), 0);
    var linker = type("Linker").getMethod("nativeLinker").invoke(null);
    return (MethodHandle)
        type("Linker")
            .getMethod(
                "downcallHandle",
                type("MemorySegment"),
                type("FunctionDescriptor"),
                options.getClass())
            .invoke(linker, target, descriptor, options);
  }

  /** Native memory, which lasts as long as this object is reachable. */
  record Memory(ByteBuffer bytes, long address) {
    static Memory of(int size) {
      ByteBuffer bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
      try {
        var segment = type("MemorySegment").getMethod("ofBuffer", Buffer.class).invoke(null, bytes);
        return new Memory(bytes, (long) type("MemorySegment").getMethod("address").invoke(segment));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("this JVM gives no address of native memory", e);
      }
    }
  }
}
