package io.github.slbm.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Loads generated classes, and keeps the latest ones so that equal code is compiled once. */
final class Loops {
  private static final int YOUNG_NODES = 1 << 18;
  private static final int NODES_PER_EMPTY_CALL = 8;
  private static final int MOST_NODES_A_CALL = 2400;

  /** A loaded class. */
  static final class Loaded {
    final Loop loop;

    /** Whether it is known to be compiled, and faster than its scalar twin. */
    volatile boolean hot;

    /**
     * The nodes that it has run over, until they are many. A race loses some, which does no harm.
     */
    private int nodes;

    Loaded(Loop loop) {
      this.loop = loop;
    }

    /**
     * The JVM compiles a method after some hundred calls, but a loop only after 60 000 turns, and
     * then twice. So a young loop gets empty calls in proportion to its work.
     */
    void run(
        Numbers[] arrays,
        int[] bases,
        int[] rows,
        int[] table,
        double[] constants,
        int first,
        int end) {
      if (nodes < YOUNG_NODES) {
        int count = Math.min(end - first, MOST_NODES_A_CALL);
        nodes += count;
        for (int call = count / NODES_PER_EMPTY_CALL; call > 0; call--) {
          loop.run(arrays, bases, rows, table, constants, 0, 0);
        }
      }
      loop.run(arrays, bases, rows, table, constants, first, end);
    }
  }

  private static final int CACHED_CLASSES = 1024;
  private static final Map<ByteBuffer, Loaded> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  private Loops() {}

  static synchronized Loaded load(byte[] bytes) {
    Loaded loaded = CACHE.computeIfAbsent(ByteBuffer.wrap(bytes), key -> new Loaded(define(bytes)));
    if (CACHE.size() > CACHED_CLASSES) {
      CACHE.remove(CACHE.keySet().iterator().next());
    }
    return loaded;
  }

  private static Loop define(byte[] bytes) {
    try {
      Class<?> generated = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return generated.asSubclass(Loop.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM cannot load a generated kernel", e);
    }
  }
}
