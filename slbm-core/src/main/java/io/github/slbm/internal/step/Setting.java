package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import java.util.List;

/**
 * What a step depends on besides its scheme.
 *
 * @param force the components of the force density at a node
 */
public record Setting(Lattice lattice, double tau, List<Expr> force, LinkWalls walls) {
  /** Whether walls cut links, and whether any of them has a velocity. */
  public enum LinkWalls {
    NONE,
    STILL,
    MOVING
  }

  boolean hasLinks() {
    return walls != LinkWalls.NONE;
  }
}
