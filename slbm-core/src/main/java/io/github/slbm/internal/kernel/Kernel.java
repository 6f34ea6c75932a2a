package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A {@link Pass} compiled to a JVM method. Constants are arguments, so simulations that differ only
 * in their coefficients share one class, and with it the JIT compiler's work.
 */
public final class Kernel {
  /**
   * A contiguous kernel runs over a multiple of this many bytes: a cache line, and the widest
   * vector that we use.
   */
  public static final int LINE_BYTES = 64;

  /** The instructions that contiguous kernels use. */
  public enum Mode {
    SCALAR,
    VECTOR,
    /** Vector instructions, and scalar ones until a {@link WarmUp} has made those fast. */
    VECTOR_ONCE_COMPILED
  }

  /** All that tells two kernels of a pass apart. */
  record Form(List<Address> addresses, int columns, Mode mode, Precision precision) {}

  static final int[] NO_TABLE = {};

  private final Loop loop;
  private final double[] constants;

  /** With the vector loop that takes over once it is hot; or null. */
  private final WarmUp.Twins twins;

  private Kernel(LoopWriter writer, Loops.Loaded vector, int operations) {
    loop = Loops.load(writer.classBytes()).loop;
    constants = writer.constants();
    twins = vector == null ? null : new WarmUp.Twins(loop, vector, operations, writer.addresses());
  }

  /** Compiles a pass over consecutive nodes. */
  public static Kernel contiguous(
      Pass pass, Function<Expr.Tap, Address> where, Mode mode, Precision precision) {
    return pass.kernels.computeIfAbsent(
        new Form(pass.taps().map(where).toList(), 0, mode, precision),
        form -> compile(pass, where, mode, precision));
  }

  private static Kernel compile(
      Pass pass, Function<Expr.Tap, Address> where, Mode mode, Precision precision) {
    Supplier<LoopWriter> scalar =
        () -> new LoopWriter(pass, where, 0, new ScalarArithmetic(precision));
    if (mode == Mode.SCALAR) {
      return new Kernel(scalar.get(), null, 0);
    }
    LoopWriter vector = new LoopWriter(pass, where, 0, new VectorArithmetic(precision));
    Loops.Loaded loaded = Loops.load(vector.classBytes());
    if (mode == Mode.VECTOR || loaded.hot) {
      return new Kernel(vector, null, 0);
    }

    return new Kernel(scalar.get(), loaded, pass.size());
  }

  /** Compiles a pass over the rows of a table of indices. */
  public static Kernel indexed(
      Pass pass, Function<Expr.Tap, Address> where, int columns, Precision precision) {
    return pass.kernels.computeIfAbsent(
        new Form(pass.taps().map(where).toList(), columns, Mode.SCALAR, precision),
        form ->
            new Kernel(
                new LoopWriter(pass, where, columns, new ScalarArithmetic(precision)), null, 0));
  }

  /** Returns the nodes in a vector; a contiguous kernel can run over any multiple of them. */
  public static int lanes(Precision precision) {
    return Platform.CURRENT.lanes() * Double.BYTES / precision.bytes();
  }

  Optional<WarmUp.Twins> twins() {
    return Optional.ofNullable(twins);
  }

  public void run(Numbers[] arrays, int[] bases, int count) {
    run(arrays, bases, NO_TABLE, 0, count);
  }

  /** Runs the rows {@code [first, end)} of a table. */
  public void run(Numbers[] arrays, int[] bases, int[] table, int first, int end) {
    Loop best = twins != null && twins.vector().hot ? twins.vector().loop : loop;
    best.run(arrays, bases, table, constants, first, end);
  }
}
