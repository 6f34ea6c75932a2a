package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import io.github.slbm.internal.grid.State;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes a checkpoint's numbers from its lattice units to those of the run that goes on. Each
 * component is the file's unit over the run's.
 */
public record Rescaling(double density, double length, double time) {
  static final Rescaling NONE = new Rescaling(1, 1, 1);

  private static final List<Quantity> BASE =
      List.of(Quantity.DENSITY, Quantity.LENGTH, Quantity.TIME);
  private static final List<String> NAMES = List.of("density", "length", "time");

  /** Returns the sections that keep a run's units. */
  static List<Section> sections(Units units) {
    return IntStream.range(0, BASE.size())
        .mapToObj(n -> new Section(Section.UNIT + NAMES.get(n), units.toSi(BASE.get(n), 1), 0))
        .toList();
  }

  /** Nothing is converted unless both the file and the run have units. */
  static Rescaling of(Map<String, Double> numbers, Optional<Units> units) {
    if (units.isEmpty()
        || !NAMES.stream().allMatch(name -> numbers.getOrDefault(Section.UNIT + name, 0.0) > 0)) {
      return NONE;
    }
    double[] ratios =
        sections(units.get()).stream()
            .mapToDouble(own -> numbers.get(own.name()) / own.number())
            .map(ratio -> Math.abs(ratio - 1) < 1e-12 ? 1 : ratio)
            .toArray();
    return new Rescaling(ratios[0], ratios[1], ratios[2]);
  }

  /** Returns the multiplier of a quantity. */
  public double of(Quantity quantity) {
    return Math.pow(density, quantity.density())
        * Math.pow(length, quantity.length())
        * Math.pow(time, quantity.time());
  }

  /**
   * Converts the flow at a cell, and keeps its velocity and its pressure.
   *
   * @param shift what the density gains because the level of the pressure is another
   * @param relaxation the new τ over the old, with which BGK's non-equilibrium parts grow
   */
  void convert(State state, int cell, double shift, double relaxation) {
    double old = state.get(cell, 0);
    double converted = 1 + (old - 1) * of(Quantity.PRESSURE) + shift;
    state.set(cell, 0, converted);
    for (int field = 1; field < state.flowFields(); field++) {
      double factor =
          field <= state.layout.grid.dimensions()
              ? converted / old * of(Quantity.VELOCITY)
              : relaxation * of(Quantity.FREQUENCY);
      state.set(cell, field, factor * state.get(cell, field));
    }
  }
}
