package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;
import java.util.List;
import java.util.function.Supplier;

/**
 * The compiled loops of a pass, which all grids share.
 *
 * @param twins with the vector loop that takes over once it is hot; or null
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Code(Loops.Loaded loop, double[] constants, WarmUp.Twins twins) {
  /**
   * All that tells two codes of a pass apart. In its addresses the rows are numbered, not measured.
   */
  record Form(List<Address> addresses, int columns, Kernel.Mode mode, Precision precision) {}

  static Code of(Pass pass, Form form) {
    Supplier<LoopWriter> scalar =
        () -> new LoopWriter(pass, form, new ScalarArithmetic(form.precision));
    if (form.mode == Kernel.Mode.SCALAR) {
      return of(scalar.get());
    }
    LoopWriter vector = new LoopWriter(pass, form, new VectorArithmetic(form.precision));
    Loops.Loaded loaded = Loops.load(vector.classBytes());
    if (form.mode == Kernel.Mode.VECTOR || loaded.hot) {
      return new Code(loaded, vector.constants(), null);
    }
    Code first = of(scalar.get());
    return new Code(
        first.loop,
        first.constants,
        new WarmUp.Twins(first.loop.loop, loaded, pass.size(), form.addresses));
  }

  private static Code of(LoopWriter writer) {
    return new Code(Loops.load(writer.classBytes()), writer.constants(), null);
  }

  /** Returns the fastest loop so far. */
  Loops.Loaded best() {
    return twins != null && twins.vector().hot ? twins.vector() : loop;
  }
}
