package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A {@link Pass} compiled to a JVM method. Constants and strides are arguments, so simulations that
 * differ only in their coefficients and sizes share one class, and with it the JIT compiler's work.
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

  static final int[] NO_TABLE = {};

  private final Code code;

  /** The distances that the code's addresses name by number. The first is 0. */
  private final int[] rows;

  private final Address[] results;

  private Kernel(
      Pass pass, Function<Expr.Tap, Address> where, int columns, Mode mode, Precision precision) {
    Map<Integer, Integer> numbers = new LinkedHashMap<>(Map.of(0, 0));
    List<Address> measured = pass.taps().map(where).toList();
    results = measured.subList(pass.reads().size(), measured.size()).toArray(Address[]::new);
    List<Address> addresses =
        measured.stream()
            .map(at -> at.withRows(numbers.computeIfAbsent(at.rows(), key -> numbers.size())))
            .toList();
    rows = numbers.keySet().stream().mapToInt(Integer::intValue).toArray();
    code =
        pass.codes.computeIfAbsent(
            new Code.Form(addresses, columns, mode, precision), form -> Code.of(pass, form));
  }

  /** Compiles a pass over consecutive nodes. */
  public static Kernel contiguous(
      Pass pass, Function<Expr.Tap, Address> where, Mode mode, Precision precision) {
    return new Kernel(pass, where, 0, mode, precision);
  }

  /** Compiles a pass over the rows of a table of indices. */
  public static Kernel indexed(
      Pass pass, Function<Expr.Tap, Address> where, int columns, Precision precision) {
    return new Kernel(pass, where, columns, Mode.SCALAR, precision);
  }

  /** Returns the nodes in a vector; a contiguous kernel can run over any multiple of them. */
  public static int lanes(Precision precision) {
    return Platform.CURRENT.lanes() * Double.BYTES / precision.bytes();
  }

  Optional<WarmUp.Twins> twins() {
    return Optional.ofNullable(code.twins());
  }

  public void run(Numbers[] arrays, int[] bases, int count) {
    run(arrays, bases, NO_TABLE, 0, count);
  }

  /** Returns the variables that it writes. */
  public int results() {
    return results.length;
  }

  /**
   * Runs over one vector of nodes, and leaves the first of them as they were. So it can end a row
   * that is no whole number of vectors. The spare numbers have room for a vector of each result.
   */
  public void runLast(Numbers[] arrays, int[] bases, int lanes, int done, Numbers spare) {
    for (int n = 0; n < results.length; n++) {
      Address at = results[n];
      arrays[at.array()].copy(bases[at.base()] + at.distance(), spare, n * lanes, done);
    }
    run(arrays, bases, lanes);
    for (int n = 0; n < results.length; n++) {
      Address at = results[n];
      spare.copy(n * lanes, arrays[at.array()], bases[at.base()] + at.distance(), done);
    }
  }

  /** Runs the rows {@code [first, end)} of a table. */
  public void run(Numbers[] arrays, int[] bases, int[] table, int first, int end) {
    code.best().run(arrays, bases, rows, table, code.constants(), first, end);
  }
}
