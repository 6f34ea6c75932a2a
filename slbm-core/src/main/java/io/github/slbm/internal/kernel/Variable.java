package io.github.slbm.internal.kernel;

/** One number per node. */
public record Variable(Store store, int index) {
  /** Where in a time step a variable belongs. */
  public enum Store {
    OLD,
    FORCE,
    /** The viscosity that a step uses, and after it the fluid's own. */
    VISCOSITY,
    /** What is added to the scalars that have a source. */
    SOURCE,
    /** The least damping, which is above 0 near a seam. */
    FLOOR,
    SCRATCH,
    PREDICTED,
    NEXT,
    /** What belongs to one link of a node. */
    LINK,
    /** What the law of the wall gives the links of a node. */
    LAW,
    /** What has crossed one link, summed over steps. */
    FLUX
  }

  public Expr.Tap here() {
    return new Expr.Tap(this, Offset.ZERO);
  }
}
