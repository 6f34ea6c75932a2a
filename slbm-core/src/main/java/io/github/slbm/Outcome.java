package io.github.slbm;

import java.util.OptionalDouble;

/** How a run ended. */
public final class Outcome {
  private final long step;
  private final boolean steady;
  private final OptionalDouble residual;
  private final String summary;

  Outcome(long step, boolean steady, OptionalDouble residual, String summary) {
    this.step = step;
    this.steady = steady;
    this.residual = residual;
    this.summary = summary;
  }

  /** {@return the step at which the run ended} */
  public long step() {
    return step;
  }

  /** {@return whether the run ended because the flow was steady} */
  public boolean isSteady() {
    return steady;
  }

  /** {@return the last residual, if a steady state was sought and the flow was not at rest} */
  public OptionalDouble residual() {
    return residual;
  }

  @Override
  public String toString() {
    return summary;
  }
}
