package io.github.slbm.internal.kernel;

/** One number per node. */
public record Variable(Store store, int index) {
  /** Where in a time step a variable belongs. */
  public enum Store {
    OLD,
    FORCE,
    SCRATCH,
    PREDICTED,
    NEXT
  }

  public Expr.Tap here() {
    return new Expr.Tap(this, Offset.ZERO);
  }
}
