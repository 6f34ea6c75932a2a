package io.github.slbm.internal.kernel;

import java.util.function.Function;

/**
 * A {@link Pass} compiled to a JVM method. Constants are arguments, so simulations that differ only
 * in their coefficients share one class, and with it the JIT compiler's work.
 */
public final class Kernel {
  /** A contiguous kernel runs over a multiple of this many nodes: the widest vector we use. */
  public static final int BLOCK = 8;

  /** The instructions that contiguous kernels use. */
  public enum Mode {
    SCALAR,
    VECTOR,
    /** Vector instructions, and scalar ones until the JIT compiler has made those fast. */
    VECTOR_ONCE_COMPILED
  }

  private static final int[] NO_TABLE = {};

  private final Loop loop;
  private final double[] constants;

  private Kernel(Loop loop, double[] constants) {
    this.loop = loop;
    this.constants = constants;
  }

  /** Compiles a pass over consecutive nodes. */
  public static Kernel contiguous(Pass pass, Function<Expr.Tap, Address> where, Mode mode) {
    if (mode == Mode.SCALAR) {
      return indexed(pass, where, 0);
    }
    LoopWriter writer = new LoopWriter(pass, where, 0, new VectorArithmetic());
    Loops.Loaded vector = Loops.load(writer.classBytes());
    boolean direct = mode == Mode.VECTOR || vector.hot;
    return new Kernel(
        direct ? vector.loop : new HandOver(indexed(pass, where, 0).loop, vector),
        writer.constants());
  }

  /** Compiles a pass over the rows of a table of indices. */
  public static Kernel indexed(Pass pass, Function<Expr.Tap, Address> where, int columns) {
    LoopWriter writer = new LoopWriter(pass, where, columns, new ScalarArithmetic());
    return new Kernel(Loops.load(writer.classBytes()).loop, writer.constants());
  }

  public void run(double[][] arrays, int[] bases, int count) {
    run(arrays, bases, NO_TABLE, count);
  }

  public void run(double[][] arrays, int[] bases, int[] table, int count) {
    loop.run(arrays, bases, table, constants, count);
  }
}
