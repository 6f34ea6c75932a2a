package io.github.slbm.internal.engine;

import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The body force per volume.
 *
 * @param uniform its components, where it is the same everywhere and always; otherwise zeros
 * @param functions its components, where they are functions; otherwise empty
 * @param steady whether those do not depend on the time, and are evaluated only once
 * @param hostOwned whether the host sets it node by node
 */
public record Forcing(
    Vec uniform, List<SpaceTimeFunction> functions, boolean steady, boolean hostOwned) {
  public static final Forcing NONE = new Forcing(Vec.ZERO, List.of(), true, false);

  public static Forcing steady(List<SpaceFunction> components) {
    return new Forcing(
        Vec.ZERO,
        components.stream().<SpaceTimeFunction>map(f -> (x, y, z, time) -> f.at(x, y, z)).toList(),
        true,
        false);
  }

  boolean varies() {
    return hostOwned || !functions.isEmpty();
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
