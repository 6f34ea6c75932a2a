package io.github.slbm.internal.setup;

import io.github.slbm.api.Opening;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.treatment.OpeningLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How fast the openings of a set-up pulse, beside the sound of the lattice. That is far slower than
 * a liquid's, and where it cannot cross the domain in a small part of a pulse, the passage acts as
 * if it were elastic.
 */
final class Pulsation {
  /** Beyond this phase in radians, what enters and what leaves differ by 3 % or more. */
  static final double GREATEST_LAG = 0.3;

  private Pulsation() {}

  /**
   * Returns the greatest share by which a flow rate, or the difference of the pressures, changes
   * while sound crosses some cells.
   */
  static double lag(Blueprint blueprint, double cells, double timeStep) {
    List<DoubleUnaryOperator> pressures = pressures(blueprint);
    Stream<DoubleUnaryOperator> differences =
        pressures.stream()
            .map(other -> time -> other.applyAsDouble(time) - pressures.get(0).applyAsDouble(time));
    Stream<DoubleUnaryOperator> rates =
        blueprint.bodies.stream()
            .flatMap(
                body ->
                    body.treatment() instanceof OpeningLaw.Flow inlet
                        ? Stream.of(inlet.rate())
                        : Stream.empty());
    return Math.sqrt(3)
        * cells
        * Stream.concat(rates, differences)
            .mapToDouble(function -> rate(function, cells, timeStep))
            .max()
            .orElse(0);
  }

  /** Returns the pressures that openings are given as functions of time alone. */
  static List<DoubleUnaryOperator> pressures(Blueprint blueprint) {
    List<DoubleUnaryOperator> pressures = new ArrayList<>();
    for (Blueprint.FixedBody body : blueprint.bodies) {
      if (body.shape() instanceof Opening opening
          && !(body.treatment() instanceof OpeningLaw)
          && body.treatment().onOpening(Vec.of(opening.centre()))
              instanceof OpeningLaw.Pressure outlet) {
        pressures.add(time -> outlet.law().applyAsDouble(time, 0));
      }
    }
    return pressures;
  }

  /**
   * The start may be as sudden as it likes, and a single jump is no pulse, so the second fastest
   * change counts.
   */
  private static double rate(DoubleUnaryOperator function, double cells, double timeStep) {
    double[] times =
        DoubleStream.iterate(10 * cells, step -> step < 100 * cells, step -> 1.05 * step)
            .map(step -> step * timeStep)
            .toArray();
    double peak =
        Arrays.stream(times)
            .flatMap(time -> TimeStepChoice.defined(() -> Math.abs(function.applyAsDouble(time))))
            .max()
            .orElse(0);
    double[] changes =
        Arrays.stream(times)
            .flatMap(
                time ->
                    TimeStepChoice.defined(
                        () ->
                            Math.abs(
                                function.applyAsDouble(time + timeStep)
                                    - function.applyAsDouble(time))))
            .sorted()
            .toArray();
    return changes.length < 2 || peak == 0 ? 0 : changes[changes.length - 2] / peak;
  }
}
