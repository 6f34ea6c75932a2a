package io.github.slbm.internal.closure;

import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Changes what the sweep has summed, layer by layer, while that is still in the cache. */
public interface Mender {
  /**
   * A stage of the sweep.
   *
   * @param addresses where a variable lies: at {@code bases[base] + cell + shift} of its array. All
   *     that a mender will read must be asked for when it is made. Base 0 is always 0
   */
  record SweptStage(
      LinkPasses passes, int number, Kernel.Mode mode, Function<Expr.Tap, Address> addresses) {
    /** Asks for the addresses of all that any cut link may read, for links that are yet to come. */
    public List<Address> reserveAll() {
      return passes.all(number).stream()
          .flatMap(pass -> pass.reads().stream())
          .filter(tap -> tap.variable().store() != Variable.Store.LAW)
          .map(addresses)
          .toList();
    }

    public boolean isLast() {
      return number == passes.program().stages().size() - 1;
    }

    /** Returns where the stage writes a field. */
    public Address result(int field) {
      return addresses.apply(passes.program().stages().get(number).variable(field).here());
    }
  }

  boolean touches(int layer);

  /** Mends the cells {@code [from, to)} of a layer that it touches. */
  void mend(int layer, int from, int to, int[] bases);

  /** Tells whether it is to get each cell only once. Others get the margins of each tile too. */
  default boolean counts() {
    return false;
  }

  /** Returns those of its kernels that are to be warmed up. */
  default Stream<Kernel> vectorKernels() {
    return Stream.empty();
  }
}
