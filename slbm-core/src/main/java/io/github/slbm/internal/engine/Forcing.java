package io.github.slbm.internal.engine;

import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.geometry.Vec;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The body force per volume.
 *
 * @param uniform its components, where it is the same everywhere and always; otherwise zeros
 * @param functions its components, where they are evaluated at every step; otherwise empty
 * @param hostOwned whether the host sets it node by node
 */
public record Forcing(Vec uniform, List<SpaceTimeFunction> functions, boolean hostOwned) {
  public static final Forcing NONE = new Forcing(Vec.ZERO, List.of(), false);

  boolean varies() {
    return hostOwned || !functions.isEmpty();
  }

  /** Returns the force if it is the same everywhere and always. */
  Optional<Vec> constant() {
    return varies() ? Optional.empty() : Optional.of(uniform);
  }

  public boolean isZero() {
    return !varies() && uniform.length() == 0;
  }

  List<Expr> expressions() {
    return IntStream.range(0, 3)
        .<Expr>mapToObj(
            axis ->
                varies()
                    ? new Variable(Variable.Store.FORCE, axis).here()
                    : Expr.of(uniform.get(axis)))
        .toList();
  }
}
