package io.github.slbm.internal.grid;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import java.util.List;
import java.util.Optional;

/**
 * A transported scalar, in lattice units.
 *
 * @param rules what surfaces do to it; of several for one place the last counts
 * @param source its source, if that is a function
 * @param hostSource whether the host sets the source node by node
 * @param lift the force density for each unit by which it exceeds the reference
 */
public record Scalar(
    Field field,
    double diffusivity,
    List<Rule> rules,
    Optional<SpaceTimeFunction> source,
    boolean hostSource,
    Vec lift,
    double reference,
    Scales scales) {
  /** The exchange on a face, on a patch of one, or on a body as the builder was given it. */
  public record Rule(Optional<Face> face, Optional<Shape> shape, Exchange exchange) {}

  public boolean lifts() {
    return lift.length() > 0;
  }

  public boolean hasSource() {
    return hostSource || source.isPresent();
  }

  /** Returns a function of an exchange at a point. */
  public double evaluate(SpaceTimeFunction function, Vec point, double time) {
    double value = function.at(point.x(), point.y(), point.z(), time);
    if (!Double.isFinite(value)) {
      Require.finite(
          "the value or flux of " + field + " at " + scales.describe(point, time) + ",", value);
    }
    return value;
  }
}
