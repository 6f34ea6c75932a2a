package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * What an {@code Opening} does, in the units of the set-up. {@code OpeningLinks} serves it, and
 * nothing else can.
 */
public sealed interface OpeningLaw extends Treatment {
  /** An inlet, with its volume in unit time as a function of the time. */
  record Flow(DoubleUnaryOperator rate, boolean developed, Optional<Turbulence> turbulence)
      implements OpeningLaw {
    @Override
    public Optional<Treatment> with(Turbulence given) {
      return Optional.of(new Flow(rate, developed, Optional.of(given)));
    }

    @Override
    public Role role() {
      return Role.INLET;
    }

    @Override
    public String toString() {
      return (developed ? "developed flow" : "plug flow")
          + turbulence.map(any -> " with " + any).orElse("");
    }
  }

  /** An outlet, with its pressure as a function of the time and of the flow that leaves. */
  record Pressure(String name, DoubleBinaryOperator law) implements OpeningLaw {
    @Override
    public Role role() {
      return Role.OUTLET;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @Override
  default void apply(BoundaryNode node) {
    throw refusal("a boundary node");
  }

  default IllegalArgumentException refusal(String place) {
    return new IllegalArgumentException(
        String.format(
            "the %s needs an Opening, and was given to %s; pass it to body(...) with one of"
                + " Passage.openings(), or with Shapes.opening(...), which may lie on a face",
            this, place));
  }

  @Override
  default boolean cutsLinks() {
    return true;
  }

  @Override
  default boolean readsPreviousState() {
    return false;
  }
}
