package io.github.slbm;

/** Thrown when a flow has blown up. The simulation cannot go on, and writes no more files. */
public final class DivergenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The step at which it was found. */
  private final long step;

  /** The indices of the worst node. */
  private final int[] node;

  /** The Mach number there. */
  private final double mach;

  DivergenceException(String message, long step, int[] node, double mach) {
    super(message);
    this.step = step;
    this.node = node.clone();
    this.mach = mach;
  }

  /** {@return the step at which the divergence was found} */
  public long step() {
    return step;
  }

  /** {@return the indices of the worst node} */
  public int[] node() {
    return node.clone();
  }

  /** {@return the Mach number at that node; infinite if its state is no longer a number} */
  public double mach() {
    return mach;
  }
}
